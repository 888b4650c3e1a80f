"""Vary one regime's pressure, temperature or loads, keeping the rest of the case."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, cast

from calculations.case.base import Case
from calculations.case.paths import changed
from calculations.common.properties import ROOM_TEMPERATURE
from calculations.design.variation import PROPOSED, C, Trial, attempt, describe, offers_of, varied
from calculations.engine.result import Check
from calculations.engine.text import FixedText, Joined, Text
from calculations.kinds import all_kinds, method_of
from calculations.services import parse, run

# Release 1.0.0 offered these names. Nothing here uses them.
FLANGE, SEAL = "flange_joint", "high_pressure_seal"


# The magnitudes of a load that a search found to pass, and those that it found to fail.
Ends = tuple[tuple[float, ...], tuple[float, ...]]
MOST_TAKEN_IN = 4


def __getattr__(name: str) -> dict[str, tuple[float, float]]:
    """Give `PRESSURE_RANGES` of release 1.0.0. It is built on demand, because it loads every method."""
    if name != "PRESSURE_RANGES":
        raise AttributeError(name)
    return {kind.name: offers_of({"kind": kind.name}).pressure_range for kind in all_kinds()}


@dataclass(frozen=True)
class Duty:
    """A regime (`number` counts from 1), or the design point of a case without regimes (`number` is 0)."""

    case: Case
    number: int = 0

    @property
    def point(self) -> Any:
        """The part that holds `pressure` and `temperature`."""
        return regimes_of(self.case)[self.number - 1] if self.number else self.case

    @property
    def path(self) -> str:
        return f"regimes.{self.number - 1}." if self.number else ""

    @property
    def name(self) -> Text:
        if not self.number:
            return Text("Design point")
        return FixedText(self.point.name) if self.point.name else Text("Regime {n}", n=self.number)

    @property
    def is_external(self) -> bool:
        return self.point.pressure < 0

    @property
    def is_test(self) -> bool:
        return bool(self.number) and self.point.is_test

    def alone(self) -> "Duty":
        """Return the same duty without the regimes that it cannot affect, which runs faster."""
        if not self.number or are_tests_coupled(self.case):
            return self
        in_service = (n for n, one in enumerate(regimes_of(self.case), 1) if not one.is_test)
        return self._among({self.number} if self.is_test else set(in_service))

    def _among(self, numbers: set[int]) -> "Duty":
        regimes, kept = regimes_of(self.case), sorted(numbers)
        return Duty(varied(self.case, {"regimes": [regimes[n - 1] for n in kept]}), kept.index(self.number) + 1)

    def search(self, loaded: Callable[["Duty", float], "Duty"], find: Callable[["Duty"], Ends]) -> Ends:
        """Return what `find` gives for this duty, running as few of the other regimes as it can.

        It searches the regime by itself, and tries the ends on the whole case. A regime that fails there is taken in,
        and if that does not explain the difference, all are.
        """
        kept, every = {self.number}, set(range(1, len(regimes_of(self.case)) + 1))
        while kept < every:
            passing, failing = ends = find(self._among(kept))
            misses = [trial for value in passing if not (trial := loaded(self, value).trial()).passed]
            if not misses and not any(loaded(self, value).trial().passed for value in failing):
                return ends
            blamed = {check.regime for trial in misses if (check := trial.worst_failure)} - kept - {0}
            kept = kept | blamed if blamed and len(kept) < MOST_TAKEN_IN else every
        return find(self)

    def with_values(self, **values: float) -> "Duty":
        """Return this duty with other values of its fields."""
        return Duty(varied(self.case, {self.path + name: value for name, value in values.items()}), self.number)

    def with_pressure(self, magnitude: float) -> "Duty":
        return self.with_values(pressure=-magnitude if self.is_external else magnitude)

    def trial(self) -> Trial:
        """Run the case, and keep the checks that this duty bears on."""
        return attempt(self.case, self._counts)

    def at_pressure(self, magnitude: float) -> Trial:
        return self.with_pressure(magnitude).trial()

    def at_temperature(self, temperature: float) -> "Duty":
        """Parts whose temperatures are given keep their share of the heating above 20 °C."""
        wall, parts = self.point.temperature, getattr(self.point, "part_temperatures", None)
        values = {"temperature": temperature}
        for name, given in parts if parts and temperature != wall else ():
            if given is None:
                continue
            if min(wall, temperature) >= ROOM_TEMPERATURE and wall != ROOM_TEMPERATURE:
                share = (given - ROOM_TEMPERATURE) / (wall - ROOM_TEMPERATURE)
                moved = ROOM_TEMPERATURE + share * (temperature - ROOM_TEMPERATURE)
            else:
                moved = given + temperature - wall
            values[f"part_temperatures.{name}"] = moved
        return self.with_values(**values)

    def obstacle(self, trial: Trial, check: Check | None = None) -> Text | None:
        """Word what stops a trial of this duty, by default its worst failure, and name the regime if it is another."""
        check = check or trial.worst_failure
        words = describe(check) if check else trial.refusal
        if words and check and check.context and check.regime not in (0, self.number):
            return Joined(". ", check.context, words)
        return words

    def held(self) -> list[Text]:
        """Return what does not change with the pressure, in sentences."""
        if self.number:
            return self._held_in_regime()
        held = [Text("The sizes, entered or proposed, stay as they are.")] * offers_of(self.case).proposes_sizes
        if self.point.test_pressure is None:
            held.append(Text("The test pressure follows the design pressure."))
        else:
            held.append(Text("The test pressure stays at {value} MPa.", value=float(self.point.test_pressure)))
        if proof := getattr(self.case, "proof_pressure", None):
            held.append(Text("The shop proof pressure stays at {value} MPa.", value=float(proof)))
        return held

    def tightening(self) -> list[Text]:
        """Return a sentence on the tightening load that a search assumes, if the method checks one."""
        case: Any = self.case
        if not method_of(case).uses("bolts.preload"):
            return []
        if case.bolts.preload is not None:
            return [Text("The tightening load stays as specified.")]
        if case.common_preload or any(case.regimes[n - 1].is_test != self.is_test for n in self.companions):
            return [Text("All regimes share one tightening, made for the value found, and all of them pass with it.")]
        if self.companions:
            return [Text("The operating regimes share one tightening, made for the value found, and pass with it.")]
        return [Text("The joint is taken to be tightened for the value found.")]

    @property
    def companions(self) -> list[int]:
        """The numbers of the other regimes that share this one's tightening."""
        return [n for n in range(1, len(regimes_of(self.case)) + 1) if n != self.number and self._shares_tightening(n)]

    def _shares_tightening(self, number: int) -> bool:
        return offers_of(self.case).shares_tightening(self.case, self.point, regimes_of(self.case)[number - 1])

    def _counts(self, check: Check) -> bool:
        return check.regime in (0, self.number) or self._shares_tightening(check.regime)

    def _held_in_regime(self) -> list[Text]:
        regime, held = self.point, []
        if regime.pressure < 0:
            held.append(
                Text("The pressure stays external. Buckling of the shell is not checked, and may allow far less.")
            )
        if regime.axial_force or regime.bending_moment:
            held.append(Text("The external force and moment stay as entered."))
        if regime.pressure_flange2 is not None:
            held.append(
                Text("The pressure on the second side stays at {value} MPa.", value=float(regime.pressure_flange2))
            )
        held += self.tightening()
        if len(regimes_of(self.case)) > 1:
            held.append(
                Text("The other regimes stay as entered: a test pressure does not rise with the design pressure.")
            )
        return held


def regimes_of(case: Case) -> list[Any]:
    """Return the regimes of a case; none if it has a single design point."""
    return getattr(case, "regimes", [])


def are_tests_coupled(case: Case) -> bool:
    """Return whether test regimes and operating ones bear on each other."""
    one_of_each = {regime.is_test: regime for regime in regimes_of(case)}
    if len(one_of_each) == 2 and offers_of(case).shares_tightening(case, *one_of_each.values()):
        return True
    return bool(getattr(case, "common_preload", False) or getattr(case, "fatigue", None))


def is_coupled(case: Case) -> bool:
    """Return whether a regime's pressure bears on checks outside it."""
    return are_tests_coupled(case) or sum(not regime.is_test for regime in regimes_of(case)) > 1


def duties(resolved: Case) -> list[Duty]:
    """Return the regimes that the method calculates, or the design point."""
    if not regimes_of(resolved):
        return [Duty(with_sizes_frozen(resolved))]
    every = [Duty(resolved, number) for number in range(1, len(regimes_of(resolved)) + 1)]
    return [duty for duty in every if offers_of(resolved).checks_tests or not duty.is_test]


def service_duties(resolved: Case) -> list[Duty]:
    """Return the operating duties, or the tests of a case that has nothing else."""
    every = duties(resolved)
    return [duty for duty in every if not duty.is_test] or every


def with_sizes_frozen(resolved: C) -> C:
    """Return the case with its proposed sizes entered. A seal sized anew for each pressure has no greatest one."""
    proposed = {key.removeprefix(PROPOSED): v for key, v in run(resolved).values.items() if key.startswith(PROPOSED)}
    proposed.pop("test_pressure", None)
    return cast(C, parse(changed(resolved.as_data(), proposed))) if proposed else resolved
