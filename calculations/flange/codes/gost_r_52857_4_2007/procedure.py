"""The calculation of a flange joint by GOST R 52857.4."""

from collections.abc import Callable
from functools import partial

from calculations.engine.sheet import Sheet
from calculations.flange.bolting import Bolting, RegimeState
from calculations.flange.case import FlangeCase
from calculations.flange.codes.gost_r_52857_4_2007 import scope
from calculations.flange.codes.gost_r_52857_4_2007.fatigue import check_service
from calculations.flange.codes.gost_r_52857_4_2007.joint import Assumptions, Joint, joint_figures
from calculations.flange.codes.gost_r_52857_4_2007.limitations import state_limits
from calculations.flange.codes.gost_r_52857_4_2007.states import LoadState
from calculations.flange.codes.gost_r_52857_4_2007.variants import try_variants


def check_joint(
    sheet: Sheet,
    traced: FlangeCase,
    case: FlangeCase,
    assumptions: Assumptions,
    doubt_edition: Callable[[Sheet, Joint, list[LoadState]], None],
) -> Bolting:
    """`doubt_edition` tries the variants that belong to the edition, if the joint passes."""
    joint = joint_figures(sheet, traced, assumptions)
    states = check_service(sheet, joint)
    scope.advise(sheet, case, joint.gasket.is_ring)
    state_limits(sheet, case)
    sheet.later(partial(try_variants, sheet, case, joint, states))
    sheet.later(partial(doubt_edition, sheet, joint, states))
    return _bolting(joint, states)


def _bolting(joint: Joint, states: list[LoadState]) -> Bolting:
    """A regime is shown by its fullest load case: with the thermal load, and with the external ones."""
    fullest = sorted(states, key=lambda state: (state.load_case.Q_t is not None, bool(state.load_case.external)))
    regimes = {}
    for state in fullest:
        regime = state.load_case.regime
        sealing_force = max([side.R_p for side in regime.pressures])
        regimes[regime.number] = RegimeState(
            sealing_force, regime.temperatures, [one.in_service for one in state.checked]
        )
    neediest = max(states, key=lambda state: state.needed)
    return Bolting(
        area=joint.bolts.A,
        load=neediest.needed,
        gasket_diameter=joint.gasket.D_sp,
        seating_force=joint.gasket.P_obzh,
        regimes=dict(sorted(regimes.items())),
        assembled=[one.assembled for one in neediest.checked],
        compliance=joint.bolts.y,
    )
