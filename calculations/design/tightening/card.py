"""What a card holds, and its two tables."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from typing import NamedTuple

from calculations.common.properties import inline
from calculations.design import formulas as f
from calculations.design.fasteners import fasteners_in_words
from calculations.design.search import round_to
from calculations.engine.numbers import format_number
from calculations.engine.refusal import refusal
from calculations.engine.result import Reservation, Result
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.text import FixedText, Joined, Text
from materials.inline import Material

# The key of the occasion that serves all regimes.
ALL = "all"
DIGITS = 4
SHARES = (0.3, 0.6, 1.0, 1.0)
IN_TURN = (Text("Crosswise"), Text("Crosswise"), Text("Crosswise"), Text("Round the circle"))
AT_ONCE = (Text("All at once"),) * len(SHARES)


class Load(NamedTuple):
    """One tightening load in every measure, in N, mm and MPa.

    The torques are None where a wrench is not allowed, and the elongation where the bolts' compliance is not known.
    """

    total: float
    force: float
    stress: float
    dry_torque: float | None
    lubricated_torque: float | None
    elongation: float | None


class Bolting(NamedTuple):
    """Numbers of a sheet: count, diameter, nut factor, total section and compliance."""

    n: float
    d: float
    k: float | None
    A: float
    y: float | None


class BoltFormulas(NamedTuple):
    stress: Formula[float, float]
    dry_torque: Formula[float, float, float, float]
    lubricated_torque: Formula[float]


PLAIN_FORMULAS = BoltFormulas(f.bolt_stress, f.dry_torque, f.lubricated_torque)


class Measure(NamedTuple):
    name: Text
    # From the units of the calculation to the fitter's.
    scale: float
    # The heading in the table of passes, for those that have a column there.
    short_name: Text | None = None


MEASURES = {
    "total": Measure(Text("Load of all bolts, kN"), 1e-3),
    "force": Measure(Text("Force in one bolt, kN"), 1e-3, Text("Force, kN")),
    "stress": Measure(Text("Stress in a bolt, MPa"), 1),
    "dry_torque": Measure(Text("Torque without a lubricant, N·m"), 1e-3, Text("Dry, N·m")),
    "lubricated_torque": Measure(Text("Torque with a lubricant, N·m"), 1e-3, Text("Lubricated, N·m")),
    "elongation": Measure(Text("Elongation of a bolt, mm"), 1),
}


@dataclass(frozen=True)
class Card:
    count: int
    facts: list[tuple[Text, Text]]
    least: Load
    target: Load
    most: Load
    notes: list[Text]
    derivation: Result
    all_at_once: bool = False
    # Those that the target load adds to the calculation's own.
    reservations: tuple[Reservation, ...] = ()

    @property
    def window(self) -> list[tuple[Text, str, str, str]]:
        """The ends are rounded inwards, unless that would make them cross."""
        rows = []
        for field, one in self._measures.items():
            least, target, most = (getattr(load, field) * one.scale for load in (self.least, self.target, self.most))
            least = round_to(least, ROUND_CEILING, DIGITS)
            most = max(least, round_to(most, ROUND_FLOOR, DIGITS))
            target = min(max(least, round_to(target, ROUND_HALF_EVEN, DIGITS)), most)
            rows.append((one.name, format_number(least), format_number(target), format_number(most)))
        return rows

    @property
    def pass_columns(self) -> list[Text | None]:
        return [one.short_name for one in self._pass_measures.values()]

    @property
    def passes(self) -> list[tuple[Text, int, list[str]]]:
        """The order, the percentage and the figures. A full pass repeats those of the window, digit for digit."""
        printed = {name: target for name, _least, target, _most in self.window}
        rows = []
        for order, share in zip(AT_ONCE if self.all_at_once else IN_TURN, SHARES, strict=True):
            figures = [
                printed[one.name] if share == 1 else format_number(share * getattr(self.target, field) * one.scale, 3)
                for field, one in self._pass_measures.items()
            ]
            rows.append((order, round(100 * share), figures))
        return rows

    @property
    def _pass_measures(self) -> dict[str, Measure]:
        if self.all_at_once:
            return {"force": MEASURES["force"]}
        return {field: one for field, one in self._measures.items() if one.short_name}

    @property
    def _measures(self) -> dict[str, Measure]:
        return {field: one for field, one in MEASURES.items() if getattr(self.target, field) is not None}


def measure(sheet: Sheet, bolting: Bolting, total: float, formulas: BoltFormulas = PLAIN_FORMULAS) -> Load:
    n, d, k, A, y = bolting
    sheet.section(Text("One bolt"), context=Text("under a total load of {load} N", load=float(total)))
    force, stress = sheet.calc(f.bolt_force, total, n), sheet.calc(formulas.stress, total, A)
    dry = None if k is None else sheet.calc(formulas.dry_torque, k, total, d, n)
    lubricated = None if dry is None else sheet.calc(formulas.lubricated_torque, dry)
    return Load(total, force, stress, dry, lubricated, None if y is None else sheet.calc(f.elongation, total, y))


def fasteners_fact(count: int, diameter: float, kind: Text, steel: str | Material) -> tuple[Text, Text]:
    size = FixedText(fasteners_in_words(count, diameter))
    return Text("Fasteners"), Joined(", ", kind, size, inline(steel).name)


def duty_in_words(name: Text | str, pressure: float, temperature: float) -> Text:
    return Text(
        "{name}: {pressure} MPa, {temperature} °C", name=name, pressure=float(pressure), temperature=float(temperature)
    )


def refuse_failing(result: Result) -> None:
    if not result.passed:
        raise refusal("", Text("The calculation does not pass, so it has no tightening card."))


def general_notes(result: Result) -> list[Text]:
    notes = [Text("The passes and their order are common practice, not a demand of the standard.")]
    if result.warnings:
        notes.append(Text("Warnings in the calculation: {count}. Read them before use.", count=len(result.warnings)))
    return notes
