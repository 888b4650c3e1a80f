"""Catalogue flanges, gaskets and bolt steels that pass a duty."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING
from functools import cached_property
from math import inf
from typing import Any, NamedTuple, cast

from calculations.case.paths import changed
from calculations.design import practice
from calculations.design.formulas import flange_mass
from calculations.design.search import round_to
from calculations.design.variation import Trial, attempt, new_warnings, varied
from calculations.engine.numbers import format_number
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.result import Check
from calculations.engine.text import Joined, Text
from calculations.joints.flange.case import FlangeCase
from calculations.kinds import catalogue
from calculations.methods.properties import ROOM_TEMPERATURE
from calculations.services import parse, resolve, run
from materials.inline import CatalogueFlange, GasketMaterial, Material
from materials.lookup import Library

# Without the thermal load, another bolt steel shifts the loads only through its modulus, and by less than this.
HOPELESS = 1.15


@dataclass(frozen=True)
class Wanted:
    """A gasket or bolt steel that is left empty is searched for; so is the type of flange."""

    diameter: float
    pressure: float
    temperature: float
    steel: str
    axial_force: float = 0.0
    bending_moment: float = 0.0
    corrosion_allowance: float = 0.0
    insulated: bool = True
    with_test: bool = True
    test_pressure: float | None = None
    tightening: str = "uncontrolled"
    face: str = "male_female"
    flange_type: str = ""
    gasket: str = ""
    bolt_steel: str = ""


class Combination(NamedTuple):
    """`case` is ready to open, with materials by name."""

    gasket: str
    bolt_steel: str
    governing: Check
    warnings: tuple[Text, ...]
    case: dict[str, Any]


@dataclass(frozen=True)
class Candidate:
    """`mass` is that of both flanges. Without combinations, `obstacle` is what stops the nearest one."""

    flange: CatalogueFlange
    mass: float
    mass_is_estimated: bool
    test_pressure: float | None
    combinations: tuple[Combination, ...]
    obstacle: Text | None
    refused: RefusalError | None = None

    @cached_property
    def common_warnings(self) -> list[Text]:
        first, *others = self.combinations
        return [warning for warning in first.warnings if all(warning in other.warnings for other in others)]


def select(wanted: Wanted, library: Library) -> list[Candidate]:
    """Every catalogue flange of the diameter, lightest first. Raises RefusalError.

    For a named gasket every bolt steel that passes is listed; otherwise the plainest one for each gasket.
    """
    if not library.flanges(diameter=wanted.diameter):
        sizes = {flange.inner_diameter for flange in library.flanges()}
        nearest = sorted(sorted(sizes, key=lambda size: abs(size - wanted.diameter))[:2])
        listed = Joined("; ", *map(format_number, nearest))
        raise refusal("diameter", Text("The catalogues have no such diameter. The nearest: {sizes}.", sizes=listed))
    steels = (
        {wanted.bolt_steel: library.steel(wanted.bolt_steel, "bolt")}
        if wanted.bolt_steel
        else practice.fastener_steels(library)
    )
    candidates = [_candidate(flange, wanted, steels, library) for flange in _flanges(wanted, library)]
    # What is wrong with every flange is wrong with the duty.
    if candidates and all(candidate.refused for candidate in candidates):
        raise cast(RefusalError, candidates[0].refused)
    return sorted(candidates, key=lambda candidate: (candidate.mass, candidate.flange.nominal_pressure))


def _flanges(wanted: Wanted, library: Library) -> list[CatalogueFlange]:
    """One execution of each size: the first with the wanted face and no lining."""
    found: dict[object, CatalogueFlange] = {}
    for flange in library.flanges(diameter=wanted.diameter, execution=None):
        if flange.face == wanted.face and not flange.protection and wanted.flange_type in ("", flange.type):
            found.setdefault(flange.record, flange)
    return list(found.values())


def _candidate(flange: CatalogueFlange, wanted: Wanted, steels: dict[str, Material], library: Library) -> Candidate:
    pair = (flange, library.mate(flange))
    mass, estimated = sum(map(_mass, pair)), any(one.mass is None for one in pair)
    try:
        data = _case(flange, wanted, steels, library)
        case = cast(FlangeCase, resolve(parse(data), library))
    except RefusalError as error:
        return Candidate(flange, mass, estimated, None, (), error.errors[0].message, error)
    gaskets = (
        [library.gasket(wanted.gasket, case.gasket.thickness)]
        if wanted.gasket
        else practice.gaskets_for(library, case.gasket.thickness, wanted.temperature)
    )
    combinations, misses = [], []
    for gasket in gaskets:
        for name, trial in _trials(case, gasket, steels):
            if not trial.passed:
                misses.append(trial)
                continue
            chosen = changed(data, {"gasket.material": gasket.name, "bolts.material": name})
            combinations.append(
                Combination(gasket.name, name, trial.governing, new_warnings((), trial.warnings), chosen)
            )
            if not wanted.gasket:
                break
    nearest = min(misses, key=lambda miss: miss.governing.utilisation if miss.checks else inf, default=None)
    obstacle = None if combinations else nearest.obstacle if nearest else Text("No gasket stands this temperature.")
    test = case.regimes[-1].pressure if case.regimes[-1].is_test else None
    return Candidate(flange, mass, estimated, test, tuple(combinations), obstacle)


def _trials(case: FlangeCase, gasket: GasketMaterial, steels: dict[str, Material]) -> Iterator[tuple[str, Trial]]:
    """Skips the steels that an earlier run has ruled out. A skipped steel is never called a pass."""
    # A stronger steel is tightened no less, so it cannot relieve an overloaded flange or gasket.
    too_strong, too_weak = inf, 0.0
    for name, steel in steels.items():
        strength = practice.cold_strength(steel)
        if not too_weak < strength < too_strong:
            continue
        trial = attempt(varied(case, {"gasket.material": gasket, "bolts.material": steel}))
        yield name, trial
        for check in trial.checks:
            if check.failed and ".mechanical" in check.key and check.utilisation > HOPELESS:
                if check.place != "bolts":
                    too_strong = strength
                elif check.key.endswith("bolts_assembly"):
                    too_weak = max(too_weak, strength * check.utilisation / HOPELESS)


def _case(flange: CatalogueFlange, wanted: Wanted, steels: dict[str, Material], library: Library) -> dict[str, Any]:
    # The bolt steel is varied later. Until then it is the one that least stands in the way of a calculation.
    bolt_steel = max(steels, key=lambda name: max(steels[name].bolt_allowable_stress or [0]))
    loads = {name: value for name in ("axial_force", "bending_moment") if (value := getattr(wanted, name))}
    duty = {"kind": "operating", "pressure": wanted.pressure, "temperature": wanted.temperature, **loads}
    side = {"material": wanted.steel, "corrosion_allowance": wanted.corrosion_allowance}
    data = {
        "format": 1,
        "kind": "flange_joint",
        "title": flange.designation,
        "insulated": wanted.insulated,
        "regimes": [duty],
        "flanges": [side, dict(side)],
        "gasket": {"material": wanted.gasket} if wanted.gasket else {},
        "bolts": {"type": "stud", "material": bolt_steel, "tightening": wanted.tightening},
    }
    data = catalogue.fill(data, flange.designation, library)
    proposed = run(resolve(parse(data), library)).values.get("regime1.proposed_test_pressure")
    if wanted.with_test and (pressure := wanted.test_pressure or (proposed and round_to(proposed, ROUND_CEILING, 3))):
        test = {"kind": "hydraulic_test", "pressure": pressure, "temperature": ROOM_TEMPERATURE}
        data = changed(data, {"regimes": [duty, test]})
    return data


def _mass(flange: CatalogueFlange) -> float:
    return flange.mass or flange_mass(
        flange.outer_diameter,
        flange.inner_diameter,
        flange.thickness,
        flange.bolt_count,
        flange.hole_diameter,
        flange.shell_thickness,
        flange.hub_thickness or flange.shell_thickness,
        flange.hub_length or 0,
    )
