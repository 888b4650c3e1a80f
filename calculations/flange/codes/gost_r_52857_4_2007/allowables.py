"""The allowable stresses and moduli of flanges, rings and covers in a regime, by GOST R 52857.1."""

from typing import NamedTuple

from calculations.common.properties import ROOM_TEMPERATURE, inline, look_up
from calculations.engine.maths import floor
from calculations.engine.quantity import MPA, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import MPa, Ratio
from calculations.flange.case import Flange, FlangeCase, FlatCover, LooseFlange, Regime, Ring, SphericalCover
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.flanges import FlangeFigures
from calculations.flange.parts import SteelPart
from materials.inline import PROPERTY_NAMES


class Symbols(NamedTuple):
    tabulated: Quantity
    yield_strength: Quantity
    allowable: Quantity


def _symbols(sub: str, sup: str, name: Text) -> Symbols:
    return Symbols(
        Quantity(f"[σ]_{{табл}}{sup}", MPA, Text("Tabulated allowable stress")),
        Quantity(f"σ_{{т}}{sup}", MPA, Text("Yield strength")),
        Quantity(f"[σ]{sub}{sup}", MPA, name),
    )


FLANGE_20 = _symbols(
    "", "^{20}", Text("Allowable stress of the flange at 20 °C, rounded down to 0.5 MPa (GOST R 52857.1)")
)
FLANGE_HOT = _symbols("", "", Text("Allowable stress of the flange, rounded down to 0.5 MPa (GOST R 52857.1)"))
RING_20 = _symbols(
    "_{к}", "^{20}", Text("Allowable stress of the ring at 20 °C, rounded down to 0.5 MPa (GOST R 52857.1)")
)
RING_HOT = _symbols("_{к}", "", Text("Allowable stress of the ring, rounded down to 0.5 MPa (GOST R 52857.1)"))
COVER_20 = _symbols(
    "_{кр}", "^{20}", Text("Allowable stress of the cover at 20 °C, rounded down to 0.5 MPa (GOST R 52857.1)")
)
COVER_HOT = _symbols("_{кр}", "", Text("Allowable stress of the cover, rounded down to 0.5 MPa (GOST R 52857.1)"))
MODULUS = Quantity("E", MPA, Text("Modulus of the flange"))
RING_MODULUS = Quantity("E_{к}", MPA, Text("Modulus of the ring"))
NOMINAL_ALLOWABLE = Quantity("[σ]_{н}^{б}", MPA, Text("Nominal allowable stress of the bolts"))
YIELD_MARGIN = Quantity("n_{т}", NUMBER, Text("Safety factor on the yield strength in a test"))
MEMBRANE_AND_BENDING_20 = Quantity(
    "[σ]_{M}^{20}", MPA, Text("Allowable membrane and bending stress at 20 °C (GOST R 52857.1)")
)
TOTAL_20 = Quantity("[σ]_{R}^{20}", MPA, Text("Allowable total stress at 20 °C (GOST R 52857.1)"))

_YIELD_MARGINS = {
    "hydraulic_test": (1.1, Text("GOST R 52857.1, a hydraulic test")),
    "pneumatic_test": (1.2, Text("GOST R 52857.1, a pneumatic test; not verified against the printed standard")),
}


@GOST.formula("8.5", FLANGE_HOT.allowable)
def operating_allowable(eta: Ratio, sigma: MPa) -> float:
    return floor(2 * eta * sigma) / 2


@GOST.formula("4.10", FLANGE_HOT.allowable)
def allowable_in_test(eta: Ratio, sigma_t: MPa, n_t: Ratio) -> float:
    return floor(2 * eta * sigma_t / n_t) / 2


@GOST.formula("8.5", Quantity("[σ]_{M}", MPA, Text("Allowable membrane and bending stress (GOST R 52857.1)")))
def membrane_and_bending(sigma: MPa) -> float:
    return 1.5 * sigma


@GOST.formula("8.5", Quantity("[σ]_{R}", MPA, Text("Allowable total stress (GOST R 52857.1)")))
def total(sigma: MPa) -> float:
    return 3 * sigma


class Allowables(NamedTuple):
    """[σ], [σ]_M and [σ]_R at one temperature."""

    plain: float
    M: float
    R: float


class RingStrength(NamedTuple):
    cold: float
    hot: float
    E: float


class Strength(NamedTuple):
    cold: Allowables
    hot: Allowables
    E: float
    ring: RingStrength | None


class CoverStrength(NamedTuple):
    cold: float
    hot: float


def strength(sheet: Sheet, flange: FlangeFigures, regime: Regime, temperatures: dict[str, float], key: str) -> Strength:
    n_t = _yield_margin(sheet, regime)
    field, t = f"{flange.path}.material", temperatures[flange.key]
    sigma = _allowable(sheet, flange.part, ROOM_TEMPERATURE, n_t, FLANGE_20, field)
    cold = Allowables(
        sigma,
        sheet.calc(membrane_and_bending, sigma, quantity=MEMBRANE_AND_BENDING_20),
        sheet.calc(total, sigma, quantity=TOTAL_20),
    )
    sigma = _allowable(sheet, flange.part, t, n_t, FLANGE_HOT, field)
    sheet.values[f"{key}.{flange.key}.allowable_stress"] = sigma
    hot = Allowables(sigma, sheet.calc(membrane_and_bending, sigma), sheet.calc(total, sigma))
    E = look_up(sheet, flange.part.material, "elastic_modulus", t, MODULUS, field)
    if not flange.ring:
        return Strength(cold, hot, E, None)
    ring, field, t = flange.ring.part, f"{flange.path}.ring.material", temperatures["ring"]
    ring_strength = RingStrength(
        _allowable(sheet, ring, ROOM_TEMPERATURE, n_t, RING_20, field),
        _allowable(sheet, ring, t, n_t, RING_HOT, field),
        look_up(sheet, ring.material, "elastic_modulus", t, RING_MODULUS, field),
    )
    return Strength(cold, hot, E, ring_strength)


def cover_strength(sheet: Sheet, cover: FlatCover | SphericalCover, regime: Regime, t: float) -> CoverStrength | None:
    """Return the cover's allowable stresses, or None, with a reservation, if its steel has no table of them."""
    steel, table = inline(cover.material), "yield_strength" if regime.is_test else "allowable_stress"
    if not getattr(steel, table):
        message = Text(
            "The strength of the cover must be calculated separately: {name} has no table of “{property}”.",
            name=steel.name,
            property=Text(PROPERTY_NAMES[table]),
        )
        sheet.reserve("cover_unchecked", message, "cover.material")
        return None
    n_t = _yield_margin(sheet, regime)
    return CoverStrength(
        _allowable(sheet, cover, ROOM_TEMPERATURE, n_t, COVER_20, "cover.material"),
        _allowable(sheet, cover, t, n_t, COVER_HOT, "cover.material"),
    )


def in_service(sheet: Sheet, case: FlangeCase, steel: SteelPart, t: float) -> float:
    """Return the allowable stress of any part, apart from the checks."""
    if steel.key == "bolts":
        return look_up(sheet, steel.material, "bolt_allowable_stress", t, NOMINAL_ALLOWABLE, steel.field)
    if steel.key == "cover" and case.cover:
        return _allowable(sheet, case.cover, t, None, COVER_HOT, steel.field)
    flange = case.flanges[steel.key.startswith("flange2")]
    if isinstance(flange, LooseFlange) and steel.key.endswith("ring"):
        return _allowable(sheet, flange.ring, t, None, RING_HOT, steel.field)
    return _allowable(sheet, flange, t, None, FLANGE_HOT, steel.field)


def _yield_margin(sheet: Sheet, regime: Regime) -> float | None:
    if not regime.is_test:
        return None
    margin, why = _YIELD_MARGINS[regime.kind]
    return sheet.constant(YIELD_MARGIN, margin, GOST.at("4.10"), why)


def _allowable(
    sheet: Sheet,
    part: Flange | Ring | FlatCover | SphericalCover,
    t: float,
    n_t: float | None,
    symbols: Symbols,
    field: str,
) -> float:
    eta = part.allowable_stress_factor
    if n_t:
        sigma_t = look_up(sheet, part.material, "yield_strength", t, symbols.yield_strength, field)
        return sheet.calc(allowable_in_test, eta, sigma_t, n_t, quantity=symbols.allowable)
    sigma = look_up(sheet, part.material, "allowable_stress", t, symbols.tabulated, field)
    return sheet.calc(operating_allowable, eta, sigma, quantity=symbols.allowable)
