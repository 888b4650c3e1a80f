"""The gasket, the bolt loads and the section of the bolts."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.common import fitness
from calculations.common.gaskets import GASKET_CRUSHED, crushing_pressure
from calculations.common.properties import ROOM_TEMPERATURE, cited, gasket_figure
from calculations.engine.quantity import MM2, MPA, Quantity
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.case import Bolts, FlangeCase, Gasket, Regime
from calculations.flange.codes.taylor_forge import arithmetic as a
from calculations.flange.codes.taylor_forge.allowables import allowable
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.figures import JointFigures, LoadCase
from calculations.flange.codes.taylor_forge.practice import equivalent_pressure, gasket_pressure
from calculations.flange.parts import BOLTS, SteelPart

ASSEMBLY, AT_ASSEMBLY = Text("Assembly"), Scope(stage="assembly")
SECTION_AREA = Quantity("a_{b}", MM2, Text("Least section of one bolt"))
ALLOWABLE_PRESSURE = Quantity("[q]", MPA, Text("Allowable pressure on the gasket"))
_EXTERNAL = Text(
    "The flange's moment under external pressure follows a remembered formula, which no published example checks."
)
_EQUIVALENT = Text(
    "The external force and moment are counted as an equivalent pressure. That is common practice, not a rule of the "
    "code."
)


class Seat(NamedTuple):
    """The gasket's figures. Only one with a partition has `ribs`."""

    N: float
    b: float
    G: float
    m: float
    y: float
    ribs: float | None


def check_bolting(sheet: Sheet, code: Code, case: FlangeCase) -> tuple[JointFigures, list[LoadCase]]:
    """Return the joint's figures and its load cases, assembly first."""
    seat, bolts = _seat(sheet, code, case.gasket), case.bolts
    steel = SteelPart("bolts", BOLTS, "bolts.material", bolts.material)

    sheet.section(Text("Bolts at assembly"), context=ASSEMBLY, scope=AT_ASSEMBLY)
    A_b = sheet.calc(code[a.bolt_area], bolts.count, _section_area(sheet, bolts), key="bolts.area")
    if seat.ribs:
        W_m2 = sheet.calc(code[a.ribbed_seating_load], seat.b, seat.G, seat.ribs, seat.y, key="bolts.seating_load")
    else:
        W_m2 = sheet.calc(code[a.seating_load], seat.b, seat.G, seat.y, key="bolts.seating_load")
    S_a = allowable(sheet, code, steel, ROOM_TEMPERATURE, "cold_bolt_allowable")
    areas = [sheet.calc(code[a.seating_area], W_m2, S_a)]
    sheet.check(code.conditions["bolts"], "assembly.bolts", areas[0], A_b, place="bolts")

    in_service = []
    for number, regime in enumerate(case.regimes, 1):
        for load_case in () if regime.is_test else _load_cases(sheet, code, seat, regime, number):
            in_service.append(load_case)
            S_b = allowable(sheet, code, steel, regime.temperature, "bolt_allowable")
            areas.append(sheet.calc(code[a.operating_area], load_case.W, S_b))
            sheet.check(code.conditions["bolts"], f"{load_case.key}.bolts", areas[-1], A_b, place="bolts")

    sheet.section(Text("Design bolt load"))
    A_m = sheet.calc(code[a.required_area], areas, key="bolts.required_area")
    W = sheet.calc(code[a.design_load], A_m, A_b, S_a, key="bolts.design_load")
    _check_gasket_load(sheet, case.gasket, seat, W)
    h_G = sheet.calc(code[a.gasket_arm], bolts.circle_diameter, seat.G)
    assembly = LoadCase("assembly", ASSEMBLY, AT_ASSEMBLY, ROOM_TEMPERATURE, W)
    return JointFigures(case, seat.G, h_G, seat.m, A_b, W_m2), [assembly, *in_service]


def _seat(sheet: Sheet, code: Code, gasket: Gasket) -> Seat:
    sheet.section(Text("Gasket"))
    material, outer, inner = gasket.stuff, gasket.outer_diameter, gasket.inner_diameter
    m = gasket_figure(sheet, material, code.quantity("gasket_factor"), material.m)
    y = gasket_figure(sheet, material, code.quantity("seating_stress"), material.seating_stress)
    N = sheet.calc(code[a.gasket_width], outer, inner, key="gasket.width")
    b_0 = sheet.calc(code[a.ring_basic_width if material.form == "ring" else a.flat_basic_width], N)
    # Rounded, so that a gasket half an inch wide never lands a last bit above the limit.
    is_narrow = round(b_0, 9) <= code.narrow_up_to
    b = sheet.calc(code[a.narrow_width if is_narrow else a.wide_width], b_0, key="gasket.effective_width")
    if is_narrow or material.form == "ring":
        G = sheet.calc(code[a.mean_diameter], outer, inner, key="gasket.diameter")
    else:
        G = sheet.calc(code[a.reaction_diameter], outer, b, key="gasket.diameter")
    ribs = None
    if gasket.partition_length and gasket.partition_width:
        ribs = sheet.calc(code[a.rib_area], gasket.partition_length, gasket.partition_width)
    return Seat(N, b, G, m, y, ribs)


def _section_area(sheet: Sheet, bolts: Bolts) -> float:
    if bolts.area:
        return bolts.area
    assert bolts.own_tabulated_area, "the case was changed after it was resolved"
    return cited(sheet, bolts.own_tabulated_area, SECTION_AREA, "bolts.diameter")


def _load_cases(sheet: Sheet, code: Code, seat: Seat, regime: Regime, number: int) -> Iterator[LoadCase]:
    """Yield the regime under internal pressure, under external pressure, or both. The first bears the regime's key.

    Each is yielded inside its section of the sheet.
    """
    key, title = f"regime{number}", regime.title(number)
    least, greatest = min(regime.pressures), max(regime.pressures)
    if least != greatest and (least >= 0 or greatest < 0):
        sheet.note(Text("{regime}: both sides of the joint take the greater pressure.", regime=title))
    if greatest >= 0:
        yield _internal(sheet, code, seat, regime, number, key, title, greatest)
        key, title = f"{key}.external", Joined(", ", title, Text("external pressure"))
    if least < 0:
        yield _external(sheet, code, seat, regime, number, key, title, least)
    if greatest < 0 and (regime.axial_force or regime.bending_moment):
        title = Joined(", ", title, Text("external loads without the pressure"))
        yield _internal(sheet, code, seat, regime, number, f"{key}.unpressurised", title, None)


def _external(
    sheet: Sheet, code: Code, seat: Seat, regime: Regime, number: int, key: str, title: Text, p: float
) -> LoadCase:
    scope = Scope(number, "service")
    sheet.section(Text("Bolts under external pressure"), context=title, scope=scope)
    sheet.note(_EXTERNAL)
    P = sheet.calc(code[a.external_pressure], p)
    H, (quantity, clause) = sheet.calc(code[a.end_force], seat.G, P), code.figures["no_bolt_load"]
    W_m1 = sheet.constant(quantity, 0.0, clause, Text("external pressure"), key=f"{key}.bolt_load_operating")
    return LoadCase(key, title, scope, regime.temperature, W_m1, P, H)


def _internal(
    sheet: Sheet, code: Code, seat: Seat, regime: Regime, number: int, key: str, title: Text, P: float | None
) -> LoadCase:
    scope = Scope(number, "service")
    sheet.section(Text("Bolts in service"), context=title, scope=scope, series="bolts")
    if P is None:
        quantity, clause = code.figures["no_pressure"]
        P = sheet.constant(quantity, 0.0, clause, Text("the vacuum may be lost while the external loads act"))
    if regime.axial_force or regime.bending_moment:
        sheet.note(_EQUIVALENT)
        P = sheet.calc(equivalent_pressure, P, regime.axial_force, regime.bending_moment, seat.G)
    H = sheet.calc(code[a.end_force], seat.G, P)
    if seat.ribs:
        H_p = sheet.calc(code[a.ribbed_contact_load], seat.b, seat.G, seat.ribs, seat.m, P)
    else:
        H_p = sheet.calc(code[a.contact_load], seat.b, seat.G, seat.m, P)
    W_m1 = sheet.calc(code[a.operating_load], H, H_p, key=f"{key}.bolt_load_operating")
    return LoadCase(key, title, scope, regime.temperature, W_m1, P, H, H_p)


def _check_gasket_load(sheet: Sheet, gasket: Gasket, seat: Seat, W: float) -> None:
    material = gasket.stuff
    if material.form == "soft" and material.allowable_pressure:
        limit = gasket_figure(sheet, material, ALLOWABLE_PRESSURE, material.allowable_pressure)
    elif material.form == "metal" and seat.y:
        limit = sheet.calc(crushing_pressure, seat.y)
    else:
        if material.form != "ring":
            sheet.not_checked(Text("Crushing of the gasket: “{name}” has no allowable pressure.", name=material.name))
        return
    pressure = sheet.calc(gasket_pressure, W, seat.G, seat.N)
    sheet.rule(fitness.GASKET_LOAD, "", pressure, limit, GASKET_CRUSHED, place="gasket")
