"""The model of a resolved case."""

from collections.abc import Callable, Mapping

from calculations.common.properties import inline
from calculations.engine.text import Text
from calculations.flange.case import Flange, FlangeCase, FlatCover, LooseFlange, Regime, SphericalCover
from calculations.flange.codes.gost_r_52857_4_2007 import bolts as gost_bolts
from calculations.flange.codes.gost_r_52857_4_2007.gasket import rubber_modulus
from calculations.flange.hub import taper_of
from calculations.flange.parts import steel_parts
from calculations.flange.simulation.model import (
    ASSEMBLY_TEMPERATURE,
    Band,
    Body,
    Heated,
    Holes,
    Model,
    Neck,
    NotSimulatedError,
    Rim,
    Shape,
    Side,
    State,
)
from materials.inline import PROPERTY_NAMES, BeyondTableError, Material

HOLE_CLEARANCE = 3.0
RING_MODULUS = 2e5


def model_of(case: FlangeCase, gasket_diameter: float) -> Model:
    """`gasket_diameter` is that to which the code lets the pressure reach. Raises NotSimulatedError."""
    cover, bolts = case.cover, case.bolts
    if isinstance(cover, SphericalCover):
        raise NotSimulatedError(Text("The model has no spherical cover."))
    bore = max(*map(_bore, case.flanges), (cover.opening_diameter or 0) / 2 if cover else 0)
    gasket = _pressed_band(case, bore)
    holes = Holes(bolts.circle_diameter / 2, (bolts.diameter + HOLE_CLEARANCE) / 2, bolts.count)
    nuts = Band((bolts.circle_diameter - bolts.diameter) / 2, (bolts.circle_diameter + bolts.diameter) / 2)
    # What both sides share. Each replaces the plate and its thickness.
    common = Shape(gasket, 0.0, gasket, nuts, holes, max(gasket_diameter / 2, bore))
    sides = [_flange(flange, f"flange{number}", common) for number, flange in enumerate(case.flanges, 1)]
    if cover:
        shape = common._replace(
            plate=Band((cover.opening_diameter or 0) / 2, cover.outer_diameter / 2),
            thickness=cover.thickness - case.cover_allowance,
            rim=Rim(case.gasket.outer_diameter / 2, cover.rim_thickness),
        )
        sides.append(Side(Body("cover", shape)))
    insert = case.insert.thickness if case.insert else 0.0
    assembly = State({part.key: _heated(inline(part.material), ASSEMBLY_TEMPERATURE) for part in steel_parts(case)})
    return Model((sides[0], sides[1]), _gasket_stiffness(case), _bolt_flexibility(case), insert, assembly)


def states_of(case: FlangeCase, model: Model, regime: Regime, temperatures: Mapping[str, float]) -> list[State]:
    """Return a regime's state or, with a moment, that of its opening and that of its closing side.

    `temperatures` are by the names of `part_temperatures`; any other part is at the regime's. Raises NotSimulatedError.
    """
    parts = {
        part.key: _heated(inline(part.material), temperatures.get(part.key.rpartition(".")[2], regime.temperature))
        for part in steel_parts(case)
    }
    # Without a tubesheet nothing parts the two sides, so they cannot differ.
    pressures = regime.pressures if case.insert else (max(regime.pressures), max(regime.pressures))
    bending = 2 * abs(regime.bending_moment) / model.sides[0].body.shape.sealed
    return [State(parts, pressures, regime.axial_force + added) for added in dict.fromkeys((bending, -bending))]


def _bore(flange: Flange) -> float:
    return flange.inner_diameter / 2 + flange.corrosion_allowance


def _pressed_band(case: FlangeCase, bore: float) -> Band:
    """Return the gasket's band, less what overhangs a corroded bore."""
    band = Band(case.gasket.inner_diameter / 2, case.gasket.outer_diameter / 2)
    if case.gasket.stuff.form == "ring":
        band = Band(band.inner + 3 * band.width / 8, band.outer - 3 * band.width / 8)
    return Band(max(band.inner, bore), band.outer)


def _flange(flange: Flange, key: str, common: Shape) -> Side:
    c, taper = flange.corrosion_allowance, taper_of(flange)
    shell = flange.shell_thickness - c
    shape = common._replace(
        plate=Band(_bore(flange), flange.outer_diameter / 2),
        thickness=flange.thickness,
        neck=Neck(shell, taper.S_1 - c, taper.l) if taper else Neck(shell, shell, 0.0),
    )
    if not isinstance(flange, LooseFlange):
        return Side(Body(key, shape))
    ring = flange.ring
    seat = Band(ring.inner_diameter / 2 + ring.contact_offset, flange.outer_diameter / 2)
    plate = Band(ring.inner_diameter / 2, ring.outer_diameter / 2)
    return Side(
        Body(key, shape._replace(back=seat, holes=None)),
        Body(f"{key}.ring", Shape(plate, ring.thickness, seat, common.back, common.holes)),
    )


def _gasket_stiffness(case: FlangeCase) -> Callable[[float], float]:
    gasket, material = case.gasket, case.gasket.stuff
    h = gasket.thickness
    if material.form == "ring":
        return lambda stress: RING_MODULUS / h
    if material.form == "soft" and material.modulus and material.compression_factor:
        E, width = material.modulus, (gasket.outer_diameter - gasket.inner_diameter) / 2
        E = rubber_modulus.function(E, width, h) if material.shape_dependent_modulus else E
        # 1/(y_п·π·D_сп·b_п), with y_п by (К.1).
        stiffness = E / (h * material.compression_factor)
        return lambda stress: stiffness
    tested = material.en_13555
    if figures := tested if case.leak_class and tested else material.annex_g or tested:
        return lambda stress: figures.modulus_at(ASSEMBLY_TEMPERATURE, stress) / h
    raise NotSimulatedError(Text("The gasket “{name}” has no modulus of compression.", name=material.name))


def _bolt_flexibility(case: FlangeCase) -> float:
    """Return the compliance (К.2) times the modulus."""
    bolts = case.bolts
    clamped = [flange.thickness for flange in case.flanges]
    clamped += [flange.ring.thickness for flange in case.flanges if isinstance(flange, LooseFlange)]
    clamped += [case.cover.rim_thickness] if isinstance(case.cover, FlatCover) else []
    clamped += [case.insert.thickness, case.gasket.thickness] if case.insert else []
    length = gost_bolts.stud_length if bolts.type == "stud" else gost_bolts.bolt_length
    area = bolts.area or (bolts.own_tabulated_area and bolts.own_tabulated_area.value)
    assert area, "the case was changed after it was resolved"
    grip = bolts.grip_length or sum(clamped) + case.gasket.thickness
    return length.function(grip, bolts.diameter) / (area * bolts.count)


def _heated(steel: Material, t: float) -> Heated:
    rise = t - ASSEMBLY_TEMPERATURE
    return Heated(t, _property(steel, "elastic_modulus", t), rise and rise * _property(steel, "expansion", t))


def _property(steel: Material, name: str, t: float) -> float:
    try:
        return steel.at(name, t).value
    except BeyondTableError:
        reason = Text(
            "{material} has no value of “{property}” at {temperature} °C.",
            material=steel.name,
            property=Text(PROPERTY_NAMES[name]),
            temperature=float(t),
        )
        raise NotSimulatedError(reason) from None
