"""The case of a high-pressure seal. A size that is left out is proposed."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from calculations.case.base import Case, Part
from calculations.case.fields import ADVANCED, Allowance, Area, Hint, Label, Length, Real, Steel, Temperature
from calculations.common.sizing import WASHER_AREA, WASHER_THICKNESS
from calculations.engine.text import Text
from calculations.seal.gost_26303_84.case import Studs
from calculations.seal.rd_26_01_168_88 import quantities as q

SEAL_TYPES = {
    "double_cone": Text("Double-cone ring"),
    "triangular": Text("Triangular ring"),
    "octagonal": Text("Octagonal ring"),
    "flat": Text("Flat metal gasket"),
}
LINERS = {"aluminium": Text("aluminium"), "copper": Text("copper")}
METALS = {**LINERS, "steel": Text("soft steel")}
# The records that stand for a gasket whose material is not named.
METAL_RECORDS = {"aluminium": "алюминий", "copper": "медь"}
METHODS = {"rd_26_01_168": Text("RD 26-01-168-88"), "gost_26303": Text("GOST 26303-84")}
# In °C/h, by clause 2.7 of GOST 26303-84.
GREATEST_HEATING_RATE = 30

_TYPE = Label(Text("Type of seal"), choices=SEAL_TYPES)
_RING_STEEL = Label(Text("Material"), role="seal_ring")
_BODY_STEEL = Label(Text("Material"), role="seal_body")
_PROPOSED = Hint(Text("Empty: proposed."))
_RIGID = Hint(Text("Empty: zero, as clause 2.1.12 allows. Enter only a calculated or measured value."))
_BY_CLAUSE = Hint(Text("Empty: by clause 1.7."))
_FROM_TABLE = Hint(Text("Empty: the washer of the reference data for this thread."))

Pressure = Annotated[Real, Field(gt=0, le=1000)]
Compliance = Annotated[Real, Field(ge=0, le=1e-4)]


class DoubleConeRing(Part):
    type: Annotated[Literal["double_cone"], _TYPE]
    material: Annotated[Steel, _RING_STEEL]
    liner: Annotated[Literal["aluminium", "copper"], Label(Text("Liner on the cones"), choices=LINERS)] = "aluminium"
    inner_diameter: Annotated[Length | None, q.RING_INNER_DIAMETER, _PROPOSED] = None
    thickness: Annotated[Length | None, q.RING_THICKNESS, _PROPOSED] = None
    height: Annotated[Length | None, q.DOUBLE_CONE_HEIGHT, _PROPOSED] = None
    cylinder_height: Annotated[Length | None, q.DOUBLE_CONE_CYLINDER, _PROPOSED] = None
    contact_depth: Annotated[
        Allowance | None, q.CONTACT_DEPTH, Hint(Text("Empty: the ring sits midway between cover and flange.")), ADVANCED
    ] = None


class TriangularRing(Part):
    type: Annotated[Literal["triangular"], _TYPE]
    material: Annotated[Steel, _RING_STEEL]
    contact_diameter: Annotated[Length | None, q.CONTACT_DIAMETER, _PROPOSED] = None
    inner_diameter: Annotated[Length | None, q.RING_INNER_DIAMETER, _PROPOSED] = None
    height: Annotated[Length | None, q.RING_HEIGHT, _PROPOSED] = None


class OctagonalRing(Part):
    type: Annotated[Literal["octagonal"], _TYPE]
    material: Annotated[Steel, _RING_STEEL]
    mean_diameter: Annotated[Length | None, q.MEAN_DIAMETER, _PROPOSED] = None
    thickness: Annotated[Length | None, q.RING_THICKNESS, _PROPOSED] = None
    height: Annotated[Length | None, q.RING_HEIGHT, _PROPOSED] = None
    cylinder_height: Annotated[Length | None, q.OCTAGONAL_CYLINDER, _PROPOSED] = None
    groove_offset: Annotated[Allowance | None, q.GROOVE_OFFSET, Hint(Text("Empty: 0.007·D.")), ADVANCED] = None


class FlatGasket(Part):
    type: Annotated[Literal["flat"], _TYPE]
    metal: Annotated[Literal["aluminium", "copper", "steel"], Label(Text("Gasket metal"), choices=METALS)]
    material: Annotated[
        Steel | None, _RING_STEEL, Hint(Text("Empty: the record of aluminium or copper. A steel must be named."))
    ] = None
    inner_diameter: Annotated[Length | None, q.GASKET_INNER_DIAMETER, _PROPOSED] = None
    width: Annotated[Length | None, q.GASKET_WIDTH, _PROPOSED] = None
    height: Annotated[Annotated[Length, Field(le=1000)] | None, q.GASKET_HEIGHT, _PROPOSED] = None
    spigot_height: Annotated[Allowance, q.SPIGOT_HEIGHT, Hint(Text("Empty: no spigot.")), ADVANCED] = 0.0


class Cover(Part):
    material: Annotated[Steel, _BODY_STEEL]
    thickness: Annotated[
        Length | None,
        q.COVER_THICKNESS,
        Hint(Text("Empty: proposed, no thinner than a flat cover needs for this load.")),
    ] = None
    compliance: Annotated[Compliance, q.COVER_COMPLIANCE, _RIGID, ADVANCED] = 0.0


class VesselFlange(Part):
    material: Annotated[Steel, _BODY_STEEL]
    thickness: Annotated[
        Length | None,
        q.FLANGE_THICKNESS,
        Hint(Text("Chooses the steel's thickness band, and must hold the studs' thread. Empty: as the cover.")),
        ADVANCED,
    ] = None
    compliance: Annotated[Compliance, q.FLANGE_COMPLIANCE, _RIGID, ADVANCED] = 0.0


class Washers(Part):
    material: Annotated[Steel | None, _BODY_STEEL, Hint(Text("Empty: the steel of the studs."))] = None
    thickness: Annotated[Length | None, WASHER_THICKNESS, _FROM_TABLE] = None
    area: Annotated[
        Area | None,
        WASHER_AREA,
        Hint(Text("The ring between the hole and the rim. Empty: the washer of the reference data.")),
    ] = None


class PartTemperatures(Part):
    ring: Annotated[Temperature | None, q.SEAL_TEMPERATURE, _BY_CLAUSE] = None
    cover: Annotated[Temperature | None, q.COVER_TEMPERATURE, _BY_CLAUSE] = None
    flange: Annotated[Temperature | None, q.FLANGE_TEMPERATURE, _BY_CLAUSE] = None
    studs: Annotated[Temperature | None, q.STUD_TEMPERATURE, _BY_CLAUSE] = None


class SealCase(Case):
    kind: Literal["high_pressure_seal"]
    vessel_diameter: Annotated[Real, q.VESSEL_DIAMETER]
    pressure: Annotated[Real, q.PRESSURE]
    temperature: Annotated[Real, q.TEMPERATURE]
    test_pressure: Annotated[
        Pressure | None, q.TEST_PRESSURE, Hint(Text("Empty: 1.25·P, raised as the flange steel weakens with heat."))
    ] = None
    proof_pressure: Annotated[Pressure | None, q.PROOF_PRESSURE, Hint(Text("Empty: no shop proof test."))] = None
    insulated: Annotated[StrictBool, Label(Text("Cover and flange are insulated"))] = True
    gap: Annotated[Allowance | None, q.GAP, _PROPOSED] = None
    method: Annotated[Literal["rd_26_01_168", "gost_26303"], Label(Text("Stud loads by"), choices=METHODS)] = (
        "rd_26_01_168"
    )
    heating_rate: Annotated[
        Annotated[Real, Field(ge=0, le=10_000)] | None,
        q.HEATING_RATE,
        Hint(Text("Empty: at most 30 °C/h. Faster heating makes the thermal load count at any temperature.")),
        ADVANCED,
    ] = None
    seal: Annotated[
        DoubleConeRing | TriangularRing | OctagonalRing | FlatGasket, Field(discriminator="type"), Label(Text("Seal"))
    ]
    cover: Annotated[Cover, Label(Text("Cover"))]
    flange: Annotated[VesselFlange, Label(Text("Vessel flange"))]
    studs: Annotated[Studs, Label(Text("Studs"))]
    washers: Annotated[Washers | None, Label(Text("Washers"))] = None
    part_temperatures: Annotated[PartTemperatures | None, Label(Text("Temperatures of the parts")), ADVANCED] = None

    @property
    def by_gost(self) -> bool:
        return self.method == "gost_26303"

    @property
    def is_heated_fast(self) -> bool:
        return (self.heating_rate or 0) > GREATEST_HEATING_RATE
