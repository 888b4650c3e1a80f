"""The greatest allowable pressure over the whole range of temperatures."""

from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from calculations.case.base import Case
from calculations.common.fitness import GASKET_TEMPERATURE
from calculations.common.properties import ROOM_TEMPERATURE
from calculations.design.duty import Duty, are_tests_coupled, is_coupled, service_duties
from calculations.design.limits import MOST_CHARTS, most_charts
from calculations.design.pressure import RANGE_END, span_of
from calculations.design.variation import attempt, offers_of, reservations_of, summarised, varied
from calculations.engine.result import Reservation
from calculations.engine.text import Text

STEP = 50
HOTTEST = 1000
MAX_POINTS = 60
MAX_ENVELOPES = MOST_CHARTS
# A straight stretch of the line may overstate the pressure by this share; otherwise it is divided.
SAG = 0.01


class Point(NamedTuple):
    """Magnitudes of pressure: all from `least` to `greatest` pass. Both are None where none does."""

    temperature: float
    least: float | None
    greatest: float | None
    limit: Text
    # Whether a check fails at low pressures too.
    has_floor: bool = False
    # Those of the case at the greatest pressure.
    reservations: tuple[Reservation, ...] = ()
    # The pressure that the object's own standard rates it for, if any.
    rated: float | None = None


class Mark(NamedTuple):
    name: Text
    temperature: float
    pressure: float
    passed: bool


@dataclass(frozen=True)
class Envelope:
    """`marks` are the duties that differ from each other only in pressure and temperature."""

    points: tuple[Point, ...]
    marks: tuple[Mark, ...]
    is_external: bool
    notes: tuple[Text, ...]

    @property
    def rows(self) -> list[Point]:
        """The points for a table: round temperatures, the duties and both ends."""
        named = {self.points[0].temperature, self.points[-1].temperature, *(mark.temperature for mark in self.marks)}
        return [point for point in self.points if point.temperature % STEP == 0 or point.temperature in named]

    @property
    def caveats(self) -> list[Text]:
        """The reservations of the points, each kind once, with its temperatures."""
        passing = (point for point in self.points if point.greatest)
        return summarised([(Text("{value} °C", value=point.temperature), point.reservations) for point in passing])


def envelopes(resolved: Case) -> list[Envelope]:
    """Return one for each set of operating regimes with the same loads, or of tests if the case has nothing else."""
    groups: dict[object, list[Duty]] = {}
    for duty in service_duties(resolved):
        groups.setdefault(_conditions(duty), []).append(duty)
    most, notes = most_charts(resolved), []
    if len(groups) > most:
        notes.append(Text("Sets of loads with an envelope: the first {count} of {all}.", count=most, all=len(groups)))
    return [_envelope(group, notes) for group in list(groups.values())[:most]]


def _conditions(duty: Duty) -> object:
    regime = duty.point
    if not duty.number or are_tests_coupled(duty.case) or regime.part_temperatures:
        return duty.number
    return regime.kind, duty.is_external, regime.axial_force, regime.bending_moment, regime.pressure_flange2


def _envelope(group: list[Duty], notes: list[Text]) -> Envelope:
    duty = _leader(group)
    marks = _marks(group)
    hottest, end = _hottest(duty.alone(), max(mark.temperature for mark in marks))
    coldest = min(ROOM_TEMPERATURE, *(mark.temperature for mark in marks))
    # With companions every point runs them all, and the line is not theirs anyway.
    given = [one.point.temperature for one in ([duty] if duty.companions else group)]
    round_ones = range(ceil(coldest / STEP) * STEP, int(hottest) + 1, STEP)
    points: list[Point] = []
    for temperature in sorted({coldest, hottest, *given, *map(float, round_ones)}):
        _extend(points, duty, _point(duty, temperature, points[-1].greatest if points else None))
    notes = [*duty.held(), *notes]
    if len(group) > 1 and is_coupled(duty.case):
        notes.append(Text("The line is that of “{name}”. The other regimes are only marked on it.", name=duty.name))
    if getattr(duty.point, "part_temperatures", None):
        notes.append(Text("The given temperatures of the parts follow that of the wall in proportion."))
    if end:
        message = Text(
            "To show the margin in temperature, the line is drawn up to {temperature} °C: {reason}.",
            temperature=hottest,
            reason=end,
        )
        notes.append(message)
    notes.append(Text("Only the points are calculated. Whether the materials suit the medium is not checked."))
    return Envelope(tuple(points), marks, duty.is_external, tuple(notes))


def _leader(group: list[Duty]) -> Duty:
    """Return the regime to vary: one that fails by itself, since no pressure passes while that one is held."""
    if len(group) == 1:
        return group[0]
    failing = (duty for duty in group if not attempt(varied(duty.case, {"regimes": [duty.point]})).passed)
    return next(failing, group[0])


def _marks(group: list[Duty]) -> tuple[Mark, ...]:
    """A mark passes if its own checks hold, so that the regime at fault stands out among those tightened with it."""
    failed = {check.regime for check in attempt(group[0].case).checks if check.failed}
    return tuple(
        Mark(duty.name, duty.point.temperature, abs(duty.point.pressure), not failed & {0, duty.number})
        for duty in group
    )


def _hottest(duty: Duty, known: float) -> tuple[float, Text | None]:
    """Return the last whole degree that the method, the tables and the gasket allow, and why it is the last."""
    low, high, reason = int(known // 1), HOTTEST + 1, None
    while high - low > 1:
        middle = (low + high) // 2
        trial = duty.at_temperature(float(middle)).trial()
        if trial.refusal:
            high, reason = middle, Text("the end of the materials' tables or of the method's scope")
        elif any(check.failed and check.rule == GASKET_TEMPERATURE.key for check in trial.checks):
            high, reason = middle, Text("the limit of the gasket")
        else:
            low = middle
    return max(float(low), known), reason


def _point(duty: Duty, temperature: float, guess: float | None) -> Point:
    heated = duty.at_temperature(temperature)
    span = span_of(heated, guess)
    beyond = span.above if span else offers_of(duty.case).pressure_range[0]
    stop = None if beyond is None else heated.at_pressure(beyond)
    check = stop.limit_beyond(heated.at_pressure(span.greatest)) if stop and span else None
    limit = (heated.obstacle(stop, check) if stop else None) or RANGE_END
    rated = None if duty.is_external or duty.is_test else offers_of(duty.case).rated_pressure(duty.case, temperature)
    if span is None:
        return Point(temperature, None, None, limit, rated=rated)
    reservations = reservations_of(heated.with_pressure(span.greatest).case)
    return Point(temperature, span.least, span.greatest, limit, span.below is not None, reservations, rated)


def _extend(points: list[Point], duty: Duty, new: Point) -> None:
    """Add a point, and before it more points where the curve is not straight."""
    if points and len(points) < MAX_POINTS and new.temperature - points[-1].temperature >= 2:
        last = points[-1]
        if not _is_straight(duty.alone(), last, new):
            _extend(points, duty, _point(duty, (last.temperature + new.temperature + 1) // 2, last.greatest))
            _extend(points, duty, new)
            return
    points.append(new)


def _is_straight(duty: Duty, left: Point, right: Point) -> bool:
    if left.least is None or left.greatest is None or right.least is None or right.greatest is None:
        return left.greatest == right.greatest
    for share in (0.5, 0.1, 0.9):
        heated = duty.at_temperature(left.temperature + share * (right.temperature - left.temperature))
        pressures = [(1 - SAG) * (left.greatest + share * (right.greatest - left.greatest))]
        if left.has_floor or right.has_floor:
            pressures.append((1 + SAG) * (left.least + share * (right.least - left.least)))
        if not all(heated.at_pressure(pressure).passed for pressure in pressures):
            return False
    return True
