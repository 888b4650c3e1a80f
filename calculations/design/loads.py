"""The greatest bending moment and axial force that a joint bears at its duty."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_FLOOR
from typing import Any, NamedTuple

from calculations.case.base import Case
from calculations.design.duty import Duty, Ends, regimes_of, service_duties
from calculations.design.limits import most_charts
from calculations.design.search import reach, round_to
from calculations.design.variation import reservations_as_json, reservations_of, summarised
from calculations.engine.display import KILONEWTON, KILONEWTON_METRE, DisplayUnit
from calculations.engine.numbers import format_number, rounded
from calculations.engine.result import Check, Reservation
from calculations.engine.text import Joined, Text

# The greatest magnitudes that a case may state, in N and N·mm.
MOST_FORCE, MOST_MOMENT = 1e10, 1e13
# The number of charts times the number of operating regimes.
MOST_RUN_AT_ONCE = 9
# The chart has so many stretches on the side of tension, and half as many on that of compression.
STRETCHES = 6


class Greatest(NamedTuple):
    """A magnitude in N or N·mm that passes, as does every smaller one. `value` is None if not even 0 passes."""

    value: float | None
    limit: Text
    check: Check | None = None
    reservations: tuple[Reservation, ...] = ()

    @property
    def is_unlimited(self) -> bool:
        return self.value in (MOST_FORCE, MOST_MOMENT) and self.check is None

    def as_json(self) -> dict[str, Any]:
        return {
            "value": self.value,
            "check": self.check.key if self.check else None,
            "limit": str(self.limit),
            "reservations": reservations_as_json(self.reservations),
        }


class LoadPoint(NamedTuple):
    """A force in N, positive in tension, and the greatest moment that passes with it, in N·mm."""

    force: float
    moment: float
    reservations: tuple[Reservation, ...] = ()


class Row(NamedTuple):
    """A line of the table of greatest loads, in kN and kN·m, in the active language."""

    name: Text
    entered: str
    greatest: str
    covers_duty: bool
    found: Greatest


@dataclass(frozen=True)
class LoadLimits:
    """The loads of one regime. `moment` is found with the entered force, and both forces with the entered moment."""

    key: str
    name: Text
    entered_force: float
    entered_moment: float
    passed: bool
    moment: Greatest
    tension: Greatest
    compression: Greatest
    # From compression to tension. Empty if the joint fails without external loads.
    points: tuple[LoadPoint, ...]
    held: tuple[Text, ...]

    @property
    def rows(self) -> list[Row]:
        force = self.entered_force
        return [
            _row(Text("Bending moment, kN·m"), abs(self.entered_moment), self.moment, KILONEWTON_METRE),
            _row(Text("Tensile force, kN"), max(force, 0), self.tension, KILONEWTON),
            _row(Text("Compressive force, kN"), max(-force, 0), self.compression, KILONEWTON),
        ]

    @property
    def caveats(self) -> list[Text]:
        """The reservations of the greatest loads and of the plotted points, each kind once."""
        named = {
            Text("the greatest moment"): self.moment,
            Text("the greatest tensile force"): self.tension,
            Text("the greatest compressive force"): self.compression,
        }
        places = [(name, found.reservations) for name, found in named.items() if found.value and found.check]
        return summarised(places + [(Text("the marked points of the chart"), one.reservations) for one in self.points])

    def as_json(self) -> dict[str, Any]:
        return {
            "entered": {"axial_force": self.entered_force, "bending_moment": self.entered_moment},
            "passed": self.passed,
            "bending_moment": self.moment.as_json(),
            "axial_force": self.tension.as_json(),
            "compressive_force": self.compression.as_json(),
            "points": [
                {"axial_force": force, "bending_moment": moment, "reservations": [one.key for one in reservations]}
                for force, moment, reservations in self.points
            ],
            "held": [str(sentence) for sentence in self.held],
        }


def load_limits(resolved: Case) -> list[LoadLimits]:
    """Return the limits of the operating regimes; of only some if there are many, and then of loaded ones first.

    A case without regimes has no external loads.
    """
    every = service_duties(resolved) if regimes_of(resolved) else []
    # Operating regimes that share a tightening all run at every point of every chart.
    most = min(max(MOST_RUN_AT_ONCE // len(every), 1), most_charts(resolved)) if every else 0
    notes = []
    if len(every) > most:
        every.sort(key=lambda duty: (not (duty.point.axial_force or duty.point.bending_moment), -duty.point.pressure))
        notes.append(Text("The greatest loads are found for {count} of the {all} regimes.", count=most, all=len(every)))
    return [_limits(duty, notes) for duty in every[:most]]


def with_load_limits(output: dict[str, Any], found: list[LoadLimits]) -> dict[str, Any]:
    """Return a result's JSON with the greatest loads among its values, 0 where none passes, and their details."""
    if not found:
        return output
    values = {}
    for one in found:
        values[f"{one.key}.max_bending_moment"] = one.moment.value or 0.0
        values[f"{one.key}.max_axial_force"] = one.tension.value or 0.0
    return {**output, "values": {**output["values"], **values}, "max_loads": {one.key: one.as_json() for one in found}}


def describe_load_limits(found: list[LoadLimits]) -> list[str]:
    """Return indented lines for a terminal."""
    lines: list[Text] = []
    for one in found:
        lines += [Joined(": ", one.name, row.name, Joined(". ", row.greatest, row.found.limit)) for row in one.rows]
        lines += [*one.caveats, *one.held]
    return [f"  {line}" for line in lines]


def _row(name: Text, entered: float, found: Greatest, unit: DisplayUnit) -> Row:
    if found.value is None:
        return Row(name, format_number(unit.of(entered)), str(Text("none passes")), False, found)
    greatest = str(Text("no limit")) if found.is_unlimited else format_number(unit.of(found.value))
    return Row(name, format_number(unit.of(entered)), greatest, entered <= found.value, found)


def _limits(duty: Duty, notes: list[Text]) -> LoadLimits:
    F, M = duty.point.axial_force, duty.point.bending_moment
    held = [
        Text(
            "The pressure is {pressure} MPa and the temperature {temperature} °C. The moment is found with the "
            "entered force, and the forces with the entered moment.",
            pressure=float(duty.point.pressure),
            temperature=float(duty.point.temperature),
        ),
        *duty.tightening(),
        Text("Shear, torsion, the pipe and its junction with the vessel are not checked."),
    ]
    tension, compression = _greatest(duty, _pulled, MOST_FORCE), _greatest(duty, _pushed, MOST_FORCE)
    # The chart runs between the greatest forces without a moment.
    ends = [_reach(_bent(duty, 0.0), way, MOST_FORCE)[0] for way in (_pulled, _pushed)] if M else None
    return LoadLimits(
        key=f"regime{duty.number}",
        name=duty.name,
        entered_force=F,
        entered_moment=M,
        passed=duty.trial().passed,
        moment=_greatest(duty, _bent, MOST_MOMENT),
        tension=tension,
        compression=compression,
        points=tuple(_points(duty, *(ends or (tension.value, compression.value)))),
        held=(*held, *notes),
    )


Loading = Callable[[Duty, float], Duty]


def _bent(duty: Duty, magnitude: float) -> Duty:
    return duty.with_values(bending_moment=magnitude)


def _pulled(duty: Duty, magnitude: float) -> Duty:
    return duty.with_values(axial_force=magnitude)


def _pushed(duty: Duty, magnitude: float) -> Duty:
    return duty.with_values(axial_force=-magnitude)


def _reach(
    duty: Duty, loaded: Loading, ceiling: float, guess: float | None = None
) -> tuple[float | None, float | None]:
    """Return the greatest magnitude that passes and the next one, which fails. Either may be None."""

    def find(narrowed: Duty) -> Ends:
        value, beyond = _reach_in(narrowed, loaded, ceiling, guess)
        return () if value is None else (0.0, value), () if beyond is None else (beyond,)

    passing, failing = duty.search(loaded, find)
    return passing[-1] if passing else None, failing[0] if failing else None


def _reach_in(duty: Duty, loaded: Loading, ceiling: float, guess: float | None) -> tuple[float | None, float | None]:
    if not loaded(duty, 0.0).trial().passed:
        return None, 0.0
    if guess is None:
        if loaded(duty, ceiling).trial().passed:
            return ceiling, None
        # Loads span many orders of magnitude, and the search grows its guess slowly.
        guess = ceiling / 1e5
        while loaded(duty, 10 * guess).trial().passed:
            guess *= 10
    return reach(lambda magnitude: loaded(duty, magnitude).trial(), 0.0, guess, ceiling)


def _greatest(duty: Duty, loaded: Loading, ceiling: float) -> Greatest:
    value, beyond = _reach(duty, loaded, ceiling)
    if beyond is None:
        return Greatest(value, Text("This load enters no check."))
    stop = loaded(duty, beyond).trial()
    check = stop.worst_failure if value is None else stop.limit_beyond(loaded(duty, value).trial())
    limit = duty.obstacle(stop, check) or Text("This load enters no check.")
    if value is None:
        return Greatest(None, Text("Fails even without this load: {limit}", limit=limit), check)
    return Greatest(value, limit, check, reservations_of(loaded(duty, value).case))


def _points(duty: Duty, tension: float | None, compression: float | None) -> list[LoadPoint]:
    if not tension:
        return []
    # Compression may be limited far away, or not at all. The chart shows as much as is of use.
    compression = min(compression or 0.0, max(tension / 2, -1.25 * duty.point.axial_force))
    forces = {rounded(tension * n / STRETCHES, 3) for n in range(STRETCHES)}
    forces |= {-round_to(compression * n / (STRETCHES // 2), ROUND_FLOOR, 3) for n in range(1, STRETCHES // 2 + 1)}
    if -compression < duty.point.axial_force < tension:
        forces.add(duty.point.axial_force)
    points: list[LoadPoint] = []
    for force in sorted(forces):
        pulled = _pulled(duty, force)
        moment, _beyond = _reach(pulled, _bent, MOST_MOMENT, (points[-1].moment or None) if points else None)
        if moment is not None:
            points.append(_point(pulled, moment))
    return [*points, _point(_pulled(duty, tension), 0.0)]


def _point(duty: Duty, moment: float) -> LoadPoint:
    return LoadPoint(duty.point.axial_force + 0.0, moment, reservations_of(_bent(duty, moment).case))
