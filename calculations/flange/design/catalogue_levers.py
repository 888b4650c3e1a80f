"""The levers that keep a flange standard: another gasket, and the next flange of its catalogue."""

from collections.abc import Iterator
from typing import cast

from calculations.design.levers import MATERIALS_SHOWN, Lever
from calculations.design.proposal import Changes, Proposer, differences
from calculations.engine.refusal import RefusalError
from calculations.engine.text import Text
from calculations.flange import catalogue
from calculations.flange.case import FlangeCase
from calculations.flange.design import practice
from calculations.flange.design.combinations import proposed_gasket
from calculations.flange.design.cover import Cover, thinnest_cover
from calculations.flange.proposed_gasket import GASKET_THICKNESS, without_stale_material
from materials.inline import CatalogueFlange, GasketMaterial


def gasket_lever(proposer: Proposer) -> Lever:
    """A gasket with the sizes that the catalogue proposes gives way to one with its own proposed sizes."""
    case = cast(FlangeCase, proposer.outcome.resolved)
    gasket, row, library = case.gasket, case.flanges[0].catalogue, proposer.library
    present, hottest = cast(GasketMaterial, gasket.material), max(regime.temperature for regime in case.regimes)
    is_ring, is_asme = present.form == "ring", present.name in library.gasket_names(asme=True)
    is_proposed = row and row.gasket_sizes(present.form) == (gasket.outer_diameter, gasket.inner_diameter)
    thickness = GASKET_THICKNESS if is_proposed else gasket.thickness
    others = [
        other
        for other in practice.gaskets_for(library, thickness, hottest, ring=is_ring, asme=is_asme)
        # Paronite has a second row for penetrating media: going from one to the other changes no part.
        if other.name != present.name and not all(one.name.startswith(practice.PARONITE) for one in (other, present))
    ]
    others.sort(key=lambda other: other.form != present.form)
    steps = (
        proposed_gasket(proposer.data, other.name, library) if is_proposed else {"gasket.material": other.name}
        for other in others
    )
    return Lever(Text("Another gasket"), filter(None, steps), MATERIALS_SHOWN)


def catalogue_lever(proposer: Proposer) -> Lever:
    case = cast(FlangeCase, proposer.outcome.resolved)
    flange, library = case.flanges[0], proposer.library
    if flange.catalogue:
        # A flange whose sizes were changed may pass with those of its own rating.
        own = [] if proposer.outcome.result.values.get("flange1.standard") else [flange.catalogue]
        rows = [*own, *library.next_ratings(flange.catalogue)]
        return Lever(Text("Next catalogue flange"), _catalogue_steps(proposer, case, rows))
    rows = [
        row for row in library.all_flanges(diameter=flange.inner_diameter, face=flange.face) if row.type == flange.type
    ]
    pressure = max((regime.pressure for regime in case.regimes if not regime.is_test), default=0)
    rows = [row for row in rows if (row.nominal_pressure or pressure) >= pressure]
    rows.sort(key=lambda row: (row.is_pipe_flange, row.catalogue, row.rating))
    return Lever(Text("A catalogue flange"), _catalogue_steps(proposer, case, rows))


def _catalogue_steps(proposer: Proposer, case: FlangeCase, rows: list[CatalogueFlange]) -> Iterator[Changes]:
    """Each flange is tried with the present gasket, and then with its own usual one."""
    data, library = proposer.data, proposer.library
    for row in rows:
        other = without_stale_material(data, case.flanges[0].catalogue, row, library)
        for start in (data,) if other is data else (data, other):
            try:
                filled = catalogue.fill_whole(start, row.named, library)
            except RefusalError:
                continue
            if case.title and case.title == case.flanges[0].designation:
                filled["title"] = row.named
            yield _with_cover(proposer, case, differences(data, filled))


def _with_cover(proposer: Proposer, case: FlangeCase, changes: Changes) -> Changes:
    """Add the thickness that a flat cover needs on the new flange."""
    if not case.cover or case.cover.type != "flat":
        return changes
    present = Cover(*(changes.get(f"cover.{name}") or getattr(case.cover, name) for name in Cover._fields))
    cover = thinnest_cover(lambda other: proposer.attempt({**changes, **other.changes}), present, present)
    return {**changes, **(cover or present).changes}
