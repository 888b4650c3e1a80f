"""The list of referenced documents, gathered from the words that the report prints."""

import re
from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from projects.reports.content import sources
from projects.reports.content.blocks import (
    Block,
    Column,
    Equation,
    Line,
    Paragraph,
    Spans,
    Table,
    Title,
    Verdict,
    spans,
)

_DESIGNATION = (
    r"(?<!\w)(?:(?:ГОСТ|GOST)(?: [РR])?(?: ISO| ИСО)?|СТ ЦКБА|ST (?:Ts|C)KBA|ПНАЭ|PNAE|РД|RD|ОСТ|OST|ТУ|СТО|АТК"
    r"|(?:DIN |BS )?EN|ISO|DIN|API|ASTM|ASME)"
    r" (?:[IVX]+(?:-[\dD])?(?!\w)|(?:[A-ZА-Я]{1,3}-?)?\d+(?:[.\-:]\d+)*)"
)
_YEAR = re.compile(r"[-:](\d\d|\d{4})")


class References:
    """Collects each document that is cited, with the sections that cite it."""

    def __init__(self, standards: Iterable[str]) -> None:
        # The standards of the calculation are found by their names, whatever form those have.
        self._pattern = re.compile("|".join([*map(re.escape, standards), _DESIGNATION]))
        self._sections: dict[str, dict[str, None]] = {}
        self._section = ""
        self._sources: dict[str, sources.Source] = {}

    def read(self, block: Block) -> None:
        if isinstance(block, Title) and block.level == 1:
            self._section = block.number or block.words.partition(" (")[0]
        words = "\n".join(_words(block)).replace("\xa0", " ")
        self._sources.update((source.address, source) for source in sources.cited_in(words))
        for designation in self._pattern.findall(words):
            self._sections.setdefault(designation, {})[self._section] = None

    def tables(self) -> Iterator[Table]:
        """Yield the documents, and the public works through which some of them are known."""
        merged: dict[str, dict[str, None]] = {}
        for designation, sections in sorted(self._sections.items()):
            # A document that is cited both with its year and without it is listed once.
            dated = (other for other in self._sections if _YEAR.fullmatch(other.removeprefix(designation)))
            merged.setdefault(next(dated, designation), {}).update(sections)
        columns = [Column(_("Designation of the document"), 75), Column(_("Sections that refer to it"), 100)]
        rows = [Line([name, ", ".join(sorted(sections, key=_in_order))]) for name, sections in merged.items()]
        mention = _("Table %(number)d lists the documents that this one refers to.")
        yield Table(_("Referenced documents"), columns, rows, mention)
        if found := [Line([source.address, str(source.use)]) for source in self._sources.values()]:
            columns = [Column(pgettext("report", "Source"), 75), Column(_("What was taken from it"), 100)]
            mention = _("Where the text of a document was not used, the sources of table %(number)d stand for it.")
            yield Table(_("Public sources"), columns, found, mention)


def designations(words: str) -> list[str]:
    return re.findall(_DESIGNATION, words.replace("\xa0", " "))


def _in_order(section: str) -> tuple[int, str]:
    return len(section), section


def _words(block: Block) -> Iterator[str]:
    texts: Sequence[Spans]
    match block:
        case Title():
            texts = [block.words]
        case Paragraph():
            texts = [block.content]
        case Verdict():
            texts = [block.details, *block.items]
        case Equation():
            texts = [block.caption, block.clause, block.remark]
        case Table():
            texts = [block.caption, *(c.title for c in block.columns), *(c for row in block.rows for c in row.cells)]
        case _:
            texts = [block.caption]
    return (span for content in texts for span in spans(content) if isinstance(span, str))
