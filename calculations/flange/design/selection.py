"""Catalogue flanges, gaskets and bolt steels that pass a duty."""

from dataclasses import dataclass
from decimal import ROUND_CEILING
from functools import cached_property
from typing import Any, cast

from calculations.case.paths import changed
from calculations.common.properties import ROOM_TEMPERATURE, inline
from calculations.design.fasteners import fastener_steels, fasteners_in_words
from calculations.design.formulas import cover_mass, flange_mass
from calculations.design.search import round_to
from calculations.design.variation import Trial
from calculations.engine.numbers import format_number
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.result import Reservation, Result
from calculations.engine.text import FixedText, Joined, Text
from calculations.flange import catalogue
from calculations.flange.case import FlangeCase
from calculations.flange.design import practice
from calculations.flange.design.combinations import HOPELESS, Combination, Combiner
from calculations.flange.design.cover import needed_cover
from calculations.flange.rating.line import rated_at
from calculations.kinds import method_of
from calculations.services import Outcome, parse, resolve, run
from materials.designation import parse_designation
from materials.inline import CatalogueFlange, Material
from materials.lookup import Library, NotFoundError

__all__ = ["ANY_FACE", "HOPELESS", "KIND", "Candidate", "Combination", "Wanted", "select", "wanted_for"]

# The kind of the cases that selection makes.
KIND = "flange_joint"
ANY_FACE = "any"


@dataclass(frozen=True)
class Wanted:
    """A gasket or bolt steel that is left empty is searched for; so are the type of flange and its catalogue."""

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
    # Tighten once for the test and for service.
    common_preload: bool = False
    # A flat cover of the flange's steel, in place of the second flange.
    with_cover: bool = False
    # Such as "108×4". Some pipe flanges cannot be calculated without it.
    pipe: str = ""
    catalogue: str = ""
    # The designation of the only flange to try.
    flange: str = ""
    # The code that judges the joint, as a case names it.
    standard: str = ""
    # Simulate the combinations that are finally listed.
    simulate: bool = False


@dataclass(frozen=True)
class Candidate:
    """`mass` is that of both flanges, or of the flange and its cover.

    The combinations with the fewest reservations come first. Without any, `obstacle` is what stops the nearest one.
    """

    flange: CatalogueFlange
    mass: float
    mass_is_estimated: bool
    test_pressure: float | None
    combinations: tuple[Combination, ...]
    obstacle: Text | None
    refused: RefusalError | None = None
    # In MPa at the duty's temperature, if it has a rating.
    rated_pressure: float | None = None

    @cached_property
    def common_warnings(self) -> list[Text]:
        first, *others = self.combinations
        return [warning for warning in first.warnings if all(warning in other.warnings for other in others)]

    @property
    def fasteners(self) -> str:
        return fasteners_in_words(self.flange.bolt_count, self.flange.bolt_diameter)

    @property
    def reservations(self) -> tuple[Reservation, ...]:
        """Those of its best combination."""
        return self.combinations[0].reservations if self.combinations else ()


def select(wanted: Wanted, library: Library, *, most: int | None = None) -> list[Candidate]:
    """Return every catalogue flange of the diameter. Raises RefusalError.

    The lightest come first, but those that pass only with reservations go to the end. For a named gasket every bolt
    steel that passes is listed; otherwise the plainest one for each gasket. `most` ends the search of a flange once it
    has that many combinations.
    """
    flanges, steels = _flanges(wanted, library), _steels(wanted, library)
    candidates = [_candidate(flange, wanted, steels, library, most) for flange in flanges]
    _refuse_bad_duty(candidates, wanted)
    return sorted(candidates, key=lambda one: (bool(one.reservations), one.mass, one.flange.rating))


def wanted_for(outcome: Outcome, library: Library) -> Wanted | None:
    """Return the duty of a joint's governing operating regime and its hardest test, or None for another case."""
    case = outcome.resolved
    if not isinstance(case, FlangeCase):
        return None
    flange, tests = case.flanges[0], [regime.pressure for regime in case.regimes if regime.is_test]
    operating = {n: regime for n, regime in enumerate(case.regimes, 1) if not regime.is_test}
    checks = [check for check in outcome.result.checks if check.regime in operating]
    regime = operating[Trial(tuple(checks)).governing.regime] if checks else case.regimes[0]
    own = parse_designation(flange.catalogue.designation).diameter if flange.catalogue else None
    return Wanted(
        diameter=own or min(library.diameters(), key=lambda size: abs(size - flange.inner_diameter), default=0),
        pressure=regime.pressure,
        temperature=regime.temperature,
        steel=inline(flange.material).name,
        axial_force=regime.axial_force,
        bending_moment=regime.bending_moment,
        corrosion_allowance=max(one.corrosion_allowance for one in case.flanges),
        insulated=case.insulated,
        test_pressure=max(tests) if tests and max(tests) > 0 else None,
        tightening=case.bolts.tightening,
        face=ANY_FACE,
        common_preload=case.common_preload,
        with_cover=bool(case.cover and case.cover.type == "flat"),
        pipe=catalogue.pipe_of(case.as_data(), library),
        standard=method_of(case).key,
    )


def _flanges(wanted: Wanted, library: Library) -> list[CatalogueFlange]:
    if not library.all_flanges(diameter=wanted.diameter):
        nearest = sorted(sorted(library.diameters(), key=lambda size: abs(size - wanted.diameter))[:2])
        listed = Joined("; ", *map(format_number, nearest))
        raise refusal("diameter", Text("The catalogues have no such diameter. The nearest: {sizes}.", sizes=listed))
    return [
        flange
        for flange in library.all_flanges(
            diameter=wanted.diameter, face=None if wanted.face == ANY_FACE else wanted.face
        )
        if wanted.flange_type in ("", flange.type)
        and wanted.catalogue in ("", flange.catalogue)
        and wanted.flange in ("", flange.designation)
    ]


def _steels(wanted: Wanted, library: Library) -> dict[str, Material]:
    if not wanted.bolt_steel:
        every = fastener_steels(library)
        return {
            name: steel for name, steel in every.items() if practice.stands_cold(steel, wanted.temperature)
        } or every
    try:
        return {wanted.bolt_steel: library.steel(wanted.bolt_steel, "bolt")}
    except NotFoundError as error:
        raise refusal("bolt_steel", FixedText(str(error))) from None


def _refuse_bad_duty(candidates: list[Candidate], wanted: Wanted) -> None:
    """If every flange is refused for one reason, report it against the duty. Likewise a pipe that fits none."""
    refusals = [one.refused for one in candidates if one.refused]
    of_pipe = [error for error in refusals if error.errors[0].field == "pipe"]
    if wanted.pipe and of_pipe and len(of_pipe) == sum(one.flange.needs_pipe for one in candidates):
        raise of_pipe[0]
    if refusals and len(refusals) == len(candidates):
        raise next((error for error in refusals if error not in of_pipe), refusals[0])


def _candidate(
    flange: CatalogueFlange, wanted: Wanted, steels: dict[str, Material], library: Library, most: int | None
) -> Candidate:
    try:
        data, result = _first_calculable(_filled(flange, wanted, library), steels, library)
        test = _test_pressure(wanted, result)
        if test:
            regime = {"kind": "hydraulic_test", "pressure": test, "temperature": ROOM_TEMPERATURE}
            data = changed(data, {"regimes": [*data["regimes"], regime]})
        if wanted.with_cover:
            data = changed(data, _rough_cover(result))
        combiner = Combiner(flange, data, steels, library)
        found = combiner.with_own_gasket(most) if wanted.gasket else combiner.with_any_gasket(most)
    except RefusalError as error:
        return Candidate(flange, flange.mass or 0, False, None, (), error.errors[0].message, error)
    found = sorted(found, key=_doubts)[:most]
    if wanted.simulate:
        found = sorted(map(combiner.simulated, found), key=_doubts)
    mass, is_estimated = _mass(flange, found[0].case if found else data, library)
    obstacle, rated = (
        None if found else combiner.obstacle,
        rated_at(cast(FlangeCase, resolve(combiner.case, library)), wanted.temperature),
    )
    return Candidate(flange, mass, is_estimated, test, tuple(found), obstacle, rated_pressure=rated)


def _doubts(combination: Combination) -> int:
    return len({reservation.key for reservation in combination.reservations})


def _filled(flange: CatalogueFlange, wanted: Wanted, library: Library) -> dict[str, Any]:
    loads = {name: value for name in ("axial_force", "bending_moment") if (value := getattr(wanted, name))}
    side = {"material": wanted.steel, "corrosion_allowance": wanted.corrosion_allowance}
    # The title names no flange, because the sizes may be changed later.
    title = (
        Text("Flange with a flat cover, DN {size}", size=f"{wanted.diameter:g}")
        if wanted.with_cover
        else Text("Flange joint, DN {size}", size=f"{wanted.diameter:g}")
    )
    data = {
        "format": 1,
        "kind": KIND,
        "title": str(title),
        "insulated": wanted.insulated,
        "regimes": [{"kind": "operating", "pressure": wanted.pressure, "temperature": wanted.temperature, **loads}],
        "flanges": [side] if wanted.with_cover else [side, dict(side)],
        "gasket": {"material": wanted.gasket} if wanted.gasket else {},
        "bolts": {"type": "stud", "tightening": wanted.tightening},
    }
    if wanted.standard:
        data["standard"] = wanted.standard
    if wanted.common_preload and method_of(data).uses("common_preload"):
        data["common_preload"] = True
    if wanted.with_cover:
        data["cover"] = {"type": "flat", "thickness": flange.thickness}
    return catalogue.fill_whole(data, flange.designation, library, pipe=wanted.pipe)


def _first_calculable(
    data: dict[str, Any], steels: dict[str, Material], library: Library
) -> tuple[dict[str, Any], Result]:
    """Return the case with a bolt steel that does not stand in the way of a calculation, and its result."""
    refusals = []
    for name in sorted(steels, key=lambda name: -max(steels[name].bolt_allowable_stress or [0])):
        case = changed(data, {"bolts.material": name})
        try:
            return case, run(resolve(parse(case), library))
        except RefusalError as error:
            if not any(notice.field == "bolts.material" for notice in error.errors):
                raise
            refusals.append(error)
    raise refusals[0] if refusals else refusal("bolt_steel", Text("The reference tables have no steel for bolts."))


def _test_pressure(wanted: Wanted, result: Result) -> float | None:
    if not wanted.with_test:
        return None
    proposed = result.values.get("regime1.proposed_test_pressure")
    return wanted.test_pressure or (round_to(proposed, ROUND_CEILING, 3) if proposed else None)


def _rough_cover(result: Result) -> dict[str, float]:
    if (cover := needed_cover(Trial(result.checks))) is None:
        raise refusal("with_cover", Text("This code does not calculate a cover, so its thickness cannot be derived."))
    return cover.at_least(cover).changes


def _mass(flange: CatalogueFlange, data: dict[str, Any], library: Library) -> tuple[float, bool]:
    """Return the mass of the flanges and the cover, and whether any of it was found from the sizes."""
    cover, holes = data.get("cover"), (flange.bolt_count, flange.hole_diameter)
    rows = [flange] if cover else [flange, library.mate(flange)]
    masses = [
        row.mass
        or flange_mass(
            *(sizes["outer_diameter"], sizes["inner_diameter"], sizes["thickness"], *holes, sizes["shell_thickness"]),
            sizes.get("hub_thickness") or sizes["shell_thickness"],
            sizes.get("hub_length") or 0,
        )
        for row, sizes in zip(rows, data["flanges"], strict=True)
    ]
    if cover:
        middle = data["gasket"]["outer_diameter"], cover["thickness"]
        masses.append(cover_mass(cover["outer_diameter"], cover["rim_thickness"], *holes, *middle))
    return sum(masses), bool(cover) or any(row.mass is None for row in rows)
