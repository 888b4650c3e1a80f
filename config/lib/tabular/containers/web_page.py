"""HTML tables, which many programs save under the name .xls."""

import re
from collections.abc import Iterator

from django.utils.translation import gettext as _

from config.lib.tabular.cells import Cell, Run, TableError, rich_cell, struck_if, text_cell, text_of
from config.lib.tabular.containers.markup import Element, elements, in_chunks, runs_of
from config.lib.tabular.containers.number_formats import shown_cell
from config.lib.tabular.sheets import MAX_COLUMNS, Budget, Sheet, line_of

_TAG_STYLES = {
    **dict.fromkeys(("s", "del", "strike"), "line-through"),
    "sup": "vertical-align:super",
    "sub": "vertical-align:sub",
}
_BREAKS = re.compile(r"br|hr|p|div|li|[uod]l|d[td]|h[1-6]|pre|center|blockquote|address|section|article")
_HIDDEN = "display:none"
# In a number format, a separator of thousands after the last digit.
_SCALING = re.compile(r"[0#]\\?[,.\s]+(?![0#?,.\s])")
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")


def sheets(text: str, budget: Budget) -> list[Sheet]:
    """Return each table of the page as a sheet."""
    reader, found, table = _Reader(), [], None
    for name, element in elements(in_chunks(text.encode()), "style tr", budget, html=True):
        if name == "style":
            reader.add_styles(element.text or "")
        # A row that holds a table only lays the page out.
        elif element.find(".//table") is None:
            if (own := next(element.iterancestors("table"), element.getparent())) is not table:
                table, reader.number, reader.covered = own, 0, {}
                found.append(Sheet(budget, hidden=_HIDDEN in reader.style_of(table)))
                titles = (*table.itersiblings("h1", "h2", "h3", "p", preceding=True), *table.iterchildren("caption"))
                found[-1].add(0, [text_cell(" ".join(text for title in titles for text in title.itertext()))])
            if not found[-1].hidden:
                reader.add_row(found[-1], element)
    if not found:
        raise TableError(_("This is a web page with no table in it. Open it in a spreadsheet and save it as XLSX."))
    for number, sheet in enumerate(found if len(found) > 1 else (), 1):
        sheet.name = str(number)
    return found


def _span(cell: Element, name: str) -> int:
    text = cell.get(name, "").strip()
    return max(int(text[:9]), 1) if text.isdecimal() else 1


class _Reader:
    def __init__(self) -> None:
        self.classes: dict[str, str] = {}
        self.number = 0
        # Column -> the last row that a cell above covers in it.
        self.covered: dict[int, int] = {}

    def add_styles(self, css: str) -> None:
        for rule in css.split("}"):
            selectors, _brace, declarations = rule.rpartition("{")
            for name in re.findall(r"\.([-\w]+)\s*(?:,|$)", selectors[-1000:]):
                self.classes[name] = self.classes.get(name, "")[:1000] + declarations[:1000]

    def style_of(self, element: Element) -> str:
        classes = (self.classes.get(name, "") for name in element.get("class", "").split()[:10])
        given = (_TAG_STYLES.get(element.tag, ""), *classes, element.get("style", ""))
        return "".join(";".join(given).lower().split()) + (_HIDDEN if "hidden" in element.attrib else "")

    def add_row(self, sheet: Sheet, row: Element) -> None:
        self.number += 1
        style = self.style_of(row)
        sheet.add(self.number, line_of(self._cells(sheet, row, "line-through" in style)), hidden=_HIDDEN in style)

    def _cells(self, sheet: Sheet, row: Element, struck: bool) -> Iterator[tuple[int, Cell]]:
        column = 0
        for element in row.iter("td", "th"):
            while self.covered.get(column, 0) >= self.number:
                column += 1
            if column >= MAX_COLUMNS:
                return
            height, width = _span(element, "rowspan"), min(_span(element, "colspan"), MAX_COLUMNS)
            sheet.merge(self.number, column, height, width)
            self.covered |= dict.fromkeys(range(column, column + width), self.number + height - 1)
            if len(element) or element.text:
                yield column, self._cell(element, struck)
            column += width

    def _cell(self, element: Element, struck: bool) -> Cell:
        cell = rich_cell(runs_of(element, self._restyle, Run("")), struck)
        # LibreOffice and Excel keep the exact number beside the rounded one that is shown.
        exact = element.get("sdval") or element.get("x:num") or ""
        if _NUMBER.fullmatch(exact) and text_of(cell):
            may_be_scaled = bool(_SCALING.search(element.get("sdnum", "") + self.style_of(element)))
            number = shown_cell(float(exact), text_of(cell), may_be_scaled=may_be_scaled)
            return struck_if(not isinstance(cell, str), number)
        return cell

    def _restyle(self, element: Element, run: Run) -> Run | None:
        style = self.style_of(element)
        if element.tag in ("script", "comment") or (_HIDDEN in style and element.tag not in ("td", "th")):
            return None
        # In HTML a line break in the source is one space, and only <br> and its like break a line.
        for holder, part in ((element, "text"), *((child, "tail") for child in element)):
            setattr(holder, part, re.sub(r"[\x00- ]+", " ", getattr(holder, part) or ""))
        for child in element:
            if _BREAKS.fullmatch(str(child.tag)):
                child.tail = f"\n{child.tail}"
        position = next((one for one in ("super", "sub") if f"vertical-align:{one}" in style), run.position)
        return Run(
            "\n" if _BREAKS.fullmatch(str(element.tag)) else "",
            True if "line-through" in style else run.struck,
            position,
        )
