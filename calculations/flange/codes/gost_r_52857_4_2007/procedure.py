"""The calculation of a flange joint by GOST R 52857.4."""

from functools import partial

from calculations.case.inputs import trace
from calculations.engine.sheet import Sheet
from calculations.flange.case import FlangeCase
from calculations.flange.cautions import state_cautions
from calculations.flange.codes.gost_r_52857_4_2007 import scope
from calculations.flange.codes.gost_r_52857_4_2007.fatigue import check_service
from calculations.flange.codes.gost_r_52857_4_2007.joint import joint_figures
from calculations.flange.codes.gost_r_52857_4_2007.limitations import FIELDS, state_limits
from calculations.flange.codes.gost_r_52857_4_2007.variants import try_variants
from calculations.flange.geometry import refuse_impossible
from calculations.flange.rules import check_rules
from calculations.flange.standard_flanges import describe_flanges


def check_joint(sheet: Sheet, case: FlangeCase) -> None:
    refuse_impossible(case)
    traced = trace(sheet, case, FIELDS)
    describe_flanges(sheet, traced)
    state_cautions(sheet, case)
    joint = joint_figures(sheet, traced)
    states = check_service(sheet, joint)
    check_rules(sheet, traced)
    scope.advise(sheet, case, joint.gasket.is_ring)
    state_limits(sheet, case)
    sheet.later(partial(try_variants, sheet, case, joint, states))
