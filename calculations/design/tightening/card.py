"""What a card holds, and its two tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from typing import NamedTuple

from calculations.common.properties import inline, title_of
from calculations.design import formulas as f
from calculations.design.fasteners import fasteners_in_words
from calculations.design.search import round_to
from calculations.design.tightening.tooling import DRY, Pull, Tooling, Torque, lubricated_torques, state_of
from calculations.engine.customary import PSI, amount
from calculations.engine.display import KILONEWTON
from calculations.engine.numbers import format_number
from calculations.engine.quantity import CELSIUS, MPA
from calculations.engine.refusal import refusal
from calculations.engine.result import Reservation, Result
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Formula
from calculations.engine.text import FixedText, Joined, Text
from config.lib.units import INCH, LBF
from materials.inline import Material

# The key of the occasion that serves all regimes.
ALL = "all"
DIGITS = 4
SHARES = (0.3, 0.6, 1.0, 1.0)
IN_TURN = (Text("Crosswise"), Text("Crosswise"), Text("Crosswise"), Text("Round the circle"))
AT_ONCE = (Text("All at once"),) * len(SHARES)


TORQUE_NOTE = Text(
    "A torque is K·d·F, and holds only for the state of the threads and nut faces that its row names. The factors K "
    "are usual values, so the torque is an estimate. The load is what must be reached."
)


class Load(NamedTuple):
    """One tightening load in every measure, in N, mm and MPa.

    The torques are None where a wrench is not allowed, and the elongation where the bolts' compliance is not known.
    `lubricated_torque` is three quarters of the dry one. A card prints `Card.torques` in its place.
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
_US_MEASURES = {
    "total": Measure(Text("Load of all bolts, lbf"), 1 / LBF),
    "force": Measure(Text("Force in one bolt, lbf"), 1 / LBF, Text("Force, lbf")),
    "stress": Measure(Text("Stress in a bolt, psi"), 1 / PSI),
    "elongation": Measure(Text("Elongation of a bolt, in"), 1 / INCH),
}
# The unit of a torque, and the factor from N·mm, by whether the units are US ones.
_TORQUE_UNITS = {False: (Text("N·m"), 1e-3), True: (FixedText("lbf·ft"), 1 / (12 * INCH * LBF))}
# Likewise of a tensioner's load and its oil pressure. Its pump's gauge is in bar.
_TOOL_UNITS = {
    False: ((KILONEWTON.name, 1e-3), (Text("bar"), 10.0)),
    True: ((FixedText("lbf"), 1 / LBF), (FixedText("psi"), 1 / PSI)),
}


class _Row(NamedTuple):
    """A measure at the least, the target and the greatest load, in the fitter's units."""

    name: Text
    short_name: Text | None
    figures: tuple[float, ...]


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
    # Empty where a wrench is not allowed.
    torques: Sequence[Torque] = ()
    pulls: Sequence[Pull] = ()
    us_units: bool = False
    # Of the thread.
    diameter: float = 0

    @property
    def is_empty(self) -> bool:
        """Whether the least load is above the greatest, so that no load meets both."""
        return self.least.total > self.most.total

    @property
    def window(self) -> list[tuple[Text, str, str, str]]:
        """Each measure's name, and its least, target and greatest figure."""
        return [(row.name, *self._printed(row)) for row in self._rows]

    @property
    def pass_columns(self) -> list[Text | None]:
        return [row.short_name for row in self._pass_rows]

    @property
    def passes(self) -> list[tuple[Text, int, list[str]]]:
        """The order, the percentage and the figures. A full pass repeats those of the window, digit for digit."""
        found, rows = [], self._pass_rows
        for order, share in zip(AT_ONCE if self.all_at_once else IN_TURN, SHARES, strict=True):
            figures = [self._printed(r)[1] if share == 1 else format_number(share * r.figures[1], 3) for r in rows]
            found.append((order, round(100 * share), figures))
        return found

    @property
    def tensioner(self) -> list[tuple[Text, str, str]]:
        """Each turn of a tensioner, with its load and its oil pressure, which is "" if the piston's area is unknown."""

        def shown(value: float | None, unit: Text, scale: float) -> str:
            return f"{format_number(round_to(value * scale, ROUND_HALF_EVEN, DIGITS))}\xa0{unit}" if value else ""

        force, pressure = _TOOL_UNITS[self.us_units]
        return [(pull.turn, shown(pull.load, *force), shown(pull.oil_pressure, *pressure)) for pull in self.pulls]

    def _printed(self, row: _Row) -> tuple[str, str, str]:
        """The ends are rounded inwards, unless that would make them cross."""
        least, most = round_to(row.figures[0], ROUND_CEILING, DIGITS), round_to(row.figures[2], ROUND_FLOOR, DIGITS)
        target = round_to(row.figures[1], ROUND_HALF_EVEN, DIGITS)
        most = most if self.is_empty else max(least, most)
        if self.target.total >= self.least.total:
            target = max(least, target)
        return format_number(least), format_number(min(target, most)), format_number(most)

    @property
    def _pass_rows(self) -> list[_Row]:
        rows = [row for row in self._rows if row.short_name]
        return rows[:1] if self.all_at_once else rows

    @property
    def _rows(self) -> list[_Row]:
        measures, loads = _US_MEASURES if self.us_units else MEASURES, (self.least, self.target, self.most)

        def rows(*fields: str) -> Iterator[_Row]:
            for field, (name, scale, short_name) in ((field, measures[field]) for field in fields):
                if getattr(self.target, field) is not None:
                    yield _Row(name, short_name, tuple(getattr(load, field) * scale for load in loads))

        unit, scale = _TORQUE_UNITS[self.us_units]
        torques = (
            _Row(
                Text("Torque, {unit}: {state}", unit=unit, state=state),
                Joined(", ", unit, state),
                tuple(figure * scale for figure in figures),
            )
            for state, *figures in self.torques
        )
        return [*rows("total", "force", "stress"), *torques, *rows("elongation")]


def measure(sheet: Sheet, bolting: Bolting, total: float, formulas: BoltFormulas = PLAIN_FORMULAS) -> Load:
    n, d, k, A, y = bolting
    sheet.section(Text("One bolt"), context=Text("under a total load of {load} N", load=float(total)))
    force, stress = sheet.calc(f.bolt_force, total, n), sheet.calc(formulas.stress, total, A)
    dry = None if k is None else sheet.calc(formulas.dry_torque, k, total, d, n)
    lubricated = None if dry is None else formulas.lubricated_torque(dry)
    return Load(total, force, stress, dry, lubricated, None if y is None else sheet.calc(f.elongation, total, y))


def fasteners_fact(count: int, diameter: float, kind: Text, steel: str | Material) -> tuple[Text, Text]:
    size = FixedText(fasteners_in_words(count, diameter))
    return Text("Fasteners"), Joined(", ", kind, size, title_of(inline(steel)))


def torques_of(sheet: Sheet, tooling: Tooling, bolting: Bolting, loads: Sequence[Load]) -> list[Torque]:
    """Return the torques that the reader asks for, at the least, the target and the greatest load."""
    if bolting.k is None:
        return []
    dry = Torque(state_of(Text("dry"), bolting.k), *(load.dry_torque or 0.0 for load in loads))
    lubricated = lubricated_torques(sheet, tooling, bolting.d, [load.force for load in loads])
    return [dry, *lubricated] if tooling.lubricant in ("", DRY) else list(lubricated)


def duty_in_words(
    name: Text | str, pressure: float, temperature: float, *others: float, us_units: bool = False
) -> Text:
    """`others` are the pressures on further sides."""
    pressures = Joined(" / ", *(amount(MPA, one, us_units=us_units) for one in (pressure, *others)))
    return Joined(": ", name, Joined(", ", pressures, amount(CELSIUS, temperature, us_units=us_units)))


def refuse_failing(result: Result) -> None:
    if not result.passed:
        raise refusal("", Text("The calculation does not pass, so it has no tightening card."))


def general_notes(result: Result) -> list[Text]:
    notes = [Text("The passes and their order are common practice, not a demand of the standard.")]
    if result.warnings:
        notes.append(Text("Warnings in the calculation: {count}. Read them before use.", count=len(result.warnings)))
    return notes
