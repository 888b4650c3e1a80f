"""Workbooks as other programs write them, and files that would cost far more than their size."""

import re

import pytest
import xlwt
from lxml import etree

from config.lib.tabular import CellError, Field, Schema, TableError, read_tables
from config.lib.tabular.cells import Labelled, Unreadable
from config.lib.tabular.containers.number_formats import formatted_cell
from config.lib.units import FORCE
from tests.tables.writers import WRITERS, Page, as_html, as_xls, as_xlsx, as_xml_2003, ods_of, unzipped, zipped

SCHEMA = Schema([Field("name", "", ("name",), required=True), Field("load", "", ("load",), FORCE, required=True)])
PAGE = Page([["name", "load"], ["a", 5]])
SHEET = "xl/worksheets/sheet1.xml"


def values(content, **options):
    return [(row.line, row.text("name"), row.number("load")) for row in read_tables(content, SCHEMA, **options).rows]


def edited(part, old, new):
    parts = unzipped(as_xlsx([PAGE]))
    assert re.search(old, parts[part])
    return zipped(parts | {part: re.sub(old, lambda _found: new, parts[part])})


@pytest.fixture
def parsed_bytes(monkeypatch):
    """The sizes of all that reaches the XML parser, which is where the time goes."""
    sizes = []

    class Counting(etree.XMLPullParser):
        def feed(self, data):
            sizes.append(len(data))
            super().feed(data)

    monkeypatch.setattr(etree, "XMLPullParser", Counting)
    return sizes


@pytest.mark.parametrize(
    "change",
    [
        lambda name, text: (name.replace("/", "\\"), text),
        lambda name, text: (name.upper(), text),
        lambda name, text: (f"/{name}", text),
        lambda name, text: (name, text.replace('"/xl/worksheets/', '"worksheets\\')),
        lambda name, text: (name.replace("sheet1", "лист 1"), text.replace("sheet1.xml", "лист%201.xml")),
        lambda name, text: (name.replace("styles", "lost"), text),
        lambda name, text: (name, re.sub(r' r="\w+"', "", text)),
        lambda name, text: (name, re.sub(r"<(/?)(?=\w)", r"<\1x:", text).replace("xmlns=", "xmlns:x=")),
        lambda name, text: (
            name,
            f'<?xml version="1.0" encoding="UTF-16"?>{text.rpartition("?>")[2]}'.encode("utf-16"),
        ),
        lambda name, text: (name, "not XML" if "theme" in name or "docProps" in name else text),
        lambda name, text: (name, text.replace('<c r="B2"', '<c s="99" r="B2"')),
        lambda name, text: (name, f"\n{text}\0junk"),
        lambda name, text: (name, text.replace("<row ", '<row undeclared:mark="R&D\x0b&#1;" ')),
        lambda name, text: (
            name,
            text.replace("</sheetData>", '</sheetData><mergeCells><mergeCell ref="9:9"/></mergeCells>'),
        ),
    ],
)
def test_a_workbook_is_read_however_its_parts_are_spelled(change):
    assert values(zipped(dict(change(*part) for part in unzipped(as_xlsx([PAGE])).items()))) == [(2, "a", 5)]


@pytest.mark.parametrize(
    ("value", "code", "cell"),
    [
        (5.0, '#,##0.00\\ "кН";[Red]\\-#,##0.00\\ "кН"', Labelled(5, "", " кН")),
        (5.0, "0\\ \\к\\Н", Labelled(5, "", " кН")),
        (5.0, "0.0 [$кН-419]", Labelled(5, "", " кН")),
        (5.0, '0" mm/s"', Labelled(5, "", " mm/s")),
        (-5.0, '_-* #,##0.0_-;\\-* #,##0.0_-;_-* "-"??_-;_-@_-', -5.0),
        (-5.0, "0.00E+00;(0.00E+00)", -5.0),
        (5.0, "[Blue]# ?/?", 5.0),
        (5000.0, '0.0," кН"', Unreadable),
        (5.0, "[$-419]d mmm;@", Unreadable),
        (900.0, '[>=1000]0.0," кН";0" Н"', Labelled(900, "", " Н")),
        (1200.0, '[>=1000]0.0," кН";0" Н"', Unreadable),
        (-12.0, '[<-10]0" бар";[<10]0.0" МПа";0" psi"', Labelled(-12, "", " бар")),
        (12.0, '[<-10]0" бар";[<10]0.0" МПа";0" psi"', Labelled(12, "", " psi")),
        (5000.0, '0,.0" кН"', Unreadable),
        (5.0, '0"000 Н"', Unreadable),
        (5.0, "[h]:mm", Unreadable),
        (0.5, "0.0%", Unreadable),
    ],
)
def test_number_formats(value, code, cell):
    found = formatted_cell(value, code)
    assert cell in (found, type(found))


def test_a_workbook_is_read_behind_a_stray_line():
    assert [values(b"\xef\xbb\xbf\r\n" + write([PAGE])) for write in (as_xlsx, as_xls)] == [[(2, "a", 5)]] * 2


def test_a_sheet_that_is_cut_short_is_damaged():
    with pytest.raises(TableError, match="damaged"):
        values(edited("xl/worksheets/sheet1.xml", "(?s)</sheetData>.*", ""))


def test_an_xls_whose_sectors_run_in_a_circle_is_damaged():
    content = bytearray(as_xls([PAGE]))
    directory, table = (int.from_bytes(content[at : at + 4], "little") for at in (48, 76))
    link = 512 * (table + 1) + 4 * directory
    content[link : link + 4] = content[48:52]
    with pytest.raises(TableError, match="damaged"):
        values(bytes(content))


def test_a_formula_that_no_program_has_calculated_is_not_an_empty_cell():
    formula = '<table:table-cell table:formula="of:=2+3"/>'
    text = "<table:table-cell><text:p>%s</text:p></table:table-cell>"
    rows = "".join(
        f"<table:table-row>{cells}</table:table-row>" for cells in (text % "name" + text % "load", text % "a" + formula)
    )
    for content in (
        as_xls([Page([PAGE.rows[0], ["a", xlwt.Formula("2+3")]])]),
        ods_of([rows]),
        as_xml_2003([PAGE]).replace(b'><Data ss:Type="Number">5</Data>', b' ss:Formula="=2+3">'),
    ):
        with pytest.raises(CellError, match="no saved value"):
            values(content)


@pytest.mark.parametrize(
    "cell",
    [
        "<td><s>1</s>5",
        "<td>\n<span class=old>1</span><b>5</b><!-- 7 -->",
        '<td x:num="5" style="mso-number-format:0">5,0',
        "<td>0,5·10<sup>1</sup>",
        '<td><span style="display: none">2</span>5',
    ],
)
def test_a_web_page_is_read_as_it_is_shown(cell):
    page = f"<style>.old {{text-decoration: line-through}}</style><table><tr><th>name<th>load<tr><td>ф{cell}</table>"
    assert values(page.encode("cp1251")) == [(2, "ф", 5)]


def test_a_row_beyond_any_sheet_is_refused():
    with pytest.raises(TableError, match="unpacks"):
        values(edited(SHEET, '<row r="2"', f'<row r="{2**40}"'))


def test_a_workbook_cannot_name_a_file_to_include(tmp_path):
    (tmp_path / "secret").write_text("7")
    parts = unzipped(edited(SHEET, "<v>5</v>", "<v>&e;</v>"))
    parts[SHEET] = (
        f'<!DOCTYPE w [<!ENTITY e SYSTEM "{(tmp_path / "secret").as_uri()}">]>' + parts[SHEET].rpartition("?>")[2]
    )
    with pytest.raises(TableError, match="damaged"):
        values(zipped(parts))


@pytest.mark.parametrize("row", ['<row r="%d" s="1"><c s="1"/></row>', "<row/><!--%d-->"])
def test_formatted_rows_are_not_parsed_and_keep_the_numbers_of_those_below(parsed_bytes, row):
    blanks = "".join(row % number for number in range(3, 200_000))
    last = '<row><c t="str"><v>z</v></c><c><v>7</v></c></row></sheetData>'
    assert values(edited(SHEET, "</sheetData>", blanks + last)) == [(2, "a", 5), (200_000, "z", 7)]
    assert sum(parsed_bytes) < 300_000


def test_rows_and_cells_repeated_to_the_edge_of_an_ods_sheet_cost_nothing_unless_filled():
    cell = '<table:table-cell table:number-columns-repeated="%d">%s</table:table-cell>'
    row = '<table:table-row table:number-rows-repeated="%d">%s</table:table-row>'
    head = row % (1, cell % (1, "<text:p>name</text:p>") + cell % (1, "<text:p>load</text:p>"))
    filled = cell % (2, "<text:p>5</text:p>") + cell % (16_382, "")
    assert values(ods_of([head + row % (2**20, cell % (16_384, "")) + row % (1, filled)])) == [(2**20 + 2, "5", 5)]
    with pytest.raises(TableError, match="more than 200 000 rows"):
        values(ods_of([head + row % (2**20, filled)]))
    with pytest.raises(TableError, match="unpacks"):
        values(ods_of([head + row % (100_000, cell % (16_384, "<text:p>5</text:p>"))]))


@pytest.mark.parametrize(
    "write",
    [
        lambda: edited(SHEET, "</sheetData>", f"<row>{'<c/>' * 15_000_000}</row></sheetData>"),
        lambda: edited(SHEET, "</sheetData>", f"<row>{'<c/>' * 1_000_000}</row></sheetData>"),
        lambda: edited(SHEET, "</sheetData>", f"<row>{'<c/>' * 16_000}<c><v>1</v></c></row>" * 200 + "</sheetData>"),
        lambda: edited("xl/styles.xml", "</cellXfs>", "<xf/>" * 1_900_000 + "</cellXfs>"),
        lambda: zipped(unzipped(as_xlsx([PAGE])) | {"xl/sharedStrings.xml": f"<sst>{'<si/>' * 2_000_000}</sst>"}),
        lambda: ods_of([f"<table:table-row>{'<table:table-cell/>' * 1_000_000}</table:table-row>"]),
        lambda: as_html([PAGE]).replace(b"</table>", b"<tr>" + b"<td>" * 1_000_000),
        lambda: as_xml_2003([PAGE]).replace(b"</Table>", b"<Row>" + b"<Cell/>" * 1_000_000 + b"</Row></Table>"),
    ],
    ids=["cells", "fewer cells", "wide rows", "styles", "strings", "ods", "html", "xml"],
)
def test_a_flood_of_empty_elements_is_refused_unparsed(parsed_bytes, write):
    with pytest.raises(TableError, match="unpacks"):
        values(write())
    assert sum(parsed_bytes) < 1_500_000


@pytest.mark.parametrize("write", WRITERS)
def test_the_limit_on_rows_holds_for_all_sheets_together(write):
    assert len(values(write([PAGE] * 3), max_rows=3)) == 3
    with pytest.raises(TableError, match="more than 2 rows"):
        values(write([PAGE] * 3), max_rows=2)
