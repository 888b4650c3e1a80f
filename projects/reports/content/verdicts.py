"""The verdict with its reservations, as the title page, the summary and the conclusion state it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.engine.verdict import Judgement, Standing, judgement
from projects.reports.content import checks
from projects.reports.content.blocks import CENTRE, Block, Column, Line, Paragraph, Table, Tone, Verdict
from projects.reports.content.wording import joined, sentence, subject
from projects.reports.document import Part

# A box or a row cannot run over a page. The conclusion lists the rest after its box.
MOST_ITEMS, MOST_CHARACTERS = 8, 1800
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
    standards = list(map(str, part.result.standards.values()))
    return Entry(subject(part.result), part.revision, standards, verdict(part), bool(part.overturned_by))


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


def of_project(entries: Sequence[Entry]) -> Verdict:
    counts = Counter(one.verdict.standing for one in entries)
    worst = next(standing for standing in WORST_FIRST if counts[standing])
    figures = [
        (_("Calculations that fail: %(part)d of %(count)d."), counts["fail"]),
        (_("Calculations with reservations: %(part)d of %(count)d."), counts["reserved"]),
        (_("Saved results that are overturned: %(part)d of %(count)d."), sum(one.overturned for one in entries)),
    ]
    details = [words % {"part": part, "count": len(entries)} for words, part in figures if part]
    items = [
        _("Calculation %(number)d. %(text)s") % {"number": number, "text": item}
        for number, one in sorted(enumerate(entries, 1), key=lambda pair: not pair[1].overturned)
        for item in ([one.verdict.details, *one.verdict.items[:1]] if one.overturned else one.verdict.items)
    ]
    all_pass = _("All calculations pass (%(count)d).") % {"count": len(entries)}
    return Verdict(worst, str(Judgement(worst).title).upper(), " ".join(details) or all_pass, items)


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


def calculations(entries: Sequence[Entry]) -> Table:
    columns = [
        Column(pgettext("report", "No."), 9, CENTRE),
        Column(pgettext("report", "Calculation"), 46),
        Column(pgettext("report", "Revision"), 17, CENTRE),
        Column(_("Governing check and reservations"), 75),
        Column(pgettext("report", "Verdict"), 28, CENTRE),
    ]
    rows = []
    for number, one in enumerate(entries, 1):
        stated = shortened(one.verdict)
        cells = [str(number), one.subject, joined([one.revision]), " ".join([stated.details, *stated.items])]
        rows.append(Line([*cells, stated.headline.capitalize()], TONES[stated.standing]))
    mention = _("Table %(number)d lists the calculations and their results.")
    return Table(_("Calculations of the project"), columns, rows, mention)
