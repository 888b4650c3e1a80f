"""Excel's "XML Spreadsheet 2003", which accounting and design systems export under the name .xls."""

from collections.abc import Iterable, Iterator

from config.lib.tabular.cells import (
    Cell,
    Run,
    clean_text,
    date_cell,
    error_cell,
    rich_cell,
    struck_if,
    uncalculated_cell,
)
from config.lib.tabular.containers.markup import Element, attributes, elements, is_on, name_of, runs_of
from config.lib.tabular.containers.number_formats import formatted_cell
from config.lib.tabular.sheets import Budget, Sheet, line_of

_NAMED_FORMATS = {"Percent": "0%", **dict.fromkeys(("General Number", "Fixed", "Scientific"), "General")}
Styles = dict[str, dict[str, str]]


def sheets(chunks: Iterable[bytes], budget: Budget) -> Iterator[Sheet]:
    styles: Styles = {}
    sheet, number, column = Sheet(budget), 0, 0
    for name, element in elements(chunks, "Style Column Row Visible Worksheet", budget):
        own = attributes(element)
        if name == "Style":
            given = attributes(element.find("{*}Font")) | attributes(element.find("{*}NumberFormat"))
            styles[own["ID"]] = styles.get(own.get("Parent", ""), {}) | given
        elif name == "Column":
            first = int(own.get("Index", column + 1)) - 1
            column = first + 1 + int(own.get("Span", 0))
            if is_on(own.get("Hidden")):
                sheet.hide_columns(first, column - first)
        elif name == "Row":
            number = int(own.get("Index", number + 1))
            sheet.add(number, line_of(_cells(sheet, number, element, styles)), hidden=is_on(own.get("Hidden")))
            number += int(own.get("Span", 0))
        elif name == "Visible" and "Hidden" in (element.text or ""):
            sheet.hidden, sheet.rows = True, {}
        elif name == "Worksheet":
            sheet.name = clean_text(own.get("Name", ""))
            yield sheet
            sheet, number, column = Sheet(budget), 0, 0


def _cells(sheet: Sheet, number: int, row: Element, styles: Styles) -> Iterator[tuple[int, Cell]]:
    column, row_style = 0, attributes(row).get("StyleID", "")
    for element in row.iterchildren("{*}Cell"):
        own, data = attributes(element), element.find("{*}Data")
        column, width = int(own.get("Index", column + 1)) - 1, int(own.get("MergeAcross", 0)) + 1
        sheet.merge(number, column, int(own.get("MergeDown", 0)) + 1, width)
        if "Formula" in own and (data is None or (not data.text and attributes(data).get("Type") != "String")):
            yield column, uncalculated_cell()
        elif data is not None:
            yield column, _cell(data, styles.get(own.get("StyleID", row_style), {}))
        column += width


def _cell(data: Element, style: dict[str, str]) -> Cell:
    kind, text, struck = attributes(data).get("Type"), data.text or "", is_on(style.get("StrikeThrough"))
    if kind == "Number" and text.strip():
        code = style.get("Format", "General")
        cell = formatted_cell(float(text), _NAMED_FORMATS.get(code, code))
    elif kind == "DateTime":
        cell = date_cell(text.removesuffix("T00:00:00.000"))
    elif kind == "Error":
        cell = error_cell(text)
    else:
        # Rich text marks all that is struck out, whatever the cell's own font.
        return rich_cell(runs_of(data, _restyle, Run("")), struck and data.find(".//{*}S") is None)
    return struck_if(struck, cell)


def _restyle(element: Element, run: Run) -> Run:
    name = name_of(element)
    position = {"Sup": "super", "Sub": "sub"}.get(name, run.position)
    return Run("", True if name == "S" else run.struck, position)
