"""OpenDocument spreadsheets, zipped or flat."""

from collections.abc import Iterable, Iterator
from itertools import chain

from config.lib.tabular.cells import (
    Cell,
    Run,
    clean_text,
    date_cell,
    error_cell,
    number_cell,
    rich_cell,
    struck_if,
    text_of,
    uncalculated_cell,
)
from config.lib.tabular.containers.markup import Element, attributes, elements, is_on, name_of, runs_of
from config.lib.tabular.containers.number_formats import shown_cell
from config.lib.tabular.sheets import MAX_COLUMNS, Budget, Sheet, line_of

_SPACES = {"p": "\n", "line-break": "\n", "tab": "\t", "s": " "}
_STRIKES = ("text-line-through-style", "text-line-through-type")
_PROPERTIES = (*_STRIKES, "text-position", "display")


def sheets(parts: list[Iterable[bytes]], budget: Budget) -> list[Sheet]:
    reader, found = _Reader(), []
    sheet, number = None, 1
    for name, element in chain.from_iterable(
        elements(part, "style number table-column table-row table", budget) for part in parts
    ):
        if name == "style":
            reader.add_style(element)
            continue
        if name == "number":
            reader.has_scaled_formats |= "display-factor" in attributes(element)
            continue
        tables = [one for one in (element, *element.iterancestors()) if name_of(one) == "table"]
        # A shape or a chart on a sheet may hold a table of its own.
        if len(tables) != 1 or name_of(tables[0].getparent()) != "spreadsheet":
            continue
        if sheet is None:
            table = attributes(tables[0])
            hidden = reader.styles.get(table.get("style-name", ""), {}).get("display") == "false"
            sheet, number, reader.column_styles = Sheet(budget, clean_text(table.get("name", "")), hidden), 1, []
            found.append(sheet)
        if name == "table":
            sheet = None
        elif name == "table-column":
            reader.add_columns(sheet, element)
        elif not sheet.hidden:
            number += reader.add_rows(sheet, number, element)
    if not found:
        raise ValueError("not a spreadsheet")
    return found


def _is_hidden(line: Element) -> bool:
    """Whether a row or a column is hidden, filtered out or in a folded group."""
    folded = any(attributes(group).get("display") == "false" for group in line.iterancestors())
    return folded or attributes(line).get("visibility", "visible") != "visible"


class _Reader:
    def __init__(self) -> None:
        self.styles: dict[str, dict[str, str]] = {}
        self.column_styles: list[str] = []
        self.has_scaled_formats = False

    def add_style(self, element: Element) -> None:
        own = attributes(element)
        given = {name: value for child in element for name, value in attributes(child).items() if name in _PROPERTIES}
        if strikes := [given[name] for name in _STRIKES if name in given]:
            given["strike"] = "none" if "none" in strikes else "solid"
        self.styles[own.get("name", "")] = self.styles.get(own.get("parent-style-name", "?"), {}) | given

    def add_columns(self, sheet: Sheet, element: Element) -> None:
        own, first = attributes(element), len(self.column_styles)
        count = min(int(own.get("number-columns-repeated", 1)), MAX_COLUMNS - first)
        self.column_styles += [own.get("default-cell-style-name", "")] * count
        if _is_hidden(element):
            sheet.hide_columns(first, count)

    def add_rows(self, sheet: Sheet, number: int, element: Element) -> int:
        """Return the number of rows that the element stands for."""
        count = int(attributes(element).get("number-rows-repeated", 1))
        if line := line_of(self._cells(sheet, number, element)):
            sheet.budget.check_rows(count)
            hidden = _is_hidden(element)
            for repeat in range(count):
                sheet.add(number + repeat, line, hidden=hidden)
        else:
            sheet.add(number, line)
        return count

    def _cells(self, sheet: Sheet, number: int, row: Element) -> Iterator[tuple[int, Cell]]:
        column, row_style = 0, attributes(row).get("default-cell-style-name")
        for element in row:
            own = attributes(element)
            count = int(own.get("number-columns-repeated", 1))
            sheet.merge(
                number, column, int(own.get("number-rows-spanned", 1)), int(own.get("number-columns-spanned", 1))
            )
            if name_of(element) == "table-cell" and (len(element) or "value-type" in own or "formula" in own):
                for index in range(column, min(column + count, MAX_COLUMNS)):
                    sheet.budget.spend("tags", index > column)
                    style = own.get("style-name") or row_style or "".join(self.column_styles[index : index + 1])
                    yield index, self._cell(element, own, bool(self._styled(style, Run("")).struck))
            column += count

    def _cell(self, element: Element, own: dict[str, str], struck: bool) -> Cell:
        paragraphs, kind = element.findall("{*}p"), own.get("value-type")
        runs = [run for paragraph in paragraphs for run in runs_of(paragraph, self._restyle, Run(""))]
        text = rich_cell(runs or [Run(own.get("string-value", ""))], struck)
        if kind == "error":
            cell: Cell = error_cell(text_of(text))
        elif "formula" in own and not paragraphs and own.get("value", "0") == "0" and "string-value" not in own:
            cell = uncalculated_cell()
        elif kind in ("date", "time"):
            cell = date_cell(text_of(text))
        elif kind == "boolean":
            cell = str(is_on(own.get("boolean-value")))
        elif kind == "percentage":
            cell = number_cell(float(own.get("value", 0)), after="%")
        elif kind in ("float", "currency") and "value" in own:
            cell = shown_cell(float(own["value"]), text_of(text), may_be_scaled=self.has_scaled_formats)
        else:
            return text
        return struck_if(struck, cell)

    def _restyle(self, element: Element, run: Run) -> Run | None:
        name, own = name_of(element), attributes(element)
        if name == "annotation":
            return None
        return self._styled(own.get("style-name", ""), run._replace(text=_SPACES.get(name, "")))

    def _styled(self, name: str, run: Run) -> Run:
        style = self.styles.get(name, {})
        if "strike" in style:
            run = run._replace(struck=style["strike"] != "none")
        if height := style.get("text-position", "").partition(" ")[0]:
            position = "" if height == "0%" else "sub" if height.startswith(("sub", "-")) else "super"
            run = run._replace(position=position)
        return run
