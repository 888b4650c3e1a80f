"""The case of a flange joint."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from calculations.case.base import Case, Part
from calculations.case.fields import (
    ADVANCED,
    DEMAND,
    Allowance,
    Area,
    GasketStuff,
    Hint,
    Label,
    Length,
    OnlyIf,
    Real,
    Steel,
    Temperature,
    Whole,
)
from calculations.engine.quantity import HOURS, MM, MM2, MPA, NEWTON, NEWTON_MM, NUMBER, Quantity
from calculations.engine.text import Text
from calculations.flange import quantities as q
from calculations.flange.fatigue_case import Cycles, Fatigue
from materials.inline import USUAL_LIFE_HOURS, CatalogueFlange, Cited, GasketMaterial, Rating, Words
from materials.inline.confirmations import Confirmations

MAX_REGIMES = 50
MAX_PRESSURE = 200.0

FLANGE_TYPES = {"weld_neck": Text("Weld-neck"), "flat": Text("Flat welded"), "loose": Text("Loose, on a collar")}
COVER_TYPES = {"flat": Text("Flat cover"), "spherical": Text("Spherical cover without a knuckle")}
FACES = {
    "smooth": Text("smooth"),
    "male_female": Text("male and female"),
    "tongue_groove": Text("tongue and groove"),
    "ring_groove": Text("grooved for a ring"),
}
PROTECTIONS = {"lining": Text("sheet lining"), "cladding": Text("weld cladding")}
TREATMENTS = {"integral": Text("as one with the shell"), "loose": Text("as a loose ring")}
BOLT_TYPES = {"stud": Text("studs"), "bolt": Text("bolts")}
TIGHTENINGS = {
    "uncontrolled": Text("uncontrolled"),
    "torque": Text("by torque"),
    "tensioner": Text("by tensioners, all at once"),
}
BASES = {"rating": Text("its rating, for a standard pipe flange"), "calculation": Text("the calculation, always")}
RING_SECTIONS = {"oval": Text("oval"), "octagonal": Text("octagonal")}
REGIME_KINDS = {
    "operating": Text("Operation"),
    "hydraulic_test": Text("Hydraulic test"),
    "pneumatic_test": Text("Pneumatic test"),
}

_FLANGE_TYPE = Label(Text("Type of flange"), choices=FLANGE_TYPES)
_COVER_TYPE = Label(Text("Type of cover"), choices=COVER_TYPES)
_TAPERED_ONLY = Hint(Text("Empty: a straight hub."))
_OF_TEST = {"pressure": Text("Test pressure"), "temperature": Text("Test temperature")}
_BY_TABLE = Hint(Text("Empty: by table В.1."))

VesselSteel = Annotated[Steel, Label(Text("Material"), role="vessel")]
Pressure = Annotated[Real, Field(ge=-MAX_PRESSURE, le=MAX_PRESSURE)]
StressFactor = Annotated[
    Real,
    Field(ge=0.1, le=1),
    Quantity("η_{σ}", NUMBER, Text("Factor on the allowable stress")),
    Hint(Text("For forgings and castings. Empty: 1.")),
    ADVANCED,
    DEMAND,
]
CoverAllowance = Annotated[
    Allowance | None, Quantity("c_{кр}", MM, Text("Corrosion allowance")), Hint(Text("Empty: that of flange 1."))
]


class HubFactors(Part):
    beta_F: Annotated[Real, Field(ge=0.1, le=1), q.BETA_F]
    beta_V: Annotated[Real, Field(ge=0.001, le=0.6), q.BETA_V]
    f: Annotated[Real, Field(ge=1, le=50), q.HUB_STRESS_FACTOR]


class Ring(Part):
    outer_diameter: Annotated[Length, Quantity("D_{н.к}", MM, Text("Outer diameter"))]
    inner_diameter: Annotated[Length, Quantity("D_{к}", MM, Text("Inner diameter"))]
    thickness: Annotated[Length, Quantity("h_{к}", MM, Text("Thickness"))]
    contact_offset: Annotated[Allowance, Quantity("h_{0}", MM, Text("Offset of the contact with the collar"))]
    material: VesselSteel
    allowable_stress_factor: StressFactor = 1.0


class _Plate(Part):
    type: Annotated[Literal["weld_neck", "flat", "loose"], _FLANGE_TYPE]
    material: VesselSteel
    inner_diameter: Annotated[Length, Quantity("D", MM, Text("Inner diameter"))]
    outer_diameter: Annotated[Length, Quantity("D_{н}", MM, Text("Outer diameter"))]
    thickness: Annotated[Length, Quantity("h", MM, Text("Thickness of the plate or collar"))]
    shell_thickness: Annotated[Length, Quantity("S_{0}", MM, Text("Thickness at the shell"))]


class _Taper(_Plate):
    """A base of its own, so that forms and reports list these next to the other sizes."""

    hub_thickness: Annotated[
        Length | None, Quantity("S_{1}", MM, Text("Hub thickness at the plate")), _TAPERED_ONLY
    ] = None
    hub_length: Annotated[Length | None, Quantity("l", MM, Text("Length of the tapered hub")), _TAPERED_ONLY] = None


class Flange(_Plate):
    """What all types have. For a loose flange it describes the collar."""

    corrosion_allowance: Annotated[Allowance, Quantity("c", MM, Text("Corrosion allowance"))] = 0.0
    allowable_stress_factor: StressFactor = 1.0
    blank_thickness: Annotated[
        Length | None,
        Quantity("s_{заг}", MM, Text("Thickness of the blank")),
        Hint(Text("Chooses the steel's band of thickness. Empty: that of the plate.")),
        ADVANCED,
    ] = None
    designation: Annotated[Words, Label(Text("Standard designation")), ADVANCED] = ""
    face: Annotated[
        Literal["smooth", "male_female", "tongue_groove", "ring_groove"] | None,
        Label(Text("Sealing face"), choices=FACES),
        Hint(Text("For the drawing, and for the advice on the gasket.")),
        ADVANCED,
    ] = None
    protection: Annotated[
        Literal["lining", "cladding"] | None,
        Label(Text("Protection from corrosion"), choices=PROTECTIONS),
        Hint(Text("Enter the sizes of the base metal.")),
        ADVANCED,
    ] = None
    cladding_thickness: Annotated[
        Length | None, Quantity("S_{н}", MM, Text("Thickness of the cladding")), OnlyIf("protection", "cladding")
    ] = None
    # The catalogue's row for `designation`, frozen when the case is resolved.
    catalogue: CatalogueFlange | None = None
    rating: Rating | None = None


class WeldNeckFlange(Flange, _Taper):
    type: Annotated[Literal["weld_neck"], _FLANGE_TYPE]
    hub_factors: Annotated[HubFactors | None, Label(Text("Hub factors read from the charts")), ADVANCED] = None
    # Set when the case is resolved: the hub's sizes were typed in, but are those of a catalogue flange.
    has_catalogue_hub: StrictBool | None = None


class FlatFlange(Flange):
    type: Annotated[Literal["flat"], _FLANGE_TYPE]
    treat_as: Annotated[
        Literal["integral", "loose"],
        Label(Text("Calculate the flange"), choices=TREATMENTS),
        Hint(Text("A loose ring gets no help from the shell.")),
    ] = "integral"


class LooseFlange(Flange):
    type: Annotated[Literal["loose"], _FLANGE_TYPE]
    ring: Annotated[Ring, Label(Text("Loose ring"))]


class FlatCover(Part):
    type: Annotated[Literal["flat"], _COVER_TYPE]
    material: VesselSteel
    outer_diameter: Annotated[Length, Quantity("D_{н}", MM, Text("Outer diameter"))]
    thickness: Annotated[Length, Quantity("h_{кр}", MM, Text("Thickness"))]
    rim_thickness: Annotated[Length, Quantity("δ_{кр}", MM, Text("Thickness of the rim"))]
    opening_diameter: Annotated[
        Annotated[Real, Field(ge=0, le=20_000)] | None,
        Quantity("d_{о}", MM, Text("Diameter of the central opening")),
        Hint(Text("Empty: no opening.")),
    ] = None
    groove_width: Annotated[
        Allowance | None,
        Quantity("s_{4}", MM, Text("Width of the groove for a partition")),
        Hint(Text("Across the cover's inner face. Empty: no groove.")),
        ADVANCED,
        DEMAND,
    ] = None
    groove_depth: Annotated[
        Allowance | None,
        Quantity("h_{паз}", MM, Text("Depth of the groove for a partition")),
        Hint(Text("It stands for the corrosion allowance where it is greater.")),
        ADVANCED,
        DEMAND,
    ] = None
    corrosion_allowance: CoverAllowance = None
    allowable_stress_factor: StressFactor = 1.0
    # Set when the case is resolved: that of a blind of this steel on flange 1.
    rating: Rating | None = None


class SphericalCover(Part):
    type: Annotated[Literal["spherical"], _COVER_TYPE]
    material: VesselSteel
    inner_diameter: Annotated[Length, Quantity("D", MM, Text("Inner diameter"))]
    outer_diameter: Annotated[Length, Quantity("D_{н}", MM, Text("Outer diameter"))]
    thickness: Annotated[Length, Quantity("h_{кр}", MM, Text("Thickness of the cover's flange"))]
    shell_thickness: Annotated[Length, Quantity("S_{0}", MM, Text("Thickness of the crown"))]
    crown_radius: Annotated[Length, Quantity("R_{с}", MM, Text("Radius of the crown"))]
    corrosion_allowance: CoverAllowance = None
    allowable_stress_factor: StressFactor = 1.0


class Insert(Part):
    material: VesselSteel
    thickness: Annotated[Length, Quantity("h_{р}", MM, Text("Thickness between the gaskets"))]


class Washers(Part):
    """One under each nut, on both sides of the joint."""

    material: Annotated[Steel, Label(Text("Material"), role="vessel")]
    thickness: Annotated[
        Length, Quantity("h_{ш}", MM, Text("Thickness of one washer")), Hint(Text("There is one on each side."))
    ]


class Gasket(Part):
    material: Annotated[GasketStuff, Label(Text("Material"), role="gasket")]
    outer_diameter: Annotated[Length, Quantity("D_{н.п}", MM, Text("Outer diameter"))]
    inner_diameter: Annotated[Length, Quantity("D_{в.п}", MM, Text("Inner diameter"))]
    thickness: Annotated[Length, Quantity("h_{п}", MM, Text("Thickness"))]
    partition_length: Annotated[
        Annotated[Real, Field(ge=0, le=100_000)] | None,
        Quantity("l_{p}", MM, Text("Total length of the partition's ribs")),
        Hint(Text("Of the gasket's material. Empty: no pass partition.")),
        ADVANCED,
        DEMAND,
    ] = None
    partition_width: Annotated[
        Allowance | None, Quantity("w_{p}", MM, Text("Width of the partition's ribs")), ADVANCED
    ] = None
    section: Annotated[
        Literal["oval", "octagonal"] | None,
        Label(Text("Section of the ring"), choices=RING_SECTIONS),
        Hint(Text("Only for a ring gasket. Empty: oval.")),
        ADVANCED,
    ] = None

    @property
    def stuff(self) -> GasketMaterial:
        """The material of a resolved case, where it is no longer a bare name."""
        assert isinstance(self.material, GasketMaterial)
        return self.material


class TabulatedArea(Cited):
    """A cell of table Д.1. It names its bolt, so that it cannot outlive a change of the diameter."""

    diameter: Length
    necked: StrictBool


class TabulatedPitch(Cited):
    """The pitch of a thread's record. It names its diameter, so that it cannot outlive a change of it."""

    diameter: Length


class Bolts(Part):
    type: Annotated[Literal["stud", "bolt"], Label(Text("Fasteners"), choices=BOLT_TYPES)]
    material: Annotated[Steel, Label(Text("Material"), role="bolt")]
    diameter: Annotated[Real, Field(ge=1, le=500), Quantity("d", MM, Text("Thread diameter"))]
    count: Annotated[Whole, Field(ge=3, le=2000), Quantity("n", NUMBER, Text("Number of bolts"))]
    circle_diameter: Annotated[Length, Quantity("D_{б}", MM, Text("Diameter of the bolt circle"))]
    tightening: Annotated[
        Literal["uncontrolled", "torque", "tensioner"], Label(Text("Tightening"), choices=TIGHTENINGS)
    ]
    necked: Annotated[StrictBool, Label(Text("Shank is necked down")), ADVANCED] = False
    area: Annotated[
        Area | None,
        Quantity("f_{б}", MM2, Text("Least section of one bolt")),
        Hint(Text("Empty: from the table of threads.")),
        ADVANCED,
    ] = None
    grip_length: Annotated[
        Length | None, q.GRIP_LENGTH, Hint(Text("Empty: the sum of the clamped parts.")), ADVANCED
    ] = None
    nut_factor: Annotated[
        Real,
        Field(ge=0.05, le=0.6),
        Quantity("k", NUMBER, Text("Nut factor, without a lubricant")),
        Hint(Text("Empty: 0.3.")),
        ADVANCED,
    ] = 0.3
    preload: Annotated[
        Annotated[Real, Field(gt=0, le=1e11)] | None,
        Quantity("P_{зат}", NEWTON, Text("Specified tightening load of all bolts")),
        Hint(Text("Empty: the load that the code asks for.")),
        ADVANCED,
        DEMAND,
    ] = None
    hole_diameter: Annotated[
        Length | None,
        Quantity("d_{5}", MM, Text("Diameter of the bolt holes")),
        Hint(Text("Empty: 3 mm over the thread up to M30, 4 mm up to M48, and then 6 mm.")),
        ADVANCED,
    ] = None
    pitch: Annotated[
        Annotated[Real, Field(ge=0.1, le=20)] | None,
        Quantity("p_{t}", MM, Text("Pitch of the thread")),
        Hint(Text("Empty: from the table of threads.")),
        ADVANCED,
    ] = None
    friction: Annotated[
        Real,
        Field(ge=0.03, le=0.5),
        Quantity("μ", NUMBER, Text("Coefficient of friction in the thread and under the nut")),
        Hint(Text("Empty: 0.2.")),
        ADVANCED,
    ] = 0.2
    tabulated_area: TabulatedArea | None = None
    tabulated_pitch: TabulatedPitch | None = None

    @property
    def own_tabulated_pitch(self) -> TabulatedPitch | None:
        cell = self.tabulated_pitch
        return cell if cell and cell.diameter == self.diameter else None

    @property
    def own_tabulated_area(self) -> TabulatedArea | None:
        cell = self.tabulated_area
        return cell if cell and (cell.diameter, cell.necked) == (self.diameter, self.necked) else None


class PartTemperatures(Part):
    flange1: Annotated[Temperature | None, q.PART_TEMPERATURES["flange1"], _BY_TABLE] = None
    flange2: Annotated[Temperature | None, q.PART_TEMPERATURES["flange2"], _BY_TABLE] = None
    ring: Annotated[Temperature | None, q.PART_TEMPERATURES["ring"], _BY_TABLE] = None
    cover: Annotated[Temperature | None, q.PART_TEMPERATURES["cover"], _BY_TABLE] = None
    insert: Annotated[Temperature | None, q.PART_TEMPERATURES["insert"], Hint(Text("Empty: that of the wall."))] = None
    bolts: Annotated[Temperature | None, q.PART_TEMPERATURES["bolts"], _BY_TABLE] = None


class Regime(Part):
    name: Annotated[Words, Label(Text("Name of the regime"))] = ""
    kind: Annotated[
        Literal["operating", "hydraulic_test", "pneumatic_test"], Label(Text("Kind of regime"), choices=REGIME_KINDS)
    ]
    pressure: Annotated[
        Pressure, Quantity("p", MPA, Text("Design pressure")), Hint(Text("External pressure is negative."))
    ]
    temperature: Annotated[Temperature, q.WALL_TEMPERATURE]
    axial_force: Annotated[
        Real,
        Field(ge=-1e10, le=1e10),
        Quantity("F", NEWTON, Text("External axial force")),
        Hint(Text("Tension is positive. Leave out the force of the pressure.")),
    ] = 0.0
    bending_moment: Annotated[
        Real, Field(ge=-1e13, le=1e13), Quantity("M", NEWTON_MM, Text("External bending moment"))
    ] = 0.0
    pressure_flange2: Annotated[
        Pressure | None,
        Quantity("p_{2}", MPA, Text("Pressure on the second side of the tubesheet")),
        Hint(Text("Empty: the same on both sides.")),
        ADVANCED,
    ] = None
    cycles: Annotated[
        Cycles | None,
        q.REGIME_CYCLES,
        Hint(Text("For fatigue. Empty: the common number; none for a test.")),
        ADVANCED,
        DEMAND,
    ] = None
    part_temperatures: Annotated[
        PartTemperatures | None, Label(Text("Temperatures of the parts")), ADVANCED, DEMAND
    ] = None

    def title(self, number: int) -> Text:
        return Text("Regime {n} “{name}”", n=number, name=self.name or REGIME_KINDS[self.kind])

    def quantity_of(self, name: str, usual: Quantity) -> Quantity:
        return replace(usual, name=_OF_TEST[name]) if self.is_test and name in _OF_TEST else usual

    @property
    def is_test(self) -> bool:
        return self.kind != "operating"

    @property
    def pressures(self) -> tuple[float, float]:
        """Those on the first and the second side of the joint."""
        return self.pressure, self.pressure if self.pressure_flange2 is None else self.pressure_flange2


AnyFlange = Annotated[WeldNeckFlange | FlatFlange | LooseFlange, Field(discriminator="type")]
AnyCover = Annotated[FlatCover | SphericalCover, Field(discriminator="type")]


class FlangeCase(Case):
    kind: Literal["flange_joint"]
    # The code that judges the joint. `calculations.flange.kind` narrows it to those that are registered.
    standard: str = ""
    basis: Annotated[
        Literal["rating", "calculation"],
        Label(Text("Judge the joint by"), choices=BASES),
        Hint(Text("An unchanged pipe flange of a catalogue is rated by its own standard. Any other is calculated.")),
        ADVANCED,
    ] = "rating"
    leak_class: Annotated[
        Annotated[Real, Field(ge=1e-10, le=10)] | None,
        Quantity("L", Text("mg/(s·m)"), Text("Leak class")),
        Hint(Text("The greatest leak rate, such as 0.01. It needs the gasket's curves. Empty: none is claimed.")),
        DEMAND,
    ] = None
    reassemblies: Annotated[
        Annotated[Whole, Field(ge=1, le=100_000)] | None,
        Quantity("N_{R}", NUMBER, Text("Number of times that the joint is assembled")),
        Hint(Text("Over its life. Empty: that of the fatigue data, or 1.")),
        ADVANCED,
    ] = None
    simulate: Annotated[
        StrictBool,
        Label(Text("Simulate by finite elements")),
        Hint(Text("Shows whether the joint stays tight. It can only add a reservation.")),
    ] = False
    insulated: Annotated[StrictBool, Label(Text("The joint is insulated"))]
    common_preload: Annotated[StrictBool, Label(Text("Tighten once for all regimes")), DEMAND] = False
    bolt_spacing_correction: Annotated[StrictBool, Label(Text("Correct the moment for the spacing of the bolts"))] = (
        True
    )
    design_life_hours: Annotated[
        Real,
        Field(gt=0, le=1e6),
        Quantity("τ", HOURS, Text("Design life")),
        Hint(Text("Chooses the allowable stresses in creep. Empty: 100 000 h.")),
        ADVANCED,
    ] = float(USUAL_LIFE_HOURS)
    regimes: Annotated[list[Regime], Field(min_length=1, max_length=MAX_REGIMES), Label(Text("Regime {n}"))]
    flanges: Annotated[list[AnyFlange], Field(min_length=1, max_length=2), Label(Text("Flange {n}"))]
    cover: Annotated[AnyCover | None, Label(Text("Cover"))] = None
    insert: Annotated[Insert | None, Label(Text("Clamped tubesheet or spacer"))] = None
    gasket: Annotated[Gasket, Label(Text("Gasket"))]
    bolts: Annotated[Bolts, Label(Text("Bolts or studs"))]
    washers: Annotated[Washers | None, Label(Text("Washers"))] = None
    fatigue: Annotated[Fatigue | None, Label(Text("Low-cycle fatigue")), DEMAND] = None
    # The office's answers on a code whose text was not read. Resolving a case always sets them anew.
    confirmations: Confirmations | None = None

    @property
    def cover_allowance(self) -> float:
        """The cover's corrosion allowance, which is that of flange 1 unless it has its own."""
        own = self.cover.corrosion_allowance if self.cover else None
        return self.flanges[0].corrosion_allowance if own is None else own
