"""The loads of the window, as steps of a sheet."""

from typing import NamedTuple

from calculations.common.gaskets import crushing_pressure
from calculations.common.properties import cited, gasket_figure
from calculations.common.remembered import remembered
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import Bolts, Flange, FlangeCase, Gasket, Regime
from calculations.flange.parts import bolt_steel, flange_steels
from calculations.flange.window import formulas as f
from calculations.flange.window.limits import flange_limit, room_yield
from materials.inline import GasketMaterial
from materials.inline.flange import FLANGE_SIZES

# The greatest basic width, in mm, that seats as a whole.
NARROW_UP_TO = 6.35
# MPa, for a soft gasket whose record has no allowable pressure.
SOFTEST_GASKET, SOFT_GASKET = 18.0, 100.0
_SHAPE = (*FLANGE_SIZES, "treat_as", "material")

_USUAL = Text("a usual value, since the gasket's record has none")
_SEALING, _BOLTS = Text("Tightening: the least load"), Text("Tightening: what the bolts and the gasket bear")
_FLANGES = [Text("Flange {n}: the greatest tightening load", n=n) for n in (1, 2)]
_TARGET = Text("Tightening: the greatest load and the target")


class Seat(NamedTuple):
    """The gasket's effective width and diameter, half the area of its ribs, its whole area and its seating load."""

    b: float
    G: float
    ribs: float | None
    A_g: float
    W_m2: float


class Window(NamedTuple):
    """Loads of all bolts together, in N. On a recording sheet each number is a step."""

    least: float
    greatest: float
    target: float
    # The least load without the allowance for relaxation.
    unrelaxed: float
    # The part whose limit is the greatest load: `bolts`, `gasket`, `flange1` or `flange2`.
    limited_by: str
    # Ab, and the bolts' yield strength at 20 °C.
    bolt_area: float
    bolt_yield: float
    # The Wm1 of each regime, and the figures that it is found from.
    regime_loads: list[float]
    seat: Seat
    m: float

    @property
    def is_empty(self) -> bool:
        return self.least > self.greatest

    @property
    def gasket_diameter(self) -> float:
        return self.seat.G

    @property
    def seating_load(self) -> float:
        return self.seat.W_m2


def tightening_window(sheet: Sheet, case: FlangeCase) -> Window:
    """Write the window of a resolved case, which is traced if the sheet records, and publish it as `window.*`.

    It reads no result of a code and checks nothing. It does not cover a collar with a loose ring.
    """
    gasket, material, bolts = case.gasket, case.gasket.stuff, case.bolts
    sheet.cite(f.WINDOW)
    sheet.section(_SEALING)
    m = gasket_figure(sheet, material, f.FACTOR, material.m)
    y = gasket_figure(sheet, material, f.SEATING_STRESS, material.seating_stress)
    seat = _seat(sheet, gasket.outer_diameter, gasket.inner_diameter, material.form == "ring", y, _ribs(sheet, gasket))
    loads, relaxed = [], []
    for number, regime in enumerate(case.regimes, 1):
        loads.append(W_m1 := regime_load(sheet, seat, m, regime, number))
        relaxed.append(W_m1 if regime.is_test else sheet.calc(f.before_relaxation, W_m1, index=number))
    unrelaxed = sheet.calc(f.unrelaxed_load, [seat.W_m2, *_greatest(loads)])
    least = sheet.calc(f.least_load, [seat.W_m2, *_greatest(relaxed)], key="window.least_load")

    sheet.section(_BOLTS)
    A_b = sheet.calc(f.bolt_area, bolts.count, _bolt_section(sheet, bolts))
    R_e = room_yield(sheet, bolt_steel(case), f.BOLT_YIELD)
    limits = {"bolts": sheet.calc(f.bolt_limit, R_e, A_b, key="window.bolt_limit")}
    if q := _crushing_stress(sheet, material, y):
        limits["gasket"] = _gasket_limit(sheet, case.regimes, seat, q)
    limits |= _flange_limits(sheet, case, limits["bolts"], seat.G)

    sheet.section(_TARGET)
    greatest = sheet.calc(f.greatest_load, list(limits.values()), key="window.greatest_load")
    if stress := _wanted_stress(sheet, material, y, q):
        wanted = sheet.calc(f.wanted_load, stress, seat.A_g, key="window.wanted_load")
    else:
        wanted = sheet.calc(f.wanted_on_ring, R_e, A_b, key="window.wanted_load")
    if least > greatest:
        target = sheet.calc(f.target_of_empty_window, greatest, key="window.target_load")
    else:
        target = sheet.calc(f.target_load, wanted, least, R_e, A_b, greatest, key="window.target_load")
    weakest = min(limits, key=limits.__getitem__)
    return Window(least, greatest, target, unrelaxed, weakest, A_b, R_e, loads, seat, m)


def gasket_diameter(sheet: Sheet, gasket: Gasket) -> float:
    """Return the diameter G at which the window takes the gasket's force."""
    sheet.section(Text("Gasket"))
    y = gasket_figure(sheet, gasket.stuff, f.SEATING_STRESS, gasket.stuff.seating_stress)
    return _seat(sheet, gasket.outer_diameter, gasket.inner_diameter, gasket.stuff.form == "ring", y, None).G


def _wanted_stress(sheet: Sheet, material: GasketMaterial, y: float, q: float | None) -> float | None:
    if material.target_stress:
        return gasket_figure(sheet, material, f.WANTED_STRESS, material.target_stress)
    if material.form == "soft" and q:
        return sheet.calc(f.wanted_on_soft, q)
    return sheet.calc(f.wanted_on_metal, y) if material.form == "metal" and y else None


def _greatest(loads: list[float]) -> list[float]:
    """Only the few greatest are listed, so that a line stays short."""
    return loads if len(loads) <= 5 else sorted(loads)[-5:]


def _ribs(sheet: Sheet, gasket: Gasket) -> float | None:
    length, width = gasket.partition_length, gasket.partition_width
    return sheet.calc(f.rib_area, length, width) if length and width else None


@remembered
def _seat(sheet: Sheet, outer: float, inner: float, is_ring: bool, y: float, ribs: float | None) -> Seat:
    calc = sheet.calc
    b_0 = calc(f.ring_basic_width if is_ring else f.flat_basic_width, calc(f.gasket_width, outer, inner))
    # Rounded, so that a gasket half an inch wide never lands a last bit above the limit.
    is_narrow = round(b_0, 9) <= NARROW_UP_TO
    b = calc(f.narrow_width if is_narrow else f.wide_width, b_0)
    G = calc(f.mean_diameter, outer, inner) if is_narrow or is_ring else calc(f.reaction_diameter, outer, b)
    if ribs:
        A_g, W_m2 = calc(f.ribbed_gasket_area, outer, inner, ribs), calc(f.ribbed_seating_load, b, G, ribs, y)
    else:
        A_g, W_m2 = calc(f.gasket_area, outer, inner), calc(f.seating_load, b, G, y)
    return Seat(b, G, ribs, A_g, W_m2)


def regime_load(sheet: Sheet, seat: Seat, m: float, regime: Regime, n: int) -> float:
    """Return Wm1 of regime `n`."""
    P, F, M = max(regime.pressures), regime.axial_force, regime.bending_moment
    if F or M or P < 0:
        P = sheet.calc(f.sealed_pressure, P, F, M, seat.G, index=n)
    H = sheet.calc(f.end_force, seat.G, P, index=n)
    if seat.ribs:
        H_p = sheet.calc(f.ribbed_contact_load, seat.b, seat.G, seat.ribs, m, P, index=n)
    else:
        H_p = sheet.calc(f.contact_load, seat.b, seat.G, m, P, index=n)
    return sheet.calc(f.operating_load, H, H_p, index=n)


def _bolt_section(sheet: Sheet, bolts: Bolts) -> float:
    if bolts.area:
        return bolts.area
    assert bolts.own_tabulated_area, "the case was changed after it was resolved"
    return cited(sheet, bolts.own_tabulated_area, f.BOLT_SECTION, "bolts.diameter")


def _crushing_stress(sheet: Sheet, material: GasketMaterial, y: float) -> float | None:
    """Unless its record gives one, a ring has none, and nor has a metal gasket that needs no seating."""
    if material.greatest_stress:
        return gasket_figure(sheet, material, f.CRUSHING_STRESS, material.greatest_stress)
    if material.form != "soft":
        return sheet.calc(crushing_pressure, y) if material.form == "metal" and y else None
    if material.allowable_pressure:
        return gasket_figure(sheet, material, f.CRUSHING_STRESS, material.allowable_pressure)
    usual = SOFTEST_GASKET if material.elastomer else SOFT_GASKET
    return sheet.constant(f.CRUSHING_STRESS, usual, f.WINDOW.at(f.GASKET), _USUAL)


def _gasket_limit(sheet: Sheet, regimes: list[Regime], seat: Seat, q: float) -> float:
    loaded = [(r.axial_force, r.bending_moment, seat.G) for r in regimes if r.axial_force < 0 or r.bending_moment]
    if not loaded:
        return sheet.calc(f.gasket_limit, q, seat.A_g, key="window.gasket_limit")
    F, M, G = max(loaded, key=lambda loads: f.added_compression(*loads))
    added = sheet.calc(f.added_compression, F, M, G)
    return sheet.calc(f.loaded_gasket_limit, q, seat.A_g, added, key="window.gasket_limit")


def _flange_limits(sheet: Sheet, case: FlangeCase, W_b: float, G: float) -> dict[str, float]:
    limits: dict[str, float] = {}
    for index, (flange, steel) in enumerate(zip(case.flanges, flange_steels(case), strict=True)):
        if index and _is_alike(flange, case.flanges[0]):
            limit = limits["flange1"]
        else:
            sheet.section(_FLANGES[index])
            R_e = room_yield(sheet, steel, f.FLANGE_YIELD)
            limit = flange_limit(sheet, flange, R_e, W_b, case.bolts.circle_diameter, G, index + 1)
            limits[steel.key] = limit
        sheet.values[f"window.{steel.key}.limit"] = limit
    return limits


def _is_alike(second: Flange, first: Flange) -> bool:
    ours, theirs = vars(second), vars(first)
    return [ours.get(name) for name in _SHAPE] == [theirs.get(name) for name in _SHAPE]
