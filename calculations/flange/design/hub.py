"""The lightest plate and hub of a weld-neck flange, in whole millimetres."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import ceil, floor, inf, sqrt
from typing import NamedTuple, cast

from calculations.design.formulas import flange_mass
from calculations.design.proposal import Changes, Proposal, Proposer
from calculations.engine.text import Text
from calculations.flange.case import Bolts, FlangeCase, WeldNeckFlange
from calculations.flange.design import practice
from calculations.services import Outcome
from materials.lookup import Library

# Hub length for a unit of taper. Clause 4.2 allows 2.5, and under 3 asks for a cylindrical end of 1.5·S0.
STEEPEST_RUN, GENTLE_RUN, CYLINDER = 2.5, 3, 1.5
GRID = 7
# Where in the range of plates to look for a first one that passes.
LADDER = (0.05, 0.1, 0.17, 0.25, 0.35, 0.5, 0.7, 1)


class Shape(NamedTuple):
    thickness: float
    hub_thickness: float
    hub_length: float


@dataclass(frozen=True)
class Lightest:
    """The masses are those of all the joint's weld-neck flanges, in kilograms."""

    proposal: Proposal
    mass: float
    present_mass: float


def longest_hub(flange: WeldNeckFlange) -> float:
    """Where the charts of the hub factors end."""
    return 2 * sqrt(flange.inner_diameter * flange.shell_thickness)


def mass_of(flange: WeldNeckFlange, bolts: Bolts, shape: Shape) -> float:
    h, S1, l = shape
    S0, D = flange.shell_thickness, flange.inner_diameter
    body = flange_mass(flange.outer_diameter, D, h, bolts.count, bolts.diameter, S0, S1, l)
    return body + (flange_mass(D, D, 0, 0, 0, S0, S0, CYLINDER * S0) if l < GENTLE_RUN * (S1 - S0) else 0)


def lightest(outcome: Outcome, library: Library) -> Lightest | None:
    """Diameters, wall, bolts and gasket stay. None if no plate and hub pass with them."""
    proposer, case = Proposer(outcome, library), cast(FlangeCase, outcome.entered)
    necks = {index: flange for index, flange in enumerate(case.flanges) if flange.type == "weld_neck"}
    present = {n: Shape(f.thickness, f.hub_thickness or f.shell_thickness, f.hub_length or 0) for n, f in necks.items()}
    shapes: dict[int, Shape] = {}
    # Each of two unlike flanges changes the other's load: the first is sized roughly, and again after the second.
    unlike = len(necks) == 2 and necks[0] != necks[1]
    for sides, ignored in [([0], "flange2"), ([1], None), ([0], None)] if unlike else [(list(necks), None)]:
        shape = _Search(proposer, necks[sides[0]], sides, shapes, ignored).run() if sides else None
        if shape is None and not (sides and outcome.result.passed):
            return None
        shapes |= dict.fromkeys(sides, shape or present[sides[0]])

    def total(chosen: dict[int, Shape]) -> float:
        return sum(mass_of(necks[index], case.bolts, shape) for index, shape in chosen.items())

    title = Text("New sizes")
    proposal = proposer.propose(title, _changes(shapes))
    if outcome.result.passed and (proposal is None or total(present) <= total(shapes)):
        shapes, proposal = present, proposer.propose(title, {})
    return Lightest(proposal, total(shapes), total(present)) if proposal else None


def _changes(shapes: dict[int, Shape]) -> Changes:
    return {f"flanges.{n}.{name}": size for n, shape in shapes.items() for name, size in shape._asdict().items()}


class _Search:
    """A coarse grid of hubs, then ever finer ones round the best.

    A hub is tried first with the thickest plate that would still save mass, so most hubs cost one run.
    """

    def __init__(
        self,
        proposer: Proposer,
        flange: WeldNeckFlange,
        sides: list[int],
        others: dict[int, Shape],
        ignored: str | None,
    ) -> None:
        self.proposer, self.flange, self.sides, self.others, self.ignored = proposer, flange, sides, others, ignored
        self.bolts = cast(FlangeCase, proposer.outcome.entered).bolts
        S0, rim = flange.shell_thickness, (flange.outer_diameter - flange.inner_diameter) / 2
        room = max(practice.thickest_wall(flange, self.bolts), flange.hub_thickness or 0)
        self.tapers = range(floor(S0) + 1, floor(min(5 * S0, room, S0 + longest_hub(flange) / STEEPEST_RUN)) + 1)
        # Condition (2) sets the thinnest plate.
        self.plates = range(max(floor(rim / 4), 1), ceil(max(4 * rim, 2 * flange.thickness)) + 1)
        self.ladder = sorted({int((len(self.plates) - 1) * share) for share in LADDER})
        self.best = others.get(sides[0])
        self.best_mass = mass_of(flange, self.bolts, self.best) if self.best else inf
        self.tried: set[tuple[int, int]] = set()

    def run(self) -> Shape | None:
        longest = floor(longest_hub(self.flange))
        taper_step, length_step = ceil(len(self.tapers) / GRID) or 1, ceil(longest / GRID)
        if self.flange.hub_thickness and self.flange.hub_length:
            self._try([round(self.flange.hub_thickness)], [round(self.flange.hub_length)])
        self._try([*self.tapers[::taper_step], *self.tapers[-1:]], [*range(0, longest, length_step), longest])
        while self.best:
            start = self.best
            self._try(_around(start.hub_thickness, taper_step, 4), _around(start.hub_length, length_step, 4))
            if self.best == start:
                if taper_step == length_step == 1:
                    return self._thinnest(start)
                taper_step, length_step = ceil(taper_step / 3), ceil(length_step / 3)
        return None

    def _try(self, tapers: Iterable[int], lengths: Iterable[int]) -> None:
        for hub in self._hubs(tapers, list(lengths)):
            lighter = bisect_left(self.plates, self.best_mass, key=lambda h: self._mass(Shape(h, *hub)))
            # Too thick a plate can fail too, by its thermal load or by leaving the steel's band.
            tops = range(lighter)[-1:] if self.best else self.ladder
            top = next((index for index in tops if self._passes(Shape(self.plates[index], *hub))), None)
            if top is not None:
                first = bisect_left(self.plates, True, hi=top, key=lambda h: self._passes(Shape(h, *hub)))
                self.best = Shape(self.plates[first], *hub)
                self.best_mass = self._mass(self.best)

    def _hubs(self, tapers: Iterable[int], lengths: list[int]) -> Iterator[tuple[int, int]]:
        """Those not yet tried. The two limiting slopes are always among them: the best hub often lies on one."""
        for S1 in (taper for taper in tapers if taper in self.tapers):
            shortest, gentle = (ceil(run * (S1 - self.flange.shell_thickness)) for run in (STEEPEST_RUN, GENTLE_RUN))
            for l in (shortest, gentle, *lengths):
                if shortest <= l <= longest_hub(self.flange) and (S1, l) not in self.tried:
                    self.tried.add((S1, l))
                    yield S1, l

    def _thinnest(self, shape: Shape) -> Shape:
        """Bisection can miss a thinner plate that falls into a stronger band of the steel."""
        thinner = (shape._replace(thickness=h) for h in self.plates if h < shape.thickness)
        return next(filter(self._passes, thinner), shape)

    def _mass(self, shape: Shape) -> float:
        return mass_of(self.flange, self.bolts, shape)

    def _passes(self, shape: Shape) -> bool:
        trial = self.proposer.attempt(_changes({**self.others, **dict.fromkeys(self.sides, shape)}))
        failed = {check.part_key for check in trial.checks if check.failed}
        return bool(trial.checks) and failed <= {self.ignored}


def _around(middle: float, step: int, reach: int) -> range:
    return range(int(middle) - reach * step, int(middle) + reach * step + 1, step)
