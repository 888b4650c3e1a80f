"""The levers of a flange joint, whichever code judges it."""

from collections.abc import Iterator
from decimal import ROUND_CEILING
from math import ceil, floor
from typing import cast

from calculations.common.fitness import NUT_ROOM, RATING, STEEL_COLD
from calculations.common.properties import inline
from calculations.design.fasteners import fastener_steels
from calculations.design.levers import (
    Lever,
    by_distance,
    growing,
    merged,
    sizes_above,
    steel_lever,
)
from calculations.design.proposal import Changes, Proposer
from calculations.design.search import round_to
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase, WeldNeckFlange
from calculations.flange.design import practice
from calculations.flange.design.catalogue_levers import catalogue_lever, gasket_lever
from calculations.flange.design.cover import Cover, thinnest_cover
from calculations.flange.design.hub import GENTLE_RUN, longest_hub
from materials.inline import GasketMaterial

# How far past the thinnest cover that holds a thicker one is tried, in mm.
COVER_RESERVE = 40


def joint_levers(proposer: Proposer) -> Iterator[Lever]:
    case = cast(FlangeCase, proposer.outcome.resolved)
    if proposer.is_broken(RATING):
        # Another size, or a steel without a rating, would end the rule but not the excess.
        yield catalogue_lever(proposer)
        for lever in _steel_levers(proposer, case):
            yield lever._replace(steps=(step for step in lever.steps if _is_within_rating(proposer, step)))
        return
    yield from _cover_levers(proposer, case)
    yield catalogue_lever(proposer)
    yield from _flange_levers(proposer, case)
    yield from _bolt_levers(proposer, case)
    yield from _gasket_levers(proposer, case)
    yield from _steel_levers(proposer, case)
    least = proposer.outcome.result.values.get("simulation.least_load")
    if case.bolts.preload and least and least > case.bolts.preload:
        loads = (round_to(share * least, ROUND_CEILING, 3) for share in (1, 1.05, 1.1))
        yield Lever(Text("Greater tightening load"), ({"bolts.preload": load} for load in loads))


def _is_within_rating(proposer: Proposer, changes: Changes) -> bool:
    return all(one.key != "above_rating" for one in proposer.attempt(changes).reservations)


def _cover_levers(proposer: Proposer, case: FlangeCase) -> Iterator[Lever]:
    cover = case.cover
    if cover and cover.type == "flat":
        present = Cover(cover.thickness, cover.rim_thickness)
        if least := thinnest_cover(lambda other: proposer.attempt(other.changes), present, present):
            covers = (Cover(least.thickness + more, least.rim_thickness + more) for more in range(COVER_RESERVE))
            yield Lever(Text("Thicker cover"), (one.changes for one in covers if one != present), grows=True)
    elif cover and cover.type == "spherical":
        crowns = sizes_above(cover.shell_thickness, cover.thickness)
        yield growing(Text("Thicker crown"), {"cover.shell_thickness": crowns})


def _flange_levers(proposer: Proposer, case: FlangeCase) -> Iterator[Lever]:
    failed = {check.part_key for check in proposer.outcome.result.failures}
    every = {f"flanges.{index}": flange for index, flange in enumerate(case.flanges)}
    sides = {path: flange for n, (path, flange) in enumerate(every.items(), 1) if f"flange{n}" in failed}
    if not sides or failed - {"flange1", "flange2"}:
        sides = every

    plates = {f"{path}.thickness": sizes_above(f.thickness, 3 * f.thickness + 20) for path, f in sides.items()}
    yield growing(Text("Thicker plate"), plates)
    rings = {
        f"{path}.ring.thickness": sizes_above(f.ring.thickness, 3 * f.ring.thickness + 20)
        for path, f in sides.items()
        if f.type == "loose"
    }
    yield growing(Text("Thicker loose ring"), rings)
    necks = {path: flange for path, flange in sides.items() if flange.type == "weld_neck"}
    yield Lever(Text("Thicker hub"), merged([_hubs(path, flange, case) for path, flange in necks.items()]), grows=True)
    lengths = {
        f"{path}.hub_length": sizes_above(f.hub_length, longest_hub(f)) for path, f in necks.items() if f.hub_length
    }
    yield growing(Text("Longer hub"), lengths)
    walls = {
        f"{path}.shell_thickness": sizes_above(
            f.shell_thickness, getattr(f, "hub_thickness", None) or practice.thickest_wall(f, case.bolts)
        )
        for path, f in sides.items()
    }
    yield growing(Text("Thicker wall at the flange"), walls)
    if proposer.is_broken(NUT_ROOM):
        yield Lever(Text("Wider rim"), [_wider_rims(case)])
    allowances = {f"{path}.corrosion_allowance": flange.corrosion_allowance for path, flange in every.items()}
    if len(set(allowances.values())) > 1:
        yield Lever(Text("One corrosion allowance"), [dict.fromkeys(allowances, max(allowances.values()))])


def _hubs(path: str, flange: WeldNeckFlange, case: FlangeCase) -> list[Changes]:
    """Thicker at the plate, and longer only as far as the slope demands."""
    S0 = flange.shell_thickness
    return [
        {f"{path}.hub_thickness": S1, f"{path}.hub_length": max(flange.hub_length or 0, ceil(GENTLE_RUN * (S1 - S0)))}
        for S1 in sizes_above(flange.hub_thickness or S0, practice.thickest_wall(flange, case.bolts))
    ]


def _wider_rims(case: FlangeCase) -> Changes:
    least = ceil(case.bolts.circle_diameter + 2 * practice.EDGE_ROOM * case.bolts.diameter)
    rims = {"cover": case.cover.outer_diameter} if case.cover else {}
    for index, flange in enumerate(case.flanges):
        if flange.type == "loose":
            rims[f"flanges.{index}.ring"] = flange.ring.outer_diameter
        else:
            rims[f"flanges.{index}"] = flange.outer_diameter
    return {f"{path}.outer_diameter": least for path, present in rims.items() if present < least}


def _bolt_levers(proposer: Proposer, case: FlangeCase) -> Iterator[Lever]:
    bolts = case.bolts
    yield steel_lever(proposer, "bolts", of_flanges=True)
    # Fewer or thinner bolts can help too: the least tightening load grows with their area.
    counts = by_distance(range(4, max(practice.most_bolts(bolts), bolts.count) + 1, 4), bolts.count)
    yield Lever(Text("Number of bolts"), ({"bolts.count": count} for count in counts))
    diameters = [
        diameter
        for diameter in by_distance(proposer.library.bolt_diameters(like=bolts.diameter), bolts.diameter)
        if diameter < bolts.diameter
        or all(practice.has_room(flange, bolts.model_copy(update={"diameter": diameter})) for flange in case.flanges)
    ]
    yield Lever(Text("Bolt diameter"), ({"bolts.diameter": diameter} for diameter in diameters))


def _gasket_levers(proposer: Proposer, case: FlangeCase) -> Iterator[Lever]:
    yield gasket_lever(proposer)
    gasket = case.gasket
    if cast(GasketMaterial, gasket.material).form != "ring":
        width = (gasket.outer_diameter - gasket.inner_diameter) / 2
        room = (gasket.outer_diameter - max(flange.inner_diameter for flange in case.flanges)) / 2
        widths = by_distance(range(practice.NARROWEST_GASKET, floor(room) + 1), width)
        if width < practice.NARROWEST_GASKET:
            widths = [*sizes_above(width, min(room, practice.NARROWEST_GASKET - 1)), *widths]
        bores = ({"gasket.inner_diameter": gasket.outer_diameter - 2 * other} for other in widths)
        yield Lever(Text("Gasket width"), bores)


def _steel_levers(proposer: Proposer, case: FlangeCase) -> Iterator[Lever]:
    parts = [f"flanges.{index}" for index in range(len(case.flanges))]
    parts += [f"flanges.{index}.ring" for index, flange in enumerate(case.flanges) if flange.type == "loose"]
    parts += ["cover"] if case.cover else []
    names = practice.flange_steels(proposer.library, inline(case.flanges[0].material))
    steels: list[Changes] = [{f"{part}.material": name for part in parts} for name in names]
    yield Lever(Text("Another flange steel"), steels)
    if proposer.is_broken(STEEL_COLD) or any(one.key == "cold_service" for one in proposer.outcome.result.reservations):
        coldest = min(regime.temperature for regime in case.regimes)
        fasteners = fastener_steels(proposer.library)
        fit = [name for name, steel in fasteners.items() if practice.stands_cold(steel, coldest)]
        pairs = ({**steel, "bolts.material": name} for steel in steels for name in fit)
        yield Lever(Text("Steels for the cold"), pairs)
