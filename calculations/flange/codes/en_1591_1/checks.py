"""The checks of assembly and of each regime. Under a moment, a check takes the worse side of the joint."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.engine.quantity import NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import Condition
from calculations.engine.text import Joined, Text
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1 import ratios as r
from calculations.flange.codes.en_1591_1.joint import Joint
from calculations.flange.codes.en_1591_1.seat import Arms
from calculations.flange.codes.en_1591_1.sides import Disc, Shell, Side
from calculations.flange.codes.en_1591_1.states import State
from calculations.flange.codes.en_1591_1.tightening import Tightening, force_left, least_force, least_stress, most_force

_UNITY = Quantity("Φ_{max}", NUMBER, Text("Allowable load ratio"))
_BOLTS = EN.condition("6", Text("Strength of the bolts"))
_GASKET = EN.condition("6", Text("Strength of the gasket"))
_SHELL = EN.condition("6", Text("Strength of the shell at the flange"))
_PLATE = EN.condition("6", Text("Strength of the plate"))
_RING = EN.condition("6", Text("Strength of the loose ring"))
_RIM = EN.condition("6", Text("Strength of the rim"))
_SIDES = (Text("the side that the moment opens"), Text("the side that the moment closes"))
_TITLE = Text("Forces and load ratios")
_NO_LOADS, _YIELDED = Text("the shell is not loaded"), Text("the shell has no strength left")


class _Ratio(NamedTuple):
    """`name` ends the check's key, and is its place on the drawing. Without a `limit` it is 1."""

    condition: Condition
    name: str
    part: Text | None
    value: float
    limit: float | None = None


class _Forces(NamedTuple):
    """Assembly has no `F_Q` or `F_R`. `key` begins the names of the values, and is empty where none are published."""

    state: State
    key: str
    F_G: float
    F_B: float
    F_Q: float = 0.0
    F_R: float = 0.0

    def named(self, name: str) -> str:
        return self.key and f"{self.key}.{name}"


def check_state(sheet: Sheet, joint: Joint, tightening: Tightening, state: State) -> None:
    scope = state.scope
    if not state.loads:
        sheet.section(_TITLE, context=state.title, scope=scope)
        found = [_at_assembly(sheet, joint, tightening, state)]
    else:
        found, has_moment = [], len(state.loads.F_R) > 1
        for index, F_R in enumerate(state.loads.F_R):
            title = Joined(": ", _TITLE, _SIDES[index]) if has_moment else _TITLE
            sheet.section(title, context=state.title, scope=scope, series=f"ratios{index}")
            found.append(_in_regime(sheet, joint, tightening, state, F_R, "" if index else state.key))
        if has_moment:
            sheet.section(Text("Checks, each on its worse side"), context=state.title, scope=scope, series="checks")
    unity = sheet.constant(_UNITY, 1.0, EN.at("6"))
    for sides in zip(*found, strict=True):
        condition, name, part, value, limit = max(sides, key=lambda ratio: ratio.value)
        place = "cover" if name.startswith("cover.") else name
        sheet.check(condition, f"{state.key}.{name}", value, limit or unity, place=place, part=part)


def _at_assembly(sheet: Sheet, joint: Joint, tightening: Tightening, state: State) -> list[_Ratio]:
    F, bolts, under = tightening.most, joint.bolts, tightening.response
    sheet.calc(least_stress, tightening.least, under.contact.A_Ge, key="assembly.least_gasket_stress")
    for side, arms in zip(joint.sides, under.arms, strict=True):
        key, E = f"assembly.{side.steel.key}", state.steels[side.steel.key].E
        sheet.calc(r.assembly_rotation, side.Z_F, E, F, arms.h_G, index=side.number, key=f"{key}.rotation")
        _turn_ring(sheet, side, arms, state, F, f"{key}.ring_rotation")
    f = state.steels["bolts"].f
    if bolts.k_t:
        tau = sheet.calc(r.twist, bolts.k_t, F, joint.case.bolts.count, bolts.d_B)
        ratio = sheet.calc(r.twisted_bolts, F, bolts.A_B, tau, f)
    else:
        ratio = sheet.calc(r.bolts, F, bolts.A_B, f)
    return [_Ratio(_BOLTS, "bolts", None, ratio), *_clamped(sheet, joint, tightening, _Forces(state, state.key, F, F))]


def _in_regime(sheet: Sheet, joint: Joint, tightening: Tightening, state: State, F_R: float, key: str) -> list[_Ratio]:
    assert state.loads
    under, P_QR, dU = tightening.response, state.gasket.P_QR, state.loads.dU
    own, Y_G0 = under.springs[state.number], sheet.alias(under.springs[0].Y_G, "Y_{G0}")
    F_Q, Y_Q, Y_R, Y_G = own.F_Q, own.Y_Q, own.Y_R, own.Y_G
    least = sheet.calc(least_force, tightening.least, Y_G0, P_QR, F_Q, Y_Q, F_R, Y_R, dU, Y_G)
    sheet.calc(least_stress, least, under.contact.A_Ge, key=key and f"{key}.least_gasket_stress")
    if key:
        most = sheet.calc(most_force, tightening.most, Y_G0, P_QR, F_Q, Y_Q, F_R, Y_R, dU, Y_G)
        _turn(sheet, joint, under.arms, state, most, F_Q, F_R)
    F_G = sheet.calc(
        force_left, tightening.design, Y_G0, P_QR, F_Q, Y_Q, F_R, Y_R, dU, Y_G, key=key and f"{key}.gasket_load"
    )
    F_B = sheet.calc(r.bolt_force, F_G, F_Q, F_R, key=key and f"{key}.bolt_load")
    bolts = _Ratio(_BOLTS, "bolts", None, sheet.calc(r.bolts, F_B, joint.bolts.A_B, state.steels["bolts"].f))
    return [bolts, *_clamped(sheet, joint, tightening, _Forces(state, key, F_G, F_B, F_Q, F_R))]


def _turn(sheet: Sheet, joint: Joint, all_arms: list[Arms], state: State, F_G: float, F_Q: float, F_R: float) -> None:
    F_B = sheet.calc(r.most_bolt_force, F_G, F_Q, F_R) if any(side.ring for side in joint.sides) else 0.0
    for side, arms in zip(joint.sides, all_arms, strict=True):
        key, E = f"{state.key}.{side.steel.key}", state.steels[side.steel.key].E
        h_G, h_H, h_P, h_Q, h_R, n = arms.h_G, arms.h_H, arms.h_P, arms.h_Q, side.h_R, side.number
        sheet.calc(r.rotation, side.Z_F, E, F_G, h_G, F_Q, h_H, h_P, h_Q, F_R, h_R, index=n, key=f"{key}.rotation")
        _turn_ring(sheet, side, arms, state, F_B, f"{key}.ring_rotation")


def _turn_ring(sheet: Sheet, side: Side, arms: Arms, state: State, F_B: float, key: str) -> None:
    if ring := side.ring:
        sheet.calc(r.ring_rotation, ring.Z_L, state.steels[ring.steel.key].E, F_B, arms.h_L, index=side.number, key=key)


def _clamped(sheet: Sheet, joint: Joint, tightening: Tightening, forces: _Forces) -> Iterator[_Ratio]:
    state, under = forces.state, tightening.response
    yield _Ratio(_GASKET, "gasket", None, sheet.calc(r.gasket, forces.F_G, joint.A_Gt, state.gasket.Q_max))
    for side, arms in zip(joint.sides, under.arms, strict=True):
        if isinstance(side.body, Disc):
            yield from _cover(sheet, joint, side, side.body, arms.h_G, under.contact.d_Ge, forces)
        else:
            yield from _flange(sheet, side, side.body, arms, forces)
        if ring := side.ring:
            f = state.steels[ring.steel.key].f
            ratio = sheet.calc(r.ring, forces.F_B, arms.h_L, f, ring.b_L, ring.e_L, index=side.number)
            yield _Ratio(_RING, ring.steel.key, side.steel.title, ratio, ring.limit)


def _flange(sheet: Sheet, side: Side, shell: Shell, arms: Arms, forces: _Forces) -> Iterator[_Ratio]:
    calc, n, key, title, clause = sheet.calc, side.number, side.steel.key, side.steel.title, EN.at("6")
    f, e_D, d_E, b_F, e_F = forces.state.steels[key].f, shell.e_D, side.d_E, side.b_F, side.e_F
    if loads := forces.state.loads:
        M = calc(r.moment, forces.F_G, arms.h_G, forces.F_Q, arms.h_H, arms.h_P, forces.F_R, index=n)
        j = sheet.constant(r.SIGN, -1.0 if M < 0 else 1.0, clause)
        delta_Q, delta_R = calc(r.shell_pressure, loads.p, d_E, f, e_D), calc(r.shell_force, forces.F_R, f, d_E, e_D)
        s = calc(r.shell, delta_Q, delta_R, index=n)
        yield _Ratio(_SHELL, f"{key}.shell", title, s)
        if s < 1:
            v = calc(r.axial_reserve, delta_Q, delta_R)
            c_M, c_S = calc(r.bending_factor, v, s), calc(r.shear_factor, v, j, delta_R, delta_Q)
        else:
            c_M, c_S = sheet.constant(r.BENDING, 0.0, clause, _YIELDED), sheet.constant(r.SHEAR, 0.0, clause, _YIELDED)
        psi_0 = calc(r.pressure_share, j, delta_Q, e_D, b_F)
    else:
        M = calc(r.assembly_moment, forces.F_G, arms.h_G, index=n)
        c_M = sheet.constant(r.BENDING, r.bending_factor(1, 0), clause, _NO_LOADS)
        c_S = sheet.constant(r.SHEAR, r.shear_factor(1, 1, 0, 0), clause, _NO_LOADS)
        psi_0 = sheet.constant(r.PRESSURE_SHARE, 0.0, clause, _NO_LOADS)
    psi = calc(r.radial_share, psi_0, e_D, d_E, c_M, c_S, b_F, e_F)
    W = calc(r.resistance, f, b_F, e_F, psi, d_E, e_D, c_M, index=n, key=forces.named(f"{key}.resistance"))
    yield _Ratio(_PLATE, f"{key}.plate", title, calc(r.plate, M, W, index=n), side.limit)


def _cover(
    sheet: Sheet, joint: Joint, side: Side, disc: Disc, h_G: float, d_Ge: float, forces: _Forces
) -> Iterator[_Ratio]:
    calc, case, f, F_B, rho = sheet.calc, joint.case, forces.state.steels["cover"].f, forces.F_B, disc.rho
    key = forces.named("cover.resistance")
    W = calc(r.cover_resistance, f, side.b_F, side.e_F, side.d_E, rho, disc.e_0, index=2, key=key)
    if forces.state.loads:
        M_1 = calc(r.cover_moment, F_B, h_G, forces.F_Q, rho, d_Ge)
        ratio = calc(r.cover_plate, M_1, calc(r.cover_load_moment, forces.F_R, rho, d_Ge), W, index=2)
    else:
        ratio = calc(r.plate, calc(r.assembly_moment, F_B, h_G, index=2), W, index=2)
    yield _Ratio(_PLATE, "cover.plate", side.steel.title, ratio)
    d_3, d_G2 = case.bolts.circle_diameter, case.gasket.outer_diameter
    ratio = calc(r.cover_rim, F_B, d_3, d_G2, f, side.d_4, joint.bolts.d_5e, side.e_F)
    yield _Ratio(_RIM, "cover.rim", side.steel.title, ratio)
