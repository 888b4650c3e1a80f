"""The greatest allowable pressure."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from calculations.case.base import Case
from calculations.design.duty import Duty, Ends, duties
from calculations.design.limits import count_regimes
from calculations.design.search import edge, midway, reach
from calculations.design.variation import new_warnings, offers_of, reservations_as_json, reservations_of
from calculations.engine.refusal import Notice
from calculations.engine.result import Check, Reservation
from calculations.engine.text import Joined, Text
from calculations.engine.verdict import Standing, standing_of

# With more regimes, a simulation at each one's greatest pressure would take minutes.
MOST_CONCLUDED = 5
_NOT_SIMULATED = Text("With so many regimes, the greatest pressures are not simulated.")
RANGE_END = Text("The end of the range of pressures that a case may state.")


class Span(NamedTuple):
    """Every pressure from `least` to `greatest` passes; `below` and `above` are the nearest that do not."""

    least: float
    greatest: float
    below: float | None
    above: float | None


@dataclass(frozen=True)
class GreatestPressure:
    """`pressure` is negative for external pressure, and None for a joint that fails whatever the pressure.

    `limit` words what stops it: `check`, or the scope of the method. A seal may also fail at a low design pressure;
    then `least` and `least_limit` say where the passing range begins.
    """

    key: str
    name: Text
    duty_pressure: float
    temperature: float
    pressure: float | None
    check: Check | None
    limit: Text
    held: tuple[Text, ...]
    least: float | None = None
    least_limit: Text | None = None
    # The warnings that the case gains at that pressure.
    cautions: tuple[Text, ...] = ()
    # All the reservations that the case has at that pressure.
    reservations: tuple[Reservation, ...] = ()

    @property
    def covers_duty(self) -> bool:
        return self.pressure is not None and (self.least or 0) <= abs(self.duty_pressure) <= abs(self.pressure)

    @property
    def standing(self) -> Standing:
        """Red if the entered pressure is not allowable, and amber if the greatest one has reservations."""
        return standing_of("pass" if self.covers_duty else "fail", bool(self.reservations))

    @property
    def caveat(self) -> Text | None:
        if self.pressure is None:
            return Text("{name}: no pressure is allowable. {limit}", name=self.name, limit=self.limit)
        reserved = dict.fromkeys(reservation.message for reservation in self.reservations)
        caveats = [Text("Reservations at the greatest pressure."), *reserved] if reserved else []
        return Joined(" ", *caveats, *self.remarks) if caveats or self.remarks else None

    @property
    def remarks(self) -> list[Text]:
        """What else must be said with the figure: the lower end of the range, and the new warnings."""
        remarks = [Text("Warnings at the greatest pressure."), *self.cautions] if self.cautions else []
        if self.least is None:
            return remarks
        floor = Text(
            "With a design pressure below {least} MPa the seal fails too: {limit}.",
            least=self.least,
            limit=self.least_limit,
        )
        return [floor, *remarks]

    def as_json(self) -> dict[str, Any]:
        return {
            "pressure": self.pressure,
            "least_pressure": self.least,
            "check": self.check.key if self.check else None,
            "limit": str(self.limit),
            "cautions": [str(caution) for caution in self.cautions],
            "reservations": reservations_as_json(self.reservations),
            "held": [str(sentence) for sentence in self.held],
        }


def greatest_pressures(resolved: Case) -> list[GreatestPressure]:
    """Return one for each regime that the method calculates, or one for the design point."""
    return greatest_of(duties(resolved))


def greatest_of(every: list[Duty]) -> list[GreatestPressure]:
    """Return the greatest pressures of some duties of one case."""
    warnings = every[0].trial().warnings if every else ()
    return [_greatest(duty, warnings) for duty in every]


def with_greatest(output: dict[str, Any], found: list[GreatestPressure]) -> dict[str, Any]:
    """A result's JSON with the greatest pressures among its values: 0, and a warning, where none is allowable."""
    if not found:
        return output
    return {
        **output,
        "values": {**output["values"], **{one.key: one.pressure or 0.0 for one in found}},
        "warnings": [*output["warnings"], *(str(one.caveat) for one in found if one.caveat)],
        "max_pressures": {one.key: one.as_json() for one in found},
    }


def describe_greatest(found: list[GreatestPressure]) -> list[str]:
    """Indented lines for a terminal."""
    stated = [
        Text(
            "{name}: the greatest pressure is {value} MPa. {limit}", name=one.name, value=one.pressure, limit=one.limit
        )
        for one in found
        if one.pressure is not None
    ]
    return [f"  {line}" for line in [*stated, *(one.caveat for one in found if one.caveat), *held_in(found)]]


def held_in(found: list[GreatestPressure]) -> list[Text]:
    """What was held constant, each sentence once, and named by regime unless it is true of all."""
    sentences = dict.fromkeys(sentence for one in found for sentence in one.held)
    owners = {sentence: [one.name for one in found if sentence in one.held] for sentence in sentences}
    return [
        sentence if len(names) == len(found) else Joined(". ", Joined(", ", *names), sentence)
        for sentence, names in owners.items()
    ]


def passing_span(duty: Duty, guess: float | None = None) -> Span | None:
    """Return the magnitudes of pressure that pass. A case that fails without pressure has none."""
    start, ceiling = offers_of(duty.case).pressure_range
    least, below = start, None
    if not duty.at_pressure(start).passed:
        inside = _any_passing(duty, start, ceiling) if start else None
        if inside is None:
            return None
        least, below = edge(duty.at_pressure, inside, start)
    greatest, above = reach(duty.at_pressure, least, guess or abs(duty.point.pressure) or 1.0, ceiling)
    return Span(least, greatest, below, above) if greatest > 0 else None


def span_of(duty: Duty, guess: float | None = None) -> Span | None:
    """Return `passing_span`, found with as few of the other regimes as will do."""
    if not duty.number:
        return passing_span(duty, guess)

    def find(narrowed: Duty) -> Ends:
        span = passing_span(narrowed, guess)
        return (
            ((span.least, span.greatest), (span.above,) if span.above else ())
            if span
            else ((), (0.0, abs(duty.point.pressure)))
        )

    passing, failing = duty.search(Duty.with_pressure, find)
    return Span(passing[0], passing[1], None, failing[0] if failing else None) if passing else None


def _any_passing(duty: Duty, low: float, high: float) -> float | None:
    """Some of a seal's limits grow with the pressure, so what fails at the lowest one may hold higher up."""
    too_low = {check.key for check in duty.at_pressure(low).checks if check.failed}
    value = duty.point.pressure if too_low else None
    while value is not None:
        trial = duty.at_pressure(value)
        if trial.passed:
            return value
        if trial.checks and all(check.key in too_low for check in trial.checks if check.failed):
            low = value
        else:
            high = value
        value = midway(low, high)
    return None


def _greatest(duty: Duty, warnings: tuple[Notice, ...]) -> GreatestPressure:
    span = span_of(duty)
    fails_unloaded = not span and not offers_of(duty.case).pressure_range[0] and not duty.at_pressure(0).passed
    beyond = span.above if span else 0.0 if fails_unloaded else abs(duty.point.pressure)
    # The whole case runs here, so that the check bears the number of its own regime.
    stop = None if beyond is None else duty.at_pressure(beyond)
    last = duty.at_pressure(span.greatest) if span else None
    check = stop and (stop.limit_beyond(last) if last else stop.worst_failure)
    limit = (duty.obstacle(stop, check) if stop else None) or RANGE_END
    conclude = count_regimes(duty.case) <= MOST_CONCLUDED
    return GreatestPressure(
        key=f"regime{duty.number}.max_pressure" if duty.number else "max_pressure",
        name=duty.name,
        duty_pressure=duty.point.pressure,
        temperature=duty.point.temperature,
        pressure=(-span.greatest if duty.is_external else span.greatest) if span else None,
        check=check or None,
        limit=Text("Fails even without pressure: {limit}", limit=limit) if fails_unloaded else limit,
        held=(*duty.held(), *[_NOT_SIMULATED] * (not conclude and getattr(duty.case, "simulate", False))),
        least=span.least if span and span.below else None,
        least_limit=duty.at_pressure(span.below).obstacle if span and span.below else None,
        cautions=new_warnings(warnings, last.warnings) if last else (),
        reservations=reservations_of(duty.with_pressure(span.greatest).case, conclude=conclude) if span else (),
    )
