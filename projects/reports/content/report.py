"""A whole report: its sections in order, numbered."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from projects.reports.content import verdicts
from projects.reports.content.blocks import Block, Column, Figure, Line, Paragraph, Report, Table, Title
from projects.reports.content.calculation import Calculation
from projects.reports.content.references import References
from projects.reports.content.summary import one_page
from projects.reports.content.verdicts import FIRST_SECTION
from projects.reports.content.wording import joined
from projects.reports.document import Order

CHANGE_ROWS, CHANGE_ROW_HEIGHT = 26, 8


def compose(order: Order) -> Report:
    """Return the report in the active language, which must stay active while its further parts are read."""
    entries = [verdicts.entry(part) for part in order.parts]
    names = dict.fromkeys(name for entry in entries for name in entry.standards)
    standards = joined(names)
    genre = _("Summary of the strength calculation") if order.summary else _("Strength and tightness calculation")
    if len(entries) == 1:
        report = Report(entries[0].subject, genre, standards, entries[0].verdict)
    else:
        name = order.heading.project_name or _("Calculations of the project")
        report = Report(name, genre, standards, verdicts.of_project(entries, in_sections=not order.summary))
    if order.summary:
        report.blocks = list(one_page(order, report, entries))
    elif len(entries) == 1:
        _fill_with_calculation(report, order, _Numbering(names))
    else:
        _fill_with_project(report, order, _Numbering(names), entries)
    return report


class _Numbering:
    """Numbers titles, tables and figures, refers to each table and figure, and notes the documents that are cited."""

    def __init__(self, standards: Iterable[str]) -> None:
        self.references = References(standards)
        self._counts = {Table: 0, Figure: 0}
        self._path: list[int] = []

    def __call__(self, content: Iterable[Block]) -> list[Block]:
        blocks: list[Block] = []
        for block in content:
            if isinstance(block, Title) and not block.apart:
                self._path = [*self._path, 0][: block.level]
                self._path[-1] += 1
                block.number = ".".join(map(str, self._path))
            elif isinstance(block, Table | Figure) and block.caption:
                block.number = self._counts[type(block)] = self._counts[type(block)] + 1
                if block.mention:
                    blocks.append(Paragraph(block.mention % {"number": block.number}, leads=True))
            elif isinstance(block, Table) and block.continues:
                block.number = self._counts[Table]
            self.references.read(block)
            blocks.append(block)
        return blocks


def _fill_with_calculation(report: Report, order: Order, numbered: _Numbering) -> None:
    blocks = numbered(Calculation(order.parts[0], order).sections(1))
    report.blocks = [*blocks, *_closing(numbered)]
    report.contents = [
        block for block in report.blocks if isinstance(block, Title) and (order.full or block.level == 1)
    ]


def _fill_with_project(report: Report, order: Order, numbered: _Numbering, entries: Sequence[verdicts.Entry]) -> None:
    opening, conclusion = (
        Title(1, _("The task")),
        Title(1, pgettext("report", "Conclusion"), str(len(entries) + FIRST_SECTION)),
    )
    titles = [Title(1, _heading(entry), str(number)) for number, entry in enumerate(entries, FIRST_SECTION)]
    task = _("The task is to check the joints of the project by %(standards)s. Each has a section of its own.")
    report.blocks = numbered(
        [opening, Paragraph(task % {"standards": report.standards}), verdicts.calculations(entries)]
    )
    report.contents = [opening, *titles, conclusion, *_closing_titles()]

    def further() -> Iterator[list[Block]]:
        for title, part in zip(titles, order.parts, strict=True):
            yield numbered([title, *Calculation(part, order).sections(2)])
        yield [*numbered([conclusion, *verdicts.in_full(report.verdict)]), *_closing(numbered)]

    report.further = further()


def _heading(entry: verdicts.Entry) -> str:
    revision = None if entry.revision is None else _("revision %(number)s") % {"number": entry.revision}
    return joined([entry.subject, revision])


def _closing_titles() -> tuple[Title, Title]:
    return Title(1, _("Referenced documents"), apart=True), Title(1, _("Sheet of changes"), new_page=True, apart=True)


def _closing(numbered: _Numbering) -> Iterator[Block]:
    documents, changes = _closing_titles()
    yield from (documents, *numbered(list(numbered.references.tables())), changes, _sheet_of_changes())


def _sheet_of_changes() -> Table:
    """Return the empty form of GOST 2.503."""
    columns = [
        Column(pgettext("title block", "Ch."), 9),
        Column(_("Sheets changed"), 19),
        Column(_("Sheets replaced"), 19),
        Column(_("Sheets added"), 16),
        Column(_("Sheets cancelled"), 19),
        Column(_("Sheets in the document"), 19),
        Column(pgettext("title block", "Document no."), 20),
        Column(_("Incoming no. and date of the covering letter"), 26),
        Column(pgettext("title block", "Signed"), 15),
        Column(pgettext("title block", "Date"), 13),
    ]
    return Table("", columns, [Line([""] * len(columns))] * CHANGE_ROWS, row_height=CHANGE_ROW_HEIGHT)
