"""What the joint can bear, and how to tighten it, as the stored figures have it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.design.chart import envelope_svg, loads_svg
from calculations.design.envelope import Envelope, Point
from calculations.design.loads import LoadLimits
from calculations.design.pressure import GreatestPressure, held_in
from calculations.design.tightening.card import Card, general_notes
from calculations.engine.customary import Customary
from calculations.engine.result import Result
from calculations.engine.text import Text
from projects.reports.content import digits
from projects.reports.content.blocks import CENTRE, Block, Column, Figure, Line, Paragraph, Table
from projects.reports.content.units import Units
from projects.reports.content.wording import joined, lowered, sentence
from projects.reports.searches import Capacity

CHART_ROOM = (130, 65)


def conclusions(found: Capacity | None, result: Result, units: Units) -> Iterator[Block]:
    if not found:
        yield Paragraph(
            _(
                "The greatest pressure and the tightening are not given, because today's program and reference "
                "data do not reproduce the saved result."
            )
        )
        return
    if found.greatest:
        yield _pressures(found.greatest, units)
    # The verdict has stated the calculation's own reservations.
    stated = {str(reservation.message) for reservation in result.reservations}
    names: dict[str, list[Text]] = {}
    for one in found.greatest:
        added = tuple(r for r in one.reservations if str(r.message) not in stated)
        if one.pressure and (caveat := replace(one, reservations=added).caveat):
            names.setdefault(str(caveat), []).append(one.name)
    for words, some in names.items():
        yield Paragraph(
            sentence(joined([joined(some) if len(some) < len(found.greatest) else None, words], ". ")), "note"
        )
    # A card's general notes are about its passes, which a report does not give.
    said = set(map(str, general_notes(result)))
    for occasion, card in found.cards:
        notes = [note for note in card.notes if str(note) not in said]
        yield from _tightening(occasion, replace(card, notes=notes, us_units=units.is_us))


def held(found: Capacity) -> list[str]:
    """Return what the searches kept constant, each sentence once."""
    conditions = [*held_in(found.greatest), *(note for one in found.envelopes for note in one.notes)]
    return list(dict.fromkeys(map(sentence, [*conditions, *(words for one in found.loads for words in one.held)])))


def envelopes(found: Capacity, units: Units) -> Iterator[Block]:
    for envelope in found.envelopes:
        mention = _(
            "Figure %(number)d shows the allowable pressure against temperature. It is for reference: it runs "
            "past the design temperature, as far as the method and the materials' data reach."
        )
        regimes = joined(dict.fromkeys(str(mark.name) for mark in envelope.marks))
        caption = _("Allowable pressure and the duty: %(regimes)s") % {"regimes": regimes}
        yield Figure(caption, envelope_svg(envelope), CHART_ROOM, mention)
        yield _points(envelope, units)
        yield from _notes(envelope.caveats)


def external_loads(found: Capacity, units: Units) -> Iterator[Block]:
    for limits in found.loads:
        yield _loads(limits, units)
        yield from _notes(limits.caveats)
        if limits.points:
            mention = _("Figure %(number)d shows the greatest moment against the axial force, and the design loads.")
            caption = _("Allowable external loads: %(regime)s") % {"regime": limits.name}
            yield Figure(caption, loads_svg(limits), CHART_ROOM, mention)


def _notes(texts: Iterable[Text]) -> Iterator[Paragraph]:
    return (Paragraph(words, "note") for words in dict.fromkeys(map(sentence, texts)))


def _in(name: str, unit: Customary) -> str:
    return joined([name, unit.name])


def _pressures(greatest: Sequence[GreatestPressure], units: Units) -> Table:
    t, p = units.temperature, units.pressure
    columns = [
        Column(pgettext("report", "Duty"), 34),
        Column(_in(pgettext("report", "Temperature"), t), 26, CENTRE),
        Column(_in(pgettext("report", "Given pressure"), p), 24, CENTRE),
        Column(_in(pgettext("report", "Greatest pressure"), p), 24, CENTRE),
        Column(pgettext("report", "Limited by"), 67),
    ]
    rows = []
    for one in greatest:
        duty = [str(one.name), digits.figure(t.of(one.temperature)), digits.figure(p.of(one.duty_pressure))]
        cells = [*duty, digits.greatest(one.pressure and p.of(one.pressure)), str(one.limit)]
        rows.append(Line(cells, "plain" if one.covers_duty else "alarm"))
    mention = _("The greatest allowable pressure is given in table %(number)d.")
    return Table(_("Greatest allowable pressure"), columns, rows, mention)


def _tightening(occasion: Text, card: Card) -> Iterator[Block]:
    titles = [
        pgettext("tightening", "Least"),
        pgettext("tightening", "Recommended"),
        pgettext("tightening", "Greatest"),
    ]
    columns = [Column(pgettext("report", "Quantity"), 85), *(Column(title, 30, CENTRE) for title in titles)]
    rows = [Line([str(name), *figures]) for name, *figures in card.window]
    if card.tensioner:
        rows.append(Line([_("Hydraulic tensioner: its load on one stud")]))
        rows += [Line([sentence(turn).removesuffix("."), "—", load, "—"]) for turn, load, _oil in card.tensioner]
    mention = _("The tightening load and torque are given in table %(number)d.")
    if not card.torques:
        mention = _("The tightening load is given in table %(number)d.")
    yield Table(joined([_("Tightening of the bolts"), lowered(occasion)], ": "), columns, rows, mention)
    # Where no load meets both limits, the card's first note says what to do.
    warnings, notes = card.notes[: card.is_empty], card.notes[card.is_empty :]
    yield from (Paragraph(sentence(warning), "alarm") for warning in warnings)
    if notes:
        yield Paragraph(joined(map(sentence, notes), " "), "note")
    yield from _notes(reservation.message for reservation in card.reservations)


def _loads(limits: LoadLimits, units: Units) -> Table:
    columns = [
        Column(pgettext("report", "Load"), 50),
        Column(pgettext("load", "Design"), 22, CENTRE),
        Column(pgettext("load", "Greatest"), 24, CENTRE),
        Column(pgettext("report", "Limited by"), 79),
    ]
    loads = [
        (pgettext("report", "Bending moment"), units.moment, abs(limits.entered_moment)),
        (pgettext("report", "Tensile force"), units.force, max(limits.entered_force, 0)),
        (pgettext("report", "Compressive force"), units.force, max(-limits.entered_force, 0)),
    ]
    rows = []
    for (name, unit, entered), row in zip(loads, limits.rows, strict=True):
        value = row.found.value
        greatest = row.greatest if value is None or row.found.is_unlimited else digits.greatest(unit.of(value))
        cells = [_in(name, unit), digits.figure(unit.of(entered)), greatest, str(row.found.limit)]
        rows.append(Line(cells, "plain" if row.covers_duty else "alarm"))
    caption = _("Greatest external loads: %(regime)s") % {"regime": limits.name}
    return Table(caption, columns, rows, _("The greatest external loads are given in table %(number)d."))


def _points(found: Envelope, units: Units) -> Table:
    t, p = units.temperature, units.pressure
    pressure = _("Allowable external pressure") if found.is_external else pgettext("report", "Allowable pressure")
    columns = [
        Column(_in(pgettext("report", "Temperature"), t), 30, CENTRE),
        Column(_in(pressure, p), 35, CENTRE),
        Column(pgettext("report", "Limited by"), 110),
    ]
    rows = [Line([digits.figure(t.of(point.temperature)), _span(point, p), str(point.limit)]) for point in found.rows]
    return Table(_("Points of the envelope"), columns, rows, _("Its points are given in table %(number)d."))


def _span(point: Point, unit: Customary) -> str:
    least = digits.figure(unit.of(point.least)) if point.least else None
    return joined([least, digits.greatest(point.greatest and unit.of(point.greatest))], " … ")
