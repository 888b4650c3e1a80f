import io

from openpyxl import Workbook, load_workbook

from config.lib.tabular import write_csv
from projects.batch import workbook
from projects.batch.joints import calculate_list
from projects.batch.lists import read_list

JOINT = {
    "Tag": "E-1",
    "Flange": "Фланец 1-1000-2,5-09Г2С ГОСТ 28759.3-90",
    "Pressure, MPa": "1.9",
    "Temperature, °C": "300",
    "Bolt steel": "35Х",
    "Insulated": "yes",
}


def table(*changes, without=()):
    """A row for each mapping: the usual joint with a tag of its own and those cells changed."""
    rows = [{**JOINT, "Tag": f"E-{number}", **change} for number, change in enumerate(changes, 1)]
    headings = [heading for heading in dict.fromkeys(key for row in rows for key in row) if heading not in without]
    return [headings, *([row.get(heading, "") for heading in headings] for row in rows)]


def csv_of(*changes, without=()):
    return write_csv(table(*changes, without=without))


def xlsx_of(rows, *other_sheets):
    book, stream = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for title in other_sheets:
        book.create_sheet(title).append(["Nothing of use"])
    book.save(stream)
    return stream.getvalue()


def answers_to(content, **options):
    return calculate_list(read_list(content, "list.csv", **options), lambda done, total: None)


def workbook_of(answers):
    return workbook.calculate_into_workbook(answers.line_list, lambda done, total: None, answers.tooling)[1]


def joints_of(*changes, without=()):
    return answers_to(csv_of(*changes, without=without)).joints


def said(texts):
    return " ".join(map(str, texts))


def sheet_rows(content):
    headings, *rows = load_workbook(io.BytesIO(content)).worksheets[0].values
    return [dict(zip(headings, row, strict=True)) for row in rows]
