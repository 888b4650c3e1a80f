"""Stresses on the surfaces of a hub, and the amplitudes of section 10: (60) to (91)."""

from collections.abc import Callable

from calculations.engine.quantity import MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import AnyFormula
from calculations.engine.text import Text
from calculations.engine.units import MPa, Ratio
from calculations.flange.case import FlatFlange
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.flanges import FlangeFigures
from calculations.flange.codes.gost_r_52857_4_2007.stresses import Bending, Stresses

ASSEMBLY_AMPLITUDE = Quantity("σ_{a}", MPA, Text("Stress amplitude of an assembly"))
OPERATING_AMPLITUDE = Quantity("σ_{a}^{р}", MPA, Text("Stress amplitude of a cycle in service"))
_RANGE = Text("Range of the stress in a cycle")

# By the last digit of a stress's index.
_SURFACES = {
    "1": Text("Meridional stress on the outer surface"),
    "2": Text("Meridional stress on the inner surface"),
    "3": Text("Hoop stress on the outer surface"),
    "4": Text("Hoop stress on the inner surface"),
    "5": Text("Radial stress on the outer surface"),
    "6": Text("Radial stress on the inner surface"),
}


def same(sigma: MPa) -> float:
    return sigma


def opposite(sigma: MPa) -> float:
    return -sigma


def outer_meridional(sigma: MPa, sigma_mm: MPa) -> float:
    return sigma + sigma_mm


def inner_meridional(sigma: MPa, sigma_mm: MPa) -> float:
    return -sigma + sigma_mm


def outer_hoop(sigma_mo: MPa, sigma_0: MPa) -> float:
    return sigma_mo + 0.3 * sigma_0


def inner_hoop(sigma_mo: MPa, sigma_0: MPa) -> float:
    return sigma_mo - 0.3 * sigma_0


def _surface(number: int, index: str, stage: str, function: Callable[..., float]) -> AnyFormula:
    return GOST.formula(f"({number})", Quantity(f"σ_{{{index}}}^{{{stage}}}", MPA, _SURFACES[index[-1]]))(function)


def _at_plate(first: int, section: str, stage: str) -> list[AnyFormula]:
    """The four formulas of clauses 10.1.1, 10.1.3, 10.1.4 and 10.1.6, which differ only in their numbers."""
    outer, inner = (same, opposite) if stage == "м" else (outer_meridional, inner_meridional)
    return [
        _surface(first, f"{section}1", stage, outer),
        _surface(first + 1, f"{section}2", stage, inner),
        _surface(first + 2, f"{section}4", stage, same),
        _surface(first + 3, f"{section}6", stage, same),
    ]


_TAPERED_ASSEMBLY, _STRAIGHT_ASSEMBLY = _at_plate(60, "1", "м"), _at_plate(66, "0", "м")
_TAPERED_OPERATING, _STRAIGHT_OPERATING = _at_plate(70, "1", "р"), _at_plate(78, "0", "р")
_SHELL_ASSEMBLY = [_surface(64, "01", "м", same), _surface(65, "02", "м", opposite)]
_SHELL_OPERATING = [
    _surface(74, "01", "р", outer_meridional),
    _surface(75, "02", "р", inner_meridional),
    _surface(76, "03", "р", outer_hoop),
    _surface(77, "04", "р", inner_hoop),
]
RANGES = {
    index: Quantity(f"Δσ_{{{index}}}^{{р}}", MPA, _RANGE)
    for index in ("01", "02", "03", "04", "06", "11", "12", "14", "16")
}
SHELL_RANGES = [RANGES[f"0{surface}"] for surface in "1234"]
RING_RANGE = Quantity("Δσ_{к}^{р}", MPA, _RANGE)
BOLT_RANGE = Quantity("Δσ_{б2}", MPA, _RANGE)


@GOST.formula("10.3", RANGES["11"])
def stress_range(operating: MPa, assembly: MPa) -> float:
    return operating - assembly


@GOST.formula("(82)", ASSEMBLY_AMPLITUDE)
def tapered_assembly(alpha: Ratio, s_11: MPa, s_12: MPa, s_14: MPa, s_16: MPa, s_01: MPa) -> float:
    return max(alpha * abs(s_11), abs(s_12 - s_14), abs(s_12 - s_16), abs(s_01)) / 2


@GOST.formula("(83)", ASSEMBLY_AMPLITUDE)
def straight_assembly(alpha: Ratio, s_01: MPa, s_02: MPa, s_04: MPa, s_06: MPa) -> float:
    return max(alpha * abs(s_01), abs(s_02 - s_04), abs(s_02 - s_06)) / 2


@GOST.formula("(84)", ASSEMBLY_AMPLITUDE)
def flat_assembly(s_01: MPa, s_02: MPa, s_04: MPa, s_06: MPa) -> float:
    return 1.5 * max(abs(s_01), abs(s_02 - s_04), abs(s_02 - s_06)) / 2


@GOST.formula("(85)", ASSEMBLY_AMPLITUDE)
def ring_assembly(sigma_k: MPa) -> float:
    return sigma_k / 2


@GOST.formula("(86)", ASSEMBLY_AMPLITUDE)
def bolt_assembly(sigma_b1: MPa) -> float:
    return 1.8 * sigma_b1 / 2


tapered_operating = straight_assembly.variant("(87)", OPERATING_AMPLITUDE)


@GOST.formula("(88)", OPERATING_AMPLITUDE)
def straight_operating(alpha: Ratio, d_01: MPa, d_02: MPa, d_03: MPa, d_04: MPa, d_05: MPa, d_06: MPa) -> float:
    return max(alpha * abs(d_01), abs(d_01 - d_03), abs(d_01 - d_05), abs(d_02), abs(d_02 - d_04), abs(d_02 - d_06)) / 2


@GOST.formula("(89)", OPERATING_AMPLITUDE)
def flat_operating(d_01: MPa, d_02: MPa, d_03: MPa, d_04: MPa) -> float:
    return 1.5 * max(abs(d_01), abs(d_03), abs(d_01 - d_03), abs(d_02), abs(d_04), abs(d_02 - d_04)) / 2


@GOST.formula("(90)", OPERATING_AMPLITUDE)
def ring_operating(d_k: MPa) -> float:
    return abs(d_k) / 2


@GOST.formula("(91)", OPERATING_AMPLITUDE)
def bolt_operating(eta: Ratio, d_b2: MPa) -> float:
    return eta * abs(d_b2) / 2


@GOST.formula("10.1.5", Quantity("σ_{a.0}^{р}", MPA, Text("Amplitude in section S0, which formula (87) leaves out")))
def shell_operating(d_01: MPa, d_02: MPa, d_03: MPa, d_04: MPa) -> float:
    return max(abs(d_01), abs(d_02), abs(d_03), abs(d_04)) / 2


@GOST.formula("10.1.5", RANGES["03"])
def hoop_range(operating: MPa, meridional_assembly: MPa) -> float:
    return operating - 0.3 * meridional_assembly


def assembly_amplitude(sheet: Sheet, flange: FlangeFigures, bending: Bending, alpha: float | None) -> float:
    s_1, s_2, s_4, s_6 = _assembly_surfaces(sheet, flange, bending)
    if isinstance(flange.part, FlatFlange):
        return sheet.calc(flat_assembly, s_1, s_2, s_4, s_6)
    assert alpha
    if flange.taper:
        s_01 = sheet.calc(_SHELL_ASSEMBLY[0], bending.shell)
        return sheet.calc(tapered_assembly, alpha, s_1, s_2, s_4, s_6, s_01)
    return sheet.calc(straight_assembly, alpha, s_1, s_2, s_4, s_6)


def plate_ranges(flange: FlangeFigures) -> list[Quantity]:
    """Return the quantities of `changes_at_plate`."""
    return [RANGES[("1" if flange.taper else "0") + surface] for surface in "1246"]


def changes_at_plate(sheet: Sheet, flange: FlangeFigures, stresses: Stresses, sign: int) -> list[float]:
    """Return how four surface stresses change from tightening to service. `sign` picks one of the membrane stresses."""
    before = _assembly_surfaces(sheet, flange, stresses.assembly)
    bending, membrane = stresses.operating, (stresses.hub_membrane or stresses.shell_membrane)[sign]
    outer, inner, hoop, radial = _TAPERED_OPERATING if flange.taper else _STRAIGHT_OPERATING
    after = [
        sheet.calc(outer, bending.hub, membrane),
        sheet.calc(inner, bending.hub, membrane),
        sheet.calc(hoop, bending.tangential),
        sheet.calc(radial, bending.radial),
    ]
    return [
        sheet.calc(stress_range, loaded, tightened, quantity=quantity)
        for loaded, tightened, quantity in zip(after, before, plate_ranges(flange), strict=True)
    ]


def operating_amplitude(sheet: Sheet, flange: FlangeFigures, ranges: list[float], alpha: float | None) -> float:
    d_1, d_2, d_4, d_6 = ranges
    d_3, d_5 = sheet.alias(d_4, "Δσ_{03}^{р}"), sheet.alias(d_6, "Δσ_{05}^{р}")
    if isinstance(flange.part, FlatFlange):
        return sheet.calc(flat_operating, d_1, d_2, d_3, d_4)
    assert alpha
    if flange.taper:
        return sheet.calc(tapered_operating, alpha, d_1, d_2, d_4, d_6)
    return sheet.calc(straight_operating, alpha, d_1, d_2, d_3, d_4, d_5, d_6)


def changes_at_shell(sheet: Sheet, stresses: Stresses, sign: int) -> list[float]:
    """Return how the surface stresses at a tapered hub's thin end change from tightening to service."""
    before = [sheet.calc(formula, stresses.assembly.shell) for formula in _SHELL_ASSEMBLY]
    sigma_0 = stresses.operating.shell
    meridional = [sheet.calc(formula, sigma_0, stresses.shell_membrane[sign]) for formula in _SHELL_OPERATING[:2]]
    hoop = [sheet.calc(formula, stresses.hoop, sigma_0) for formula in _SHELL_OPERATING[2:]]
    formulas = (stress_range, stress_range, hoop_range, hoop_range)
    return [
        sheet.calc(formula, loaded, tightened, quantity=quantity)
        for formula, loaded, tightened, quantity in zip(
            formulas, meridional + hoop, before * 2, SHELL_RANGES, strict=True
        )
    ]


def _assembly_surfaces(sheet: Sheet, flange: FlangeFigures, bending: Bending) -> list[float]:
    formulas = _TAPERED_ASSEMBLY if flange.taper else _STRAIGHT_ASSEMBLY
    stresses = (bending.hub, bending.hub, bending.tangential, bending.radial)
    return [sheet.calc(formula, stress) for formula, stress in zip(formulas, stresses, strict=True)]
