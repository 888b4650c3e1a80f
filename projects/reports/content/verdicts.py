"""The verdict with its reservations, as the title page, the summary and the conclusion state it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from calculations.engine.verdict import Judgement, Standing, judgement
from projects.reports.content import checks
from projects.reports.content.basis import standards
from projects.reports.content.blocks import CENTRE, Block, Column, Line, Paragraph, Table, Tone, Verdict
from projects.reports.content.wording import joined, sentence, subject
from projects.reports.document import Part

# A box or a row cannot run over a page. The conclusion lists the rest after its box.
MOST_ITEMS, MOST_CHARACTERS = 8, 1800
# In a project's document the task comes first.
FIRST_SECTION = 2
WORST_FIRST: tuple[Standing, ...] = ("fail", "reserved", "pass")
TONES: dict[Standing, Tone] = {"pass": "plain", "reserved": "plain", "fail": "alarm"}


class Entry(NamedTuple):
    """What the list of a project's calculations says of one."""

    subject: str
    revision: int | str | None
    standards: list[str]
    verdict: Verdict
    overturned: bool


def entry(part: Part) -> Entry:
    result = part.result
    return Entry(subject(result), part.revision, standards(result), verdict(part), bool(part.overturned_by))


def verdict(part: Part) -> Verdict:
    result, judged = part.result, judgement(part.result)
    details = [
        sentence(judged.headline)
        if judged.failed
        else _("All %(count)d required checks hold.") % {"count": judged.total}
    ]
    if (governing := result.governing) and (result.passed or governing.failed):
        details.append(_("Governing check: %(check)s.") % {"check": checks.described(governing, result)})
    elif result.failures:
        details.append(_("Does not hold: %(check)s.") % {"check": checks.described(result.failures[0], result)})
    if result.basis != "rating":
        details.append(
            _("The verdict rests on the calculation by %(standards)s.") % {"standards": joined(standards(result))}
        )
    details += map(sentence, judged.grounds)
    # Release 1.0.0 stored no reservations, so its warnings speak in their place.
    if any(warning.field == "as_printed" for warning in result.warnings):
        details.append(_("The verdict depends on a reading of the standard."))
    if result.warnings:
        details.append(_("Warnings: %(count)d.") % {"count": len(result.warnings)})
    waived = {check.rule for check in result.checks}
    waivers_first = sorted(judged.reservations, key=lambda reservation: reservation.key not in waived)
    messages = dict.fromkeys(sentence(reservation.message) for reservation in waivers_first)
    items = [*map(str, part.cautions), *(_("Reservation: %(text)s") % {"text": message} for message in messages)]
    if not (finding := part.overturned_by):
        return Verdict(judged.standing, str(judged.title).upper(), " ".join(details), items)
    stored = _("As saved: %(verdict)s.") % {"verdict": str(judged.title).lower()}
    standing: Standing = "fail" if finding.fails or not result.passed else "reserved"
    reasons = [*map(sentence, finding.reasons), " ".join([stored, *details]), *items]
    return Verdict(standing, _("THE SAVED RESULT IS OVERTURNED"), str(finding.headline), reasons)


def of_project(entries: Sequence[Entry], *, in_sections: bool = True) -> Verdict:
    """A calculation goes by the number of its section or, in a summary, of its row. Those that fail come first."""
    numbered = _numbered(entries, in_sections)
    worst = next(standing for standing in WORST_FIRST if any(one.verdict.standing == standing for one in entries))
    failing = [(number, one) for number, one in numbered if one.verdict.standing == "fail"]
    reserved = [(number, one) for number, one in numbered if one.verdict.standing == "reserved"]
    overturned = [(number, one) for number, one in numbered if one.overturned]
    details = []
    for words, some in (
        (_("Calculations that fail: %(part)d of %(count)d."), failing),
        (_("Calculations with reservations: %(part)d of %(count)d."), reserved),
        (_("Saved results that are overturned: %(part)d of %(count)d."), overturned),
    ):
        if some:
            details.append(words % {"part": len(some), "count": len(entries)})
        if some and in_sections:
            listed = ngettext("See section %(numbers)s.", "See sections %(numbers)s.", min(len(some), 2))
            details.append(listed % {"numbers": joined(number for number, _one in some)})
    said = [(number, text) for number, one in overturned for text in (one.verdict.details, *one.verdict.items[:1])]
    said += [
        (n, _("“%(subject)s” does NOT pass.") % {"subject": one.subject}) for n, one in failing if not one.overturned
    ]
    said += [(number, text) for number, one in numbered if not one.overturned for text in one.verdict.items]
    form = _("Section %(number)d. %(text)s") if in_sections else _("Calculation %(number)d. %(text)s")
    items = [form % {"number": number, "text": text} for number, text in said]
    all_pass = _("All calculations pass (%(count)d).") % {"count": len(entries)}
    return Verdict(worst, str(Judgement(worst).title).upper(), " ".join(details) or all_pass, items)


def _numbered(entries: Sequence[Entry], in_sections: bool) -> list[tuple[int, Entry]]:
    return list(enumerate(entries, FIRST_SECTION if in_sections else 1))


def shortened(stated: Verdict) -> Verdict:
    """Return the verdict with no more items than a box can hold, and a count of the others."""
    count = _room(stated)
    if count == len(stated.items):
        return stated
    rest = _("Further items, in the conclusion of the calculation: %(count)d.") % {"count": len(stated.items) - count}
    return stated._replace(items=[*stated.items[:count], rest])


def in_full(stated: Verdict) -> Iterator[Block]:
    """Yield the verdict's box, and after it the items that the box cannot hold."""
    count = _room(stated)
    yield stated._replace(items=stated.items[:count])
    yield from (Paragraph(item, "strong", listed=True) for item in stated.items[count:])


def _room(stated: Verdict) -> int:
    """Return how many of the items a box holds."""
    return sum(length <= MOST_CHARACTERS for length in accumulate(map(len, stated.items[:MOST_ITEMS])))


def calculations(entries: Sequence[Entry], *, in_sections: bool = True) -> Table:
    columns = [
        Column(pgettext("report", "Section") if in_sections else pgettext("report", "No."), 13, CENTRE),
        Column(pgettext("report", "Calculation"), 46),
        Column(pgettext("report", "Revision"), 17, CENTRE),
        Column(_("Governing check and reservations"), 75),
        Column(pgettext("report", "Verdict"), 28, CENTRE),
    ]
    rows = []
    for number, one in _numbered(entries, in_sections):
        stated = shortened(one.verdict)
        cells = [str(number), one.subject, joined([one.revision]), " ".join([stated.details, *stated.items])]
        rows.append(Line([*cells, stated.headline.capitalize()], TONES[stated.standing]))
    mention = _("Table %(number)d lists the calculations and their results.")
    return Table(_("Calculations of the project"), columns, rows, mention)
