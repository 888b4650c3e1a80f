"""The levers that keep a flange standard: another gasket, and the next flange of its catalogue."""

from collections.abc import Iterator
from typing import cast

from calculations.case.paths import changed
from calculations.design import practice
from calculations.design.cover import Cover, thinnest_cover
from calculations.design.levers.steps import MATERIALS_SHOWN, Lever
from calculations.design.proposal import Bench, Changes, differences
from calculations.engine.refusal import RefusalError
from calculations.engine.text import Text
from calculations.joints.flange.case import FlangeCase
from calculations.kinds import catalogue
from materials.inline import CatalogueFlange, GasketMaterial


def gasket_lever(bench: Bench) -> Lever:
    case = cast(FlangeCase, bench.outcome.resolved)
    gasket, present = case.gasket, cast(GasketMaterial, case.gasket.material)
    hottest = max(regime.temperature for regime in case.regimes)
    others = [
        other
        for other in practice.gaskets_for(bench.library, gasket.thickness, hottest, ring=present.form == "ring")
        # Paronite has a second row for penetrating media: going from one to the other changes no part.
        if other.name != present.name and not all(one.name.startswith(practice.PARONITE) for one in (other, present))
    ]
    others.sort(key=lambda other: (other.form != present.form, abs(other.m - present.m)))
    return Lever(Text("Another gasket"), ({"gasket.material": other.name} for other in others), MATERIALS_SHOWN)


def catalogue_lever(bench: Bench) -> Lever:
    is_named = cast(FlangeCase, bench.outcome.resolved).flanges[0].catalogue
    return Lever(Text("Next catalogue flange") if is_named else Text("A catalogue flange"), _catalogue_steps(bench))


def _catalogue_steps(bench: Bench) -> Iterator[Changes]:
    case = cast(FlangeCase, bench.outcome.resolved)
    for flange in _stronger_flanges(bench, case):
        try:
            filled = catalogue.fill(bench.data, flange.designation, bench.library)
        except RefusalError:
            continue
        if case.title and case.title == case.flanges[0].designation:
            filled["title"] = flange.designation
        if case.cover:
            filled = changed(filled, {"cover.outer_diameter": flange.outer_diameter})
        yield _with_cover(bench, case, differences(bench.data, filled))


def _stronger_flanges(bench: Bench, case: FlangeCase) -> list[CatalogueFlange]:
    flange = case.flanges[0]
    own = flange.catalogue
    found = [
        other
        for other in bench.library.flanges(diameter=flange.inner_diameter, execution=own.execution if own else 1)
        if other.type == flange.type and other.nominal_pressure >= (own.nominal_pressure if own else 0)
    ]
    return sorted(found, key=lambda other: other.nominal_pressure)


def _with_cover(bench: Bench, case: FlangeCase, changes: Changes) -> Changes:
    """Add the thickness that a flat cover needs on the new flange."""
    if not case.cover or case.cover.type != "flat":
        return changes
    present = Cover(case.cover.thickness, case.cover.rim_thickness)
    cover = thinnest_cover(lambda other: bench.attempt({**changes, **other.changes}), present, present)
    return {**changes, **(cover or present).changes}
