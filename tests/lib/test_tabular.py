import datetime
import io
import zipfile

import openpyxl
import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from config.lib.tabular import (
    MAX_BYTES,
    CellError,
    Field,
    Schema,
    TableError,
    clean_text,
    read_tables,
    write_csv,
    write_xlsx,
)
from config.lib.units import PRESSURE

COLUMNS = Schema(
    [
        Field("name", "Марка", ("name", "Марка"), required=True),
        Field("value", "Значение", ("value", "Значение"), PRESSURE, required=True),
        Field("note", "", ("note",)),
    ]
)
CLEAN = "Марка;Значение, МПа;note\r\n09Г2С;1250,5;лист\r\n12Х18Н10Т;;поковка\r\n"
EXPECTED = [("09Г2С", 1250.5), ("12Х18Н10Т", None)]


def read(content, **options):
    content = content.encode() if isinstance(content, str) else content
    reading = read_tables(content, COLUMNS, **options)
    if faults := reading.faults():
        raise TableError(*faults)
    return reading


def values(content):
    return [(row.text("name"), row.number("value")) for row in read(content).rows]


def workbook(*rows, prepare=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    prepare(book)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings(encoding):
    assert values(CLEAN.encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(";", "\t"),
        CLEAN.replace("\r\n", "\r"),
        CLEAN.replace("1250,5", " 1\u00a0250,5 "),
        CLEAN.replace("1250,5", "1,2505E+03"),
        CLEAN.replace(";;", ";—;"),
        CLEAN.replace("Марка", " МАРКА\u200b").replace("Значение, МПа", '"значение,\nмпа"'),
        "sep=;\r\n" + CLEAN,
        'Таблица "А", лист 1;;\r\nМарка\r\n;;\r\n' + CLEAN.replace("лист\r\n", "лист\r\n;;\r\n\r\n"),
        CLEAN + CLEAN.splitlines()[0],
        'value,name,\n"1250,5",09Г2С,\n,12Х18Н10Т,\n',
    ],
)
def test_what_spreadsheets_and_people_do_changes_nothing(text):
    assert values(text) == EXPECTED


def test_a_place_is_the_row_and_column_that_a_spreadsheet_shows():
    row = read('Заголовок\n\nname;value\n"a\nb";1\n\nc;x\n').rows[1]
    assert row.place("value") == "Row 6, column B “value”"
    with pytest.raises(CellError, match="“x” is not a number"):
        row.number("value")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \r\n", "empty"),
        (CLEAN.encode("cp866"), "neither UTF-8"),
        (CLEAN.encode("koi8-r"), "neither UTF-8"),
        (CLEAN.encode() + "Ст3;1;\n".encode("cp1251"), "Row 4 is not in the file's encoding"),
        (b"%PDF-1.7\0\0\0\1\0", "neither a CSV"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "damaged"),
        (b"PK\x03\x04" + bytes(100), "damaged"),
        ("a;b\n1;2\n", "No header"),
        ("name;note\n", "row 1 lacks the columns “Значение”"),
        ("name;value;Марка\n", "Columns A and C"),
        ('name;value;note\na;1;"open\nb;2;x\n', "Row 2 opens a quotation mark"),
        ("name;value\n" + ";" * 200_000 + "x", "Row 2 is too long"),
        (bytes(MAX_BYTES + 1), "larger than 20 MB"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(TableError, match=cause):
        read(content)


@pytest.mark.parametrize(
    "text", ['name,value\na,"199,000"\n', "name;value\na;199.000\n", "name;value\na;1,250\nb;0.5\n"]
)
def test_thousands_are_not_taken_for_a_fraction(text):
    with pytest.raises(CellError, match="fraction or thousands"):
        values(text)


def test_three_decimals_are_read_where_the_file_shows_its_mark():
    assert values("name;value\na;1,125\n") == values("name,value\na,1.125\n") == [("a", 1.125)]
    assert values("name;value\na;1.125\nb;0.5\n")[0] == ("a", 1.125)


def test_a_shifted_row_is_marked_and_stops_no_other():
    assert [bool(row.problem) for row in read("name,value,note\na,1,5,\nb,2,\nc,2,5,x\n").rows] == [True, False, True]


@pytest.mark.parametrize("write", [write_csv, lambda rows: write_xlsx(rows, "t")])
def test_the_row_limit(write):
    assert len(read(write([["name", "value"], *[["a", 1]] * 5]), max_rows=5).rows) == 5
    for count in (6, 100):
        with pytest.raises(TableError, match="more than 5 rows"):
            read(write([["name", "value"], *[["a", 1]] * count]), max_rows=5)


def test_a_workbook_is_searched_for_the_sheet_with_the_table():
    def add_cover(book):
        book.create_sheet("Титул", 0).append(["Марка"])
        book.active = 0

    content = workbook(["Свойства"], [], [None, "Марка", "value"], [None, 20, "1 250,5"], prepare=add_cover)
    assert values(content) == [("20", 1250.5)]
    assert read(content).other_sheets == ["Титул"]


@pytest.mark.parametrize(
    ("value", "cause"), [(datetime.date(2026, 6, 1), "date"), ("=1+1", "no saved value"), ("#REF!", "error #REF!")]
)
def test_untrustworthy_cells_are_not_read(value, cause):
    with pytest.raises(CellError, match=cause):
        values(workbook(["name", "value"], ["a", value]))


def test_a_percentage_is_not_read_as_a_hundredth():
    content = workbook(
        ["name", "value"], ["a", 0.5], prepare=lambda book: setattr(book.active["B2"], "number_format", "0%")
    )
    with pytest.raises(CellError, match="percentage"):
        values(content)


@pytest.mark.parametrize("text", ["=1+1", "+7", "-A1", "@SUM(A1)", "'=1", "#N/A"])
def test_exported_text_is_no_formula_and_reads_back(text):
    rows = [["name", "value"], [text, -1.5]]
    assert write_csv(rows).decode().splitlines()[1][0] in "'#"
    assert openpyxl.load_workbook(io.BytesIO(write_xlsx(rows, "t"))).active["A2"].data_type == "s"
    assert values(write_csv(rows)) == values(write_xlsx(rows, "t")) == [(text, -1.5)]


@given(st.text(st.characters(exclude_characters="\ufffd")).map(clean_text), st.sampled_from(["ru", "en"]))
def test_any_text_survives_a_csv_round_trip(text, language):
    with translation.override(language):
        assert values(write_csv([["name", "value"], [text, 0.25]])) == [(text, 0.25)]


SAMPLES = [CLEAN.encode(), CLEAN.encode("cp1251"), CLEAN.encode("utf-16"), workbook(["name", "value"], ["a", 1])]


def read_all(content):
    """Any exception but the two clear ones fails the test."""
    try:
        values(content)
    except (TableError, CellError) as error:
        return str(error)
    return "read"


@settings(max_examples=300)
@given(st.sampled_from(SAMPLES), st.floats(0, 1), st.integers(0, 30), st.binary(max_size=12))
def test_fuzzed_bytes_give_only_clear_errors(sample, share, removed, inserted):
    start = int(share * len(sample))
    assert read_all(sample[:start] + inserted + sample[start + removed :])


@settings(max_examples=100)
@given(st.floats(0, 1), st.integers(0, 8), st.text('<>/="cvrtf019e-A ', max_size=8))
def test_a_fuzzed_sheet_gives_only_clear_errors(share, removed, inserted):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(SAMPLES[-1])) as source, zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name.endswith("sheet1.xml"):
                first, last = data.index(b"<sheetData"), data.index(b"</sheetData")
                start = first + int(share * (last - first))
                data = data[:start] + inserted.encode() + data[start + removed :]
            target.writestr(name, data)
    assert read_all(stream.getvalue())


def test_columns_that_were_not_read_are_named():
    assert [one.text or one.letter for _table, one in read("name;;value;;colour\na;x;1;;red\n").unknown()] == [
        "B",
        "colour",
    ]
