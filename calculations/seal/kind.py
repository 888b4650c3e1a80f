"""The kind `high_pressure_seal`."""

from contextlib import suppress
from typing import TypeVar

from pydantic import ValidationError

from calculations.case.base import Part
from calculations.common.method import Method
from calculations.common.offers import Offers
from calculations.common.sizing import GREATEST_SIZE
from calculations.common.threads import Thread
from calculations.engine.refusal import refusal
from calculations.engine.text import Text
from calculations.kinds.base import Kind
from calculations.kinds.resolver import Resolver
from calculations.seal.gost_26303_84.case import Studs
from calculations.seal.gost_26303_84.formulas import GOST
from calculations.seal.gost_26303_84.selection import SMALLEST_THREAD
from calculations.seal.rd_26_01_168_88 import procedure, scope
from calculations.seal.rd_26_01_168_88.case import METAL_RECORDS, Cover, SealCase, VesselFlange, Washers
from calculations.seal.rd_26_01_168_88.dimensions import dimensions
from calculations.seal.rd_26_01_168_88.formulas import RD, estimated_cover_thickness
from calculations.seal.rd_26_01_168_88.search import find_plan
from materials.inline import Material
from materials.lookup import Library, NotFoundError

Body = TypeVar("Body", Cover, VesselFlange)

# A washer of any size is in a steel's thinnest band.
WASHER_BAND = 1.0


def resolve(case: SealCase, resolver: Resolver) -> SealCase:
    # The estimate of the cover's thickness has a value only within the scope.
    scope.refuse_outside(case)
    seal, washers = case.seal, case.washers
    if seal.type == "flat" and seal.material is None:
        if seal.metal not in METAL_RECORDS:
            raise refusal("seal.material", Text("Name the steel of the gasket."))
        seal = seal.model_copy(update={"material": METAL_RECORDS[seal.metal]})
    studs = resolver.steel(case.studs, "studs", "stud", thickness=case.studs.diameter)
    if _needs_threads(studs, washers or Washers()):
        studs = studs.model_copy(update={"threads": _threads(resolver.library, studs.diameter)})
    parts: dict[str, Part] = {"seal": resolver.steel(seal, "seal", "seal_ring"), "studs": studs}
    if washers and washers.material:
        parts["washers"] = resolver.steel(washers, "washers", "seal_body", thickness=washers.thickness or WASHER_BAND)
    return _with_bodies(case.model_copy(update=parts), resolver)


def _with_bodies(case: SealCase, resolver: Resolver) -> SealCase:
    """Return the case with the steels of the cover and the flange, each in the band of its thickness."""
    thickness = case.cover.thickness or estimated_cover_thickness(case.vessel_diameter, case.pressure)
    while True:
        cover = _body(resolver, case.cover, "cover", thickness, is_proposed=not case.cover.thickness)
        flange = _body(resolver, case.flange, "flange", thickness, is_proposed=not case.cover.thickness)
        resolved = case.model_copy(update={"cover": cover, "flange": flange})
        names = [part.material for part in (case.cover, case.flange) if isinstance(part.material, str)]
        if case.cover.thickness or not any(_band_ends(resolver.library, name, thickness) for name in names):
            return resolved
        # The load may call for a thicker cover than the estimate, and so for the weaker steel of the next band.
        resolver.raise_errors()
        proposed = find_plan(resolved).cover_thickness
        if proposed is None or proposed <= thickness:
            return resolved
        thickness = proposed


def _body(resolver: Resolver, part: Body, path: str, cover_thickness: float, *, is_proposed: bool) -> Body:
    """Return the cover or the flange in the band of its thickness or, if it has none, of the cover's."""
    name = part.material
    if is_proposed and not part.thickness and isinstance(name, str):
        library = resolver.library
        if _record(library, name, None) and not _record(library, name, cover_thickness):
            message = Text(
                "{material} has no figures for a forging of about {thickness} mm, as estimated for this duty. "
                "Enter the cover's thickness or take another steel.",
                material=name,
                thickness=cover_thickness,
            )
            raise refusal(f"{path}.material", message)
    return resolver.steel(part, path, "seal_body", thickness=part.thickness or cover_thickness)


def _band_ends(library: Library, name: str, thickness: float) -> bool:
    """Return whether a thicker forging of this steel may have other figures."""
    return _record(library, name, thickness) != _record(library, name, GREATEST_SIZE)


def _record(library: Library, name: str, thickness: float | None) -> Material | None:
    try:
        return library.steel(name, "seal_body", thickness=thickness)
    except NotFoundError:
        return None


def _needs_threads(studs: Studs, washers: Washers) -> bool:
    """Threads that a stored case already holds are kept, unless its diameter has been changed since."""
    if studs.diameter is None:
        return len(studs.threads or ()) < 2
    is_held = any(thread.diameter == studs.diameter for thread in studs.threads or ())
    return None in (studs.pitch, washers.thickness, washers.area) and not is_held


def _threads(library: Library, only: float | None) -> list[Thread]:
    """The threads to choose from, or the given one."""
    threads = []
    for diameter, pitch in library.threads():
        if diameter == only or (only is None and diameter >= SMALLEST_THREAD):
            try:
                thickness, area = library.washer(diameter)
                washer = {"washer_thickness": thickness, "washer_area": area}
            except NotFoundError:
                washer = {}
            # An office may add threads of sizes that no case can hold.
            with suppress(ValidationError):
                threads.append(Thread(diameter=diameter, pitch=pitch, **washer))
    return threads


METHOD = Method(
    key=RD.key,
    standards=(RD, GOST),
    offers=Offers((10.001, 1000.0), proposes_sizes=True),
    procedure=procedure.calculate,
    dimensions=dimensions,
    manual="seals",
    examples={
        "seal_double_cone": Text("Double-cone ring, 800 mm, 32 MPa"),
        "seal_triangular": Text("Triangular ring, 600 mm, 25 MPa"),
        "seal_octagonal": Text("Octagonal ring, 1000 mm, 25 MPa"),
        "seal_flat": Text("Flat copper gasket, 400 mm, 20 MPa"),
        "seal_sizing": Text("A seal sized from its duty alone"),
    },
    loads=(
        ("operating.stud_load", Text("Stud load in operation")),
        ("test.stud_load", Text("Stud load in the hydraulic test")),
        ("proof.stud_load", Text("Stud load in the shop proof test")),
        ("operating.preload", Text("Tightening load for operation")),
        ("test.preload", Text("Tightening load for the hydraulic test")),
        ("proof.preload", Text("Tightening load for the shop proof test")),
        ("operating.thermal_load", Text("Thermal load")),
    ),
)

KIND = Kind.judged_by(
    METHOD,
    name="high_pressure_seal",
    title=Text("High-pressure seal"),
    summary=Text(
        "A double-cone, triangular or octagonal ring or a flat metal gasket with its studs, over 10 MPa. "
        "Sizes left empty are proposed."
    ),
    model=SealCase,
    resolve=resolve,
    form="calculations.seal.form.SealForm",
    searches="calculations.seal.levers.SEARCHES",
    card="calculations.seal.card",
    drawing="calculations.seal.drawing.views",
    blank={
        "format": 1,
        "kind": "high_pressure_seal",
        "insulated": True,
        "seal": {"type": "double_cone", "material": "20Х2МА"},
        "cover": {"material": "20Х2МА"},
        "flange": {"material": "20Х2МА"},
        "studs": {"material": "25Х1МФ КП590"},
    },
    tools=(("calculations:seal_comparison", Text("Compare the four seals")),),
)
