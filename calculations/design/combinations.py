"""The gaskets and bolt steels with which one catalogue flange passes, each with the cover that it needs.

What an earlier run has ruled out is skipped. Nothing is called a pass without having been calculated.
"""

from collections.abc import Iterator, Mapping
from math import inf
from typing import Any, NamedTuple, cast

from calculations.case.paths import changed
from calculations.design import practice
from calculations.design.cover import Cover, thinnest_cover
from calculations.design.proposal import Changes
from calculations.design.variation import Trial, attempt, new_warnings, varied
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check, Reservation
from calculations.engine.text import Text
from calculations.joints.flange.case import FlangeCase
from calculations.kinds import catalogue
from calculations.services import assess, parse, resolve
from materials.inline import CatalogueFlange, GasketMaterial, Material
from materials.lookup import Library

# Without the thermal load, another bolt steel shifts the loads only through its modulus, and by less than this.
HOPELESS = 1.15
# A short search assesses at most so many further combinations in the hope of fewer reservations.
SECOND_TRIES = 2


class Combination(NamedTuple):
    """`case` is ready to open, with materials by name."""

    gasket: str
    bolt_steel: str
    governing: Check
    warnings: tuple[Text, ...]
    case: dict[str, Any]
    reservations: tuple[Reservation, ...] = ()


class _Pass(NamedTuple):
    changes: Changes
    trial: Trial
    # False if it fails when tightened once for all regimes, or if its bolt steel brings a reservation.
    is_sound: bool


class Combiner:
    """Tries gaskets and bolt steels on a whole case. Raises RefusalError if the case is not valid."""

    def __init__(
        self, flange: CatalogueFlange, data: dict[str, Any], steels: dict[str, Material], library: Library
    ) -> None:
        self.flange, self.data, self.steels, self.library = flange, data, dict(steels), library
        self.case = case = cast(FlangeCase, parse(data))
        self.once = {"common_preload": True} if len(case.regimes) > 1 and not case.common_preload else {}
        self.cover = Cover(data["cover"]["thickness"], data["cover"]["rim_thickness"]) if case.cover else None
        self.misses: list[Trial] = []

    @property
    def obstacle(self) -> Text | None:
        """What stops the combination that came nearest to passing."""
        nearest = min(self.misses, key=_excess, default=None)
        return nearest.obstacle if nearest else Text("No gasket stands this temperature.")

    def with_gasket(self, name: str, most: int | None) -> list[Combination]:
        """Return a combination for each bolt steel that passes."""
        return self._assessed(self._passes(self.library.gasket(name, self.case.gasket.thickness)), most)

    def with_any_gasket(self, most: int | None) -> list[Combination]:
        """Return a combination for each gasket that passes, with the plainest sound steel, or else the plainest."""
        return self._assessed(self._best_of_each_gasket(), most)

    def _best_of_each_gasket(self) -> Iterator[_Pass]:
        hopeless: list[GasketMaterial] = []
        temperature = self.case.regimes[0].temperature
        for gasket in practice.gaskets_for(self.library, catalogue.GASKET_THICKNESS, temperature):
            if any(self._loads_no_less(gasket, other) for other in hopeless):
                continue
            earlier, best = len(self.misses), None
            for found in self._passes(gasket):
                best = found if found.is_sound else best or found
                if found.is_sound:
                    break
            misses = self.misses[earlier:]
            if best:
                yield best
            elif any(map(_is_unfit, misses)):
                return
            elif (runs := [miss for miss in misses if miss.checks]) and all(map(_overloads, runs)):
                hopeless.append(gasket)

    def _loads_no_less(self, gasket: GasketMaterial, other: GasketMaterial) -> bool:
        same_size = self.flange.gasket_sizes(gasket.form) == self.flange.gasket_sizes(other.form)
        return same_size and gasket.m >= other.m and gasket.seating_stress >= other.seating_stress

    def _passes(self, gasket: GasketMaterial) -> Iterator[_Pass]:
        if (fitted := proposed_gasket(self.data, gasket.name, self.library)) is None:
            return
        # A stronger steel is tightened no less, so it cannot relieve an overloaded flange or gasket.
        too_strong, too_weak = inf, 0.0
        for name, steel in list(self.steels.items()):
            strength = practice.cold_strength(steel)
            if strength and not too_weak < strength < too_strong:
                continue
            changes, trial = self._with_cover({**fitted, "bolts.material": name})
            if trial.passed:
                is_doubted = any(one.field.startswith("bolts.") for one in trial.reservations)
                yield _Pass(changes, trial, not is_doubted and (not self.once or self._try(changes | self.once).passed))
                continue
            self.misses.append(trial)
            if _is_unfit(trial):
                return
            for check in _hopeless_checks(trial):
                if check.place != "bolts":
                    too_strong = strength or too_strong
                elif check.key.endswith("bolts_assembly"):
                    too_weak = max(too_weak, strength * check.utilisation / HOPELESS)

    def _with_cover(self, changes: Changes) -> tuple[Changes, Trial]:
        """Add the thinnest cover that also holds when the joint is tightened once, and try the whole."""
        if self.cover is None:
            return changes, self._try(changes)
        rough = self._try(changes | self.cover.changes)
        if not rough.checks or _is_unfit(rough) or _hopeless_checks(rough):
            return changes, rough
        cover = thinnest_cover(lambda other: self._try(changes | self.once | other.changes), self.cover)
        self.cover = cover or self.cover
        changes = changes | self.cover.changes
        return changes, self._try(changes)

    def _assessed(self, passes: Iterator[_Pass], most: int | None) -> list[Combination]:
        """Find the reservations of the sound passes, and of the others if there are too few of those."""
        found: list[Combination] = []
        unsound, settled = [], 0
        for one in passes:
            if not one.is_sound:
                unsound.append(one)
                continue
            found.append(self._combination(one))
            settled += len(found[-1].reservations) == len(one.trial.reservations)
            if most and (settled >= most or len(found) >= most + SECOND_TRIES):
                return found
        return found + [self._combination(one) for one in unsound[: max(most - len(found), 0) if most else None]]

    def _combination(self, one: _Pass) -> Combination:
        result = assess(resolve(varied(self.case, one.changes), self.library), library=self.library)
        names = one.changes["gasket.material"], one.changes["bolts.material"]
        case = changed(self.data, one.changes)
        return Combination(*names, one.trial.governing, new_warnings((), result.warnings), case, result.reservations)

    def _try(self, changes: Changes) -> Trial:
        try:
            return attempt(resolve(varied(self.case, changes), self.library))
        except RefusalError as error:
            return Trial((), error.errors[0].message)


def proposed_gasket(data: Mapping[str, Any], name: str, library: Library) -> Changes | None:
    """Return the changes that put a gasket on a catalogue flange, with its proposed sizes; None if it has none."""
    gasket = catalogue.fill({**data, "gasket": {"material": name}}, data["flanges"][0]["designation"], library)[
        "gasket"
    ]
    is_whole = gasket["material"] == name and {"outer_diameter", "inner_diameter", "thickness"} <= set(gasket)
    return {f"gasket.{field}": value for field, value in gasket.items()} if is_whole else None


def _hopeless_checks(trial: Trial) -> list[Check]:
    """Return the checks that fail by far without the thermal load. A cover does not count: it is sized to suit."""
    failed = (check for check in trial.checks if check.failed and not check.rule and check.place != "cover")
    return [check for check in failed if ".thermal" not in check.key and check.utilisation > HOPELESS]


def _overloads(trial: Trial) -> bool:
    return any(check.place != "gasket" for check in _hopeless_checks(trial))


def _is_unfit(trial: Trial) -> bool:
    """Return whether the flange or cover breaks a rule, which no gasket or bolt steel can mend."""
    return any(check.failed and check.rule and check.place.startswith(("flange", "cover")) for check in trial.checks)


def _excess(miss: Trial) -> float:
    return (1.0 if miss.governing.rule else miss.governing.utilisation) if miss.checks else inf
