"""The gaskets and bolt steels with which one catalogue flange passes, each with the cover that it needs.

What an earlier run has ruled out is skipped. Nothing is called a pass without having been calculated.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from math import ceil, inf
from typing import Any, NamedTuple, cast

from calculations.case.paths import changed
from calculations.common.fitness import GASKET_TEMPERATURE
from calculations.design.proposal import Changes
from calculations.design.variation import Trial, attempt, describe, new_warnings, varied
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Check, Reservation
from calculations.engine.text import Joined, Text
from calculations.flange import catalogue
from calculations.flange.case import FlangeCase
from calculations.flange.code import code_of
from calculations.flange.design import practice
from calculations.flange.design.cover import NO_COVER, Cover, is_of_thickness, thinnest_cover
from calculations.flange.proposed_gasket import GASKET_THICKNESS
from calculations.services import assess, calculate, parse, resolve
from materials.designation import ASME
from materials.inline import CatalogueFlange, GasketMaterial, Material
from materials.lookup import Library

# Another bolt steel shifts the loads through its modulus and expansion, but by less than this.
HOPELESS = 1.15
# A short search assesses at most so many further combinations in the hope of fewer reservations.
SECOND_TRIES = 2
# The thinnest cover that is strong may bend enough to leak. It is then tried at these multiples of its thickness.
STIFFER_COVERS = (1.1, 1.2, 1.35, 1.5)


class Combination(NamedTuple):
    """`case` is ready to open, with materials by name."""

    gasket: str
    bolt_steel: str
    governing: Check
    warnings: tuple[Text, ...]
    case: dict[str, Any]
    reservations: tuple[Reservation, ...] = ()


class _Choice(NamedTuple):
    changes: Changes
    # False if it fails when tightened once for all regimes.
    is_sound: bool


class Combiner:
    """Tries gaskets and bolt steels on a whole case. Raises RefusalError if the case is not valid.

    The cover's own checks are left aside while searching: it is sized for each combination that is found.
    """

    def __init__(
        self, flange: CatalogueFlange, data: dict[str, Any], steels: dict[str, Material], library: Library
    ) -> None:
        self.flange, self.data, self.steels, self.library = flange, data, dict(steels), library
        self.case = case = cast(FlangeCase, parse(data))
        self.temperature = case.regimes[0].temperature
        may_retighten = code_of(case).uses("common_preload") and not case.common_preload
        self.once = {"common_preload": True} if len(case.regimes) > 1 and may_retighten else {}
        self.misses: list[Trial] = []
        if case.cover:
            # A cover that is too thin bends, and so overloads the bolts and the flange.
            self.case = varied(case, self._cover({}).changes)

    @property
    def obstacle(self) -> Text | None:
        """What stops the combination that came nearest to passing."""
        if breach := next((check for miss in self.misses for check in miss.checks if _is_final(check)), None):
            return Joined(". ", describe(breach), breach.remark or "")
        nearest = min(self.misses, key=_excess, default=None)
        return nearest.obstacle if nearest else Text("No gasket stands this temperature.")

    def with_own_gasket(self, most: int | None) -> list[Combination]:
        """Return a combination for each bolt steel that passes with the case's gasket."""
        gasket = {f"gasket.{field}": value for field, value in self.data["gasket"].items()}
        if most == 1:
            return self._assessed(filter(None, [self._best_steel(gasket)]), most)
        passing = (changes for changes, _trial in self._passes(gasket, list(self.steels), HOPELESS))
        return list(islice(filter(None, map(self._combination, passing)), most))

    def with_any_gasket(self, most: int | None) -> list[Combination]:
        """Return a combination for each gasket that passes, with the plainest sound steel, or else the plainest."""
        return self._assessed(self._best_of_each_gasket(is_short=bool(most)), most)

    def simulated(self, combination: Combination) -> Combination:
        """Return the combination with the simulation's reservations, or with a stiffer cover that has none of them."""
        known, first = {one.key for one in combination.reservations}, None
        for factor in (1, *STIFFER_COVERS) if self.case.cover else (1,):
            data = changed(combination.case, {"simulate": True})
            if factor > 1:
                data = changed(data, Cover(*(ceil(factor * data["cover"][name]) for name in Cover._fields)).changes)
            try:
                result = calculate(data, library=self.library, record=False).result
            except RefusalError:
                break
            if not result.passed:
                break
            governing = Trial(result.checks).governing
            found = combination._replace(governing=governing, case=data, reservations=result.reservations)
            if {one.key for one in result.reservations} <= known:
                return found
            first = first or found
        return first or combination

    def _best_of_each_gasket(self, *, is_short: bool) -> Iterator[_Choice]:
        too_heavy: list[GasketMaterial] = []
        for gasket in practice.gaskets_for(self.library, GASKET_THICKNESS, self.temperature):
            if any(self._loads_no_less(gasket, other) for other in too_heavy):
                continue
            if (fitted := proposed_gasket(self.data, gasket.name, self.library)) is None:
                continue
            earlier = len(self.misses)
            best = self._best_steel(fitted)
            misses = self.misses[earlier:]
            if best:
                yield best
            elif any(map(_is_unfit, misses)):
                return
            is_disappointing = not best or (is_short and not best.is_sound)
            if is_disappointing and _overloads(misses):
                too_heavy.append(gasket)

    def _loads_no_less(self, gasket: GasketMaterial, other: GasketMaterial) -> bool:
        same_size = self.flange.gasket_sizes(gasket.form) == self.flange.gasket_sizes(other.form)
        return same_size and gasket.m >= other.m and gasket.seating_stress >= other.seating_stress

    def _best_steel(self, gasket: Changes) -> _Choice | None:
        """Prefer a steel that bears one tightening for all regimes, and then one that brings no reservation."""
        names = list(self.steels)
        if (first := next(self._passes(gasket, names), None)) is None:
            return None
        rest = names[names.index(first[0]["bolts.material"]) :]
        doubted = None
        for changes, trial in self._passes(gasket | self.once, rest):
            choice = _Choice(gasket | {"bolts.material": changes["bolts.material"]}, True)
            if not _doubts_bolts(trial):
                return choice
            doubted = doubted or choice
        return doubted or _Choice(first[0], False)

    def _passes(self, changes: Changes, names: list[str], margin: float = 1.0) -> Iterator[tuple[Changes, Trial]]:
        """Yield the steels that pass. One that fails by more than `margin` rules out those that would do no better."""
        failures: list[tuple[Material, Check]] = []
        rules_out = code_of(self.case).rules_out_steel
        for name in names:
            steel = self.steels.get(name)
            if not steel or any(rules_out(check, tried, steel, self.temperature, margin) for tried, check in failures):
                continue
            whole = self._try(changes | {"bolts.material": name})
            trial = whole._replace(checks=tuple(check for check in whole.checks if not is_of_thickness(check)))
            if trial.passed:
                yield changes | {"bolts.material": name}, trial
                continue
            self.misses.append(trial)
            if _is_unfit(trial):
                return
            if trial.refusal and trial.refused_field == "bolts.material":
                del self.steels[name]
            failures += [(steel, check) for check in trial.checks if check.failed and not check.rule]

    def _assessed(self, choices: Iterable[_Choice], most: int | None) -> list[Combination]:
        """Find the reservations of the sound choices, and of the others if there are too few of those."""
        found: list[Combination] = []
        unsound = []
        for choice in choices:
            if not choice.is_sound:
                unsound.append(choice.changes)
            elif combination := self._combination(choice.changes):
                found.append(combination)
                # A reservation with a variant turns on a figure, so another gasket may remove it.
                settled = [one for one in found if not any(each.variant_json for each in one.reservations)]
                if most and (len(settled) >= most or len(found) >= most + SECOND_TRIES):
                    return found
        others = filter(None, map(self._combination, unsound))
        return [*found, *islice(others, max(most - len(found), 0) if most else None)]

    def _combination(self, changes: Changes) -> Combination | None:
        if self.case.cover:
            changes = changes | self._cover(changes).changes
        try:
            result = assess(resolve(varied(self.case, changes), self.library), library=self.library)
        except RefusalError as error:
            self.misses.append(Trial.refused(error))
            return None
        if not result.passed:
            self.misses.append(Trial(result.checks))
            return None
        names, governing = (changes["gasket.material"], changes["bolts.material"]), Trial(result.checks).governing
        warnings = new_warnings((), result.warnings)
        return Combination(*names, governing, warnings, changed(self.data, changes), result.reservations)

    def _cover(self, changes: Changes) -> Cover:
        """Return the thinnest cover that also holds when tightened once. It is no thinner than a standard blind."""
        least = Cover(self.flange.thickness, self.flange.thickness) if self.flange.standard == ASME else NO_COVER
        rough = Cover(*(getattr(self.case.cover, name) for name in Cover._fields))
        return thinnest_cover(lambda cover: self._try(changes | self.once | cover.changes), rough, least) or rough

    def _try(self, changes: Changes) -> Trial:
        try:
            return attempt(resolve(varied(self.case, changes), self.library))
        except RefusalError as error:
            return Trial.refused(error)


def proposed_gasket(data: Mapping[str, Any], name: str, library: Library) -> Changes | None:
    """Return the changes that put a gasket on a catalogue flange, with its proposed sizes; None if it has none."""
    gasket = catalogue.fill({**data, "gasket": {"material": name}}, data["flanges"][0]["designation"], library)[
        "gasket"
    ]
    is_whole = gasket["material"] == name and {"outer_diameter", "inner_diameter", "thickness"} <= set(gasket)
    return {f"gasket.{field}": value for field, value in gasket.items()} if is_whole else None


def _doubts_bolts(trial: Trial) -> bool:
    return any(reservation.field.startswith("bolts.") for reservation in trial.reservations)


def _overloads(misses: list[Trial]) -> bool:
    """Return whether every run overloaded the flange or the bolts, which a harder gasket does not mend."""
    runs = [miss for miss in misses if miss.checks]
    return bool(runs) and all(any(c.failed and c.place != "gasket" for c in miss.checks) for miss in runs)


def _is_unfit(trial: Trial) -> bool:
    return any(map(_is_final, trial.checks))


def _is_final(check: Check) -> bool:
    """Return whether a rule is broken that the search cannot mend: by the flange, the cover or a named gasket."""
    is_fixed = check.part_key in ("flange1", "flange2", "cover") or check.rule == GASKET_TEMPERATURE.key
    return check.failed and bool(check.rule) and is_fixed


def _excess(miss: Trial) -> float:
    return (1.0 if miss.governing.rule else miss.governing.utilisation) if miss.checks else inf
