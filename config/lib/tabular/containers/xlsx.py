"""XLSX, transitional or strict. Only what bears on a value is parsed, so faults elsewhere in a workbook do no harm."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import cache, lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.tabular.cells import (
    Cell,
    Run,
    TableError,
    clean_text,
    date_cell,
    error_cell,
    rich_cell,
    struck_if,
    text_cell,
    uncalculated_cell,
)
from config.lib.tabular.containers.markup import Archive, Element, attributes, elements, is_on, name_of
from config.lib.tabular.containers.number_formats import EPOCH_1900, EPOCH_1904, formatted_cell
from config.lib.tabular.sheets import LAST_ROW, MAX_COLUMNS, MEGABYTE, Budget, Sheet, line_of, swollen

MAX_ROW_BYTES = 2 * MEGABYTE
# Of the built-in formats, only dates and percentages matter.
_BUILT_IN = {
    **dict.fromkeys(map(str, (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))), "d"),
    **dict.fromkeys(("9", "10"), "0%"),
}
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_ROW_TAG = re.compile(rb"<(?:\w+:)?row(?=[\s>/])")
# The ends of a value, a text, a formula, and of all rows.
_CONTENT = (b"v>", b"t>", b"f>", b"sheetData")
_POSITIONS = {"superscript": "super", "subscript": "sub"}


class Style(NamedTuple):
    number_format: str = "General"
    struck: bool = False


def sheets(archive: Archive) -> Iterator[Sheet]:
    main = next((part for kind, part in _links(archive, "").values() if kind == "officeDocument"), "")
    main = main if main in archive else "xl/workbook.xml"
    if main not in archive or main.endswith(".bin"):
        raise TableError(_("This kind of file cannot be read. Save it as XLSX."))
    links = _links(archive, main)
    parts = {kind: part for kind, part in links.values() if part in archive}
    found = [
        (name, attributes(one))
        for name, one in elements(archive.chunks(main), "sheet calcPr workbookPr", archive.budget)
    ]
    reader = _Reader(
        list(_styles(archive.chunks(parts.get("styles", "xl/styles.xml")), archive.budget)),
        archive.chunks(parts.get("sharedStrings", "xl/sharedStrings.xml")),
        archive.budget,
        is_calculated=not any(is_on(one.get("fullCalcOnLoad")) for _name, one in found),
        epoch=EPOCH_1904 if any(is_on(one.get("date1904")) for _name, one in found) else EPOCH_1900,
    )
    for one in (one for name, one in found if name == "sheet"):
        sheet = Sheet(
            archive.budget, clean_text(_unescaped(one.get("name", ""))), one.get("state", "visible") != "visible"
        )
        kind, part = links.get(one.get("id", ""), ("", ""))
        if kind == "worksheet" and not sheet.hidden:
            if part not in archive:
                raise KeyError(part)
            reader.fill(sheet, archive.chunks(part))
        yield sheet


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """Return the kind and the name of each part that this one refers to, by id."""
    folder, name = posixpath.split(part)
    links = {}
    for _name, link in elements(archive.chunks(f"{folder}/_rels/{name}.rels"), "Relationship", archive.budget):
        target = link.get("Target", "").replace("\\", "/")
        relative = posixpath.normpath(posixpath.join("/", folder, target))
        links[link.get("Id")] = link.get("Type", "").rpartition("/")[2], relative if relative in archive else target
    return links


def _styles(chunks: Iterable[bytes], budget: Budget) -> Iterator[Style]:
    formats, struck_fonts, used = dict(_BUILT_IN), [], []
    for name, element in elements(chunks, "numFmt font xf", budget, weight=5):
        place = {name_of(ancestor) for ancestor in element.iterancestors()}
        if name == "numFmt" and "numFmts" in place:
            formats[element.get("numFmtId")] = element.get("formatCode", "")
        elif name == "font" and "fonts" in place and "Choice" not in place:
            struck_fonts.append(_is_struck(element))
        elif name == "xf" and "cellXfs" in place and "Choice" not in place:
            used.append((element.get("numFmtId"), element.get("fontId")))
    struck = {str(number) for number, is_struck in enumerate(struck_fonts) if is_struck}
    return (Style(formats.get(number_format, "General"), font in struck) for number_format, font in used)


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and is_on(strike.get("val", "1"))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _string(element: Element) -> str | tuple[Run, ...]:
    """Return a plain string, or the runs of a rich one."""
    runs = []
    for child in element:
        if (name := name_of(child)) == "t":
            runs.append(Run(_unescaped(child.text or "")))
        elif name == "r":
            run, font = Run(_unescaped(child.findtext("{*}t") or "")), child.find("{*}rPr")
            if font is not None:
                position = attributes(font.find("{*}vertAlign")).get("val", "")
                run = Run(run.text, _is_struck(font), _POSITIONS.get(position, ""))
            runs.append(run)
    return runs[0].text if len(runs) == 1 and runs[0].struck is None else tuple(runs)


def _text(string: str | tuple[Run, ...], struck: bool) -> Cell:
    return struck_if(struck, text_cell(string)) if isinstance(string, str) else rich_cell(string, struck)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    index = 0
    for letter in letters.strip("$").upper()[:4]:
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def _place(reference: str, edge: tuple[int, int] = (1, 0)) -> tuple[int, int]:
    """Return a cell's row and column. A reference to whole columns or rows, as in H:H, takes the other from `edge`."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :] or edge[0]), _column(letters) if letters.strip("$") else edge[1]


class _Reader:
    def __init__(
        self, styles: list[Style], strings: Iterable[bytes], budget: Budget, *, is_calculated: bool, epoch: datetime
    ) -> None:
        self.styles = {str(number): style for number, style in enumerate(styles)}
        self.strings = []
        for _name, element in elements(strings, "si", budget, weight=3):
            budget.spend("cells", 1)
            self.strings.append(_string(element))
        self.is_calculated, self.epoch = is_calculated, epoch
        # Most cells of a table repeat.
        self.text, self.value = cache(_text), cache(self._value)

    def fill(self, sheet: Sheet, chunks: Iterable[bytes]) -> None:
        number = 0
        for name, element in elements(_without_blanks(chunks, sheet.budget), "row skip col mergeCell", sheet.budget):
            if name == "row" and name_of(element.getparent()) == "sheetData":
                first = element[0].get("r") if len(element) else None
                number = int(element.get("r") or (_place(first)[0] if first else number + 1))
                hidden = is_on(element.get("hidden")) or element.get("ht") == "0"
                sheet.add(number, line_of(self._cells(element)), hidden=hidden)
            elif name == "skip":
                number += int(element.get("rows"))
            elif name == "col" and is_on(element.get("hidden")):
                left = int(element.get("min", 1))
                sheet.hide_columns(left - 1, int(element.get("max", left)) - left + 1)
            elif name == "mergeCell" and ":" in element.get("ref", ""):
                start, _colon, end = element.get("ref").strip().partition(":")
                (top, left), (bottom, right) = _place(start), _place(end, (LAST_ROW, MAX_COLUMNS))
                sheet.merge(top, left, bottom - top + 1, right - left + 1)

    def _cells(self, row: Element) -> Iterator[tuple[int, Cell]]:
        column = -1
        for cell in row:
            reference = cell.get("r")
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
            if len(cell):
                parts = {name_of(part): part for part in cell}
                style = self.styles.get(cell.get("s", "0"), Style())
                if "is" in parts:
                    yield column, self.text(_string(parts["is"]), style.struck)
                else:
                    value = parts["v"].text or "" if "v" in parts else None
                    yield column, self.value(cell.get("t", "n"), value, style, "f" in parts)

    def _value(self, kind: str, value: str | None, style: Style, is_formula: bool) -> Cell:
        # Programs that cannot calculate store no value, or a zero that they ask the spreadsheet to replace.
        if is_formula and (
            value is None or (not value and kind != "str") or (value in ("", "0") and not self.is_calculated)
        ):
            return uncalculated_cell()
        if not value or not value.strip():
            return ""
        if kind == "s":
            return _text(self.strings[int(value)], style.struck)
        cell: Cell = text_cell(_unescaped(value))
        if kind == "e":
            cell = error_cell(value)
        elif kind == "d":
            cell = date_cell(value.removesuffix("T00:00:00"))
        elif kind == "b":
            cell = str(is_on(value.strip()))
        elif kind == "n" and re.fullmatch(r"\s*[-+]?[0-9]*\.?[0-9]+\.?([eE][-+]?[0-9]+)?\s*", value[:100]):
            cell = formatted_cell(float(value), style.number_format, self.epoch)
        return struck_if(style.struck, cell)


def _without_blanks(chunks: Iterable[bytes], budget: Budget) -> Iterator[bytes]:
    """Replace long runs of rows that hold only formatting by their count, which is far quicker than parsing them."""
    chunks, rest, tag, filled = iter(chunks), b"", b"", 0
    for chunk in chunks:
        rest += chunk
        if b"sheetData>" in rest and re.search(rb"</(\w+:)?sheetData>", rest):
            break
        if len(rest) > MAX_ROW_BYTES:
            raise swollen()
        if not tag and (found := _ROW_TAG.search(rest)):
            tag = found[0]
        if tag and (last := rest.rfind(tag)) > 0:
            rows, rest = rest[:last], rest[last:]
            if any(sign in rows for sign in _CONTENT):
                # Rows that end in an empty cell are missed here, and counted as they are read.
                filled += rows.count(b"</v></c></row>") + rows.count(b"</is></c></row>")
                budget.check_rows(filled)
                yield rows
            else:
                yield b'<skip rows="%d"/>' % rows.count(tag)
    yield rest
    yield from chunks
