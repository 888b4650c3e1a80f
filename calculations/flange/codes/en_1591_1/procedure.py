"""The calculation of a flange joint by EN 1591-1."""

from calculations.engine.sheet import Sheet
from calculations.flange.bolting import Bolting, FlangeState, RegimeState
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1.checks import check_state
from calculations.flange.codes.en_1591_1.joint import Joint, joint_figures
from calculations.flange.codes.en_1591_1.leakage import state_leakage
from calculations.flange.codes.en_1591_1.scope import state_limits
from calculations.flange.codes.en_1591_1.states import State
from calculations.flange.codes.en_1591_1.tightening import Tightening, tighten


def check_joint(sheet: Sheet, traced: FlangeCase, case: FlangeCase) -> Bolting:
    joint, tightening = _check(sheet, traced)
    state_limits(sheet, joint)
    state_leakage(sheet, case, joint, tightening, _check)
    return _bolting(sheet, joint, tightening)


def _check(sheet: Sheet, case: FlangeCase) -> tuple[Joint, Tightening]:
    joint = joint_figures(sheet, case)
    tightening = tighten(sheet, joint)
    for state in joint.states:
        check_state(sheet, joint, tightening, state)
    return joint, tightening


def _bolting(sheet: Sheet, joint: Joint, tightening: Tightening) -> Bolting:
    under, numbers = tightening.response, range(1, len(joint.case.flanges) + 1)

    def flanges(state: State) -> list[FlangeState]:
        return [FlangeState(rotation=sheet.values[f"{state.key}.flange{n}.rotation"]) for n in numbers]

    regimes = {
        state.number: RegimeState(under.contact.A_Ge * springs.Q_S, state.loads.temperatures, flanges(state))
        for state, springs in zip(joint.states, under.springs, strict=True)
        if state.loads
    }
    return Bolting(
        area=joint.bolts.A_B,
        load=tightening.needed,
        gasket_diameter=under.contact.d_Ge,
        seating_force=under.seating_force,
        regimes=regimes,
        assembled=flanges(joint.states[0]),
        compliance=under.springs[0].Y_b,
    )
