"""What the joint can bear, and how to tighten it. These alone are calculated when the report is made."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.case.base import Case
from calculations.design.chart import envelope_svg, loads_svg
from calculations.design.duty import duties, service_duties
from calculations.design.envelope import Envelope, Point, envelopes
from calculations.design.loads import LoadLimits, load_limits
from calculations.design.pressure import greatest_of, held_in
from calculations.design.tightening import cards_of
from calculations.engine.text import Joined, Text
from calculations.flange.design.cures import cures_in_words
from calculations.services import Outcome, parse
from materials import lookup
from projects.rechecks import changes
from projects.reports.content import digits
from projects.reports.content.blocks import CENTRE, Block, Column, Figure, Line, Paragraph, Table
from projects.reports.content.wording import joined, sentence
from projects.reports.document import Part

CHART_ROOM = (130, 65)


class Capacity:
    """It has nothing to say of a result that today's program overturns or does not reproduce."""

    def __init__(self, part: Part, *, with_tests: bool) -> None:
        self.part = part
        self.case = changes.reproduced(part.case, part.result) if part.is_current else None
        self.greatest = greatest_of((duties if with_tests else service_duties)(self.case)) if self.case else []
        # What the searches keep constant, for the annex.
        self.held = [sentence(words) for words in held_in(self.greatest)]

    def conclusions(self) -> Iterator[Block]:
        if not self.case:
            yield Paragraph(
                _(
                    "The greatest pressure and the tightening are not given, because today's program and reference "
                    "data do not reproduce the saved result."
                )
            )
            return
        yield self._pressures()
        # The verdict has stated the calculation's own reservations.
        stated = {str(reservation.message) for reservation in self.part.result.reservations}
        for one in self.greatest:
            added = tuple(r for r in one.reservations if str(r.message) not in stated)
            if one.pressure and (caveat := replace(one, reservations=added).caveat):
                yield from _caveats([Joined(". ", one.name, caveat) if len(self.greatest) > 1 else caveat])
        yield from self._tightening(self.case)

    def cures(self) -> Iterator[Paragraph]:
        """Yield what would make a failing standard pipe flange pass."""
        if self.case and self.part.entered and not self.part.result.passed:
            outcome = Outcome(parse(self.part.entered), self.case, self.part.result)
            if words := cures_in_words(outcome, lookup.current()):
                yield Paragraph(sentence(words))

    def envelopes(self) -> Iterator[Block]:
        for found in envelopes(self.case) if self.case else ():
            mention = _(
                "Figure %(number)d shows the allowable pressure against temperature. It is for reference: it runs "
                "past the design temperature, as far as the method and the materials' data reach."
            )
            caption = _("Allowable pressure and the duty: %(regimes)s") % {
                "regimes": joined(m.name for m in found.marks)
            }
            yield Figure(caption, envelope_svg(found), CHART_ROOM, mention)
            yield _points(found)
            yield from _caveats(found.caveats)
            self._hold(found.notes)

    def external_loads(self) -> Iterator[Block]:
        for limits in load_limits(self.case) if self.case else ():
            yield _loads(limits)
            yield from _caveats(limits.caveats)
            if limits.points:
                mention = _(
                    "Figure %(number)d shows the greatest moment against the axial force, and the design loads."
                )
                caption = _("Allowable external loads: %(regime)s") % {"regime": limits.name}
                yield Figure(caption, loads_svg(limits), CHART_ROOM, mention)
            self._hold(limits.held)

    def _hold(self, conditions: Iterable[Text]) -> None:
        self.held += [words for words in map(sentence, conditions) if words not in self.held]

    def _pressures(self) -> Table:
        columns = [
            Column(pgettext("report", "Duty"), 34),
            Column(pgettext("report", "Temperature, °C"), 26, CENTRE),
            Column(_("Given pressure, MPa"), 24, CENTRE),
            Column(_("Greatest pressure, MPa"), 24, CENTRE),
            Column(pgettext("report", "Limited by"), 67),
        ]
        rows = []
        for one in self.greatest:
            duty = [str(one.name), digits.figure(one.temperature), digits.figure(one.duty_pressure)]
            rows.append(
                Line([*duty, digits.greatest(one.pressure), str(one.limit)], "plain" if one.covers_duty else "alarm")
            )
        mention = _("The greatest allowable pressure is given in table %(number)d.")
        return Table(_("Greatest allowable pressure"), columns, rows, mention)

    def _tightening(self, case: Case) -> Iterator[Block]:
        rows, cards = [], cards_of(case)
        for occasion, card in cards:
            rows.append(Line([str(occasion)]))
            rows += [Line([str(name), *figures]) for name, *figures in card.window]
            rows += [Line([f"{_('Hydraulic tensioner')}, {turn}", "", load, ""]) for turn, load, _oil in card.tensioner]
        if rows:
            titles = [
                pgettext("tightening", "Least"),
                pgettext("tightening", "Recommended"),
                pgettext("tightening", "Greatest"),
            ]
            columns = [Column(pgettext("report", "Quantity"), 85), *(Column(title, 30, CENTRE) for title in titles)]
            mention = _("The tightening load and torque are given in table %(number)d.")
            yield Table(_("Tightening of the bolts"), columns, rows, mention)
            yield Paragraph(
                _("A torque depends on friction and is an estimate. The load is what must be reached."), "note"
            )
            yield from _caveats(reservation.message for _occasion, card in cards for reservation in card.reservations)


def _caveats(texts: Iterable[Text]) -> Iterator[Paragraph]:
    return (Paragraph(words, "note") for words in dict.fromkeys(map(sentence, texts)))


def _loads(limits: LoadLimits) -> Table:
    columns = [
        Column(pgettext("report", "Load"), 50),
        Column(pgettext("load", "Design"), 22, CENTRE),
        Column(pgettext("load", "Greatest"), 24, CENTRE),
        Column(pgettext("report", "Limited by"), 79),
    ]
    rows = [
        Line([str(row.name), row.entered, row.greatest, str(row.found.limit)], "plain" if row.covers_duty else "alarm")
        for row in limits.rows
    ]
    caption = _("Greatest external loads: %(regime)s") % {"regime": limits.name}
    return Table(caption, columns, rows, _("The greatest external loads are given in table %(number)d."))


def _points(found: Envelope) -> Table:
    columns = [
        Column(pgettext("report", "Temperature, °C"), 30, CENTRE),
        Column(
            _("Allowable external pressure, MPa") if found.is_external else _("Allowable pressure, MPa"), 35, CENTRE
        ),
        Column(pgettext("report", "Limited by"), 110),
    ]
    rows = [Line([digits.figure(point.temperature), _span(point), str(point.limit)]) for point in found.rows]
    return Table(_("Points of the envelope"), columns, rows, _("Its points are given in table %(number)d."))


def _span(point: Point) -> str:
    return joined([digits.figure(point.least) if point.least else None, digits.greatest(point.greatest)], " … ")
