"""Write sheets in every kind of file that the reader opens."""

import csv
import io
import zipfile
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

import openpyxl
import xlwt


class WithUnit(NamedTuple):
    """A number whose unit is in its cell's format."""

    value: float
    unit: str


@dataclass
class Page:
    """`merged` maps a cell's row and column, both from 0, to its height and width."""

    rows: list = field(default_factory=list)
    merged: dict = field(default_factory=dict)

    def covered(self):
        return {
            (row + down, column + across)
            for (row, column), (height, width) in self.merged.items()
            for down in range(height)
            for across in range(width)
        } - self.merged.keys()

    def cells(self):
        """Each row's cells, with their columns, sizes and whether another covers them."""
        covered = self.covered()
        return [
            [(at, value, *self.merged.get((row, at), (1, 1)), (row, at) in covered) for at, value in enumerate(cells)]
            for row, cells in enumerate(self.rows)
        ]


def shown(value):
    return f"{value.value} {value.unit}" if isinstance(value, WithUnit) else "" if value is None else str(value)


def number_of(value):
    return value.value if isinstance(value, WithUnit) else value if isinstance(value, int | float) else None


def format_of(value):
    return f'General" {value.unit}"' if isinstance(value, WithUnit) else "General"


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def as_csv(pages):
    stream = io.StringIO()
    csv.writer(stream, delimiter=";").writerows(map(shown, row) for page in pages for row in page.rows)
    return stream.getvalue().encode()


def as_xlsx(pages):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for page in pages:
        sheet = book.create_sheet()
        for row, cells in enumerate(page.cells(), 1):
            for column, value, _height, _width, _covered in cells:
                cell = sheet.cell(row, column + 1, value.value if isinstance(value, WithUnit) else value)
                cell.number_format = format_of(value)
        for (row, column), (height, width) in page.merged.items():
            sheet.merge_cells(None, row + 1, column + 1, row + height, column + width)
    book.save(stream)
    return stream.getvalue()


def as_xls(pages):
    book, stream = xlwt.Workbook(style_compression=2), io.BytesIO()
    for number, page in enumerate(pages):
        sheet = book.add_sheet(f"Sheet{number}")
        for row, cells in enumerate(page.cells()):
            for column, value, height, width, covered in cells:
                style, plain = (
                    xlwt.easyxf(num_format_str=format_of(value)),
                    value.value if isinstance(value, WithUnit) else value,
                )
                if height * width > 1:
                    sheet.write_merge(row, row + height - 1, column, column + width - 1, plain, style)
                elif not covered:
                    sheet.write(row, column, plain, style)
    book.save(stream)
    return stream.getvalue()


def ods_of(tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    body = "".join(
        f'<table:table table:name="Sheet{number}">{rows}</table:table>' for number, rows in enumerate(tables)
    )
    root = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>{body}</office:spreadsheet></office:body>"
    )
    return zipped({"content.xml": f"{root}</office:document-content>"})


def as_ods(pages):
    def cell(_column, value, height, width, covered):
        if covered:
            return "<table:covered-table-cell/>"
        number = "" if number_of(value) is None else f' office:value-type="float" office:value="{number_of(value)}"'
        spans = f'table:number-rows-spanned="{height}" table:number-columns-spanned="{width}"'
        text = "".join(f"<text:p>{escape(line)}</text:p>" for line in shown(value).splitlines())
        return f"<table:table-cell {spans}{number}>{text}</table:table-cell>"

    return ods_of(_rows(page, "table:table-row", cell) for page in pages)


def as_html(pages):
    def cell(_column, value, height, width, covered):
        text = escape(shown(value)).replace("\n", "<br>")
        return "" if covered else f"<TD rowspan={height} colspan={width}>\n  {text or '&nbsp;'}"

    tables = "".join(f"<table>{_rows(page, 'tr', cell)}</table>" for page in pages)
    return f"<html><body>{tables}</body></html>".encode()


def as_xml_2003(pages):
    styles = {}

    def cell(column, value, height, width, covered):
        style = styles.setdefault(format_of(value), len(styles))
        kind, text = ("String", escape(shown(value))) if number_of(value) is None else ("Number", number_of(value))
        place = f'ss:Index="{column + 1}" ss:MergeDown="{height - 1}" ss:MergeAcross="{width - 1}"'
        return "" if covered else f'<Cell {place} ss:StyleID="s{style}"><Data ss:Type="{kind}">{text}</Data></Cell>'

    body = "".join(
        f'<Worksheet ss:Name="S{n}"><Table>{_rows(page, "Row", cell)}</Table></Worksheet>'
        for n, page in enumerate(pages)
    )
    head = "".join(
        f'<Style ss:ID="s{n}"><NumberFormat ss:Format="{escape(code)}"/></Style>' for code, n in styles.items()
    )
    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    root = f'<?xml version="1.0"?><Workbook xmlns={space} xmlns:ss={space}>'
    return f"{root}<Styles>{head}</Styles>{body}</Workbook>".encode()


def _rows(page, tag, cell):
    return "".join(f"<{tag}>{''.join(cell(*one) for one in cells)}</{tag}>" for cells in page.cells())


WRITERS = (as_csv, as_xlsx, as_xls, as_ods, as_html, as_xml_2003)
