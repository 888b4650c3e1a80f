"""The calculation of a flange joint, in the order of clause 4.11."""

from calculations.case.inputs import trace
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.joints.flange.case import FlangeCase
from calculations.joints.flange.geometry import refuse_impossible
from calculations.joints.flange.standard_flanges import describe_flanges
from calculations.methods.gost_r_52857_4_2007 import scope
from calculations.methods.gost_r_52857_4_2007.bolt_checks import check_bolts
from calculations.methods.gost_r_52857_4_2007.doubts import doubts
from calculations.methods.gost_r_52857_4_2007.fatigue import LoadState, check_fatigue
from calculations.methods.gost_r_52857_4_2007.flange_checks import FlangeChecks
from calculations.methods.gost_r_52857_4_2007.joint import joint_figures
from calculations.methods.gost_r_52857_4_2007.preload import preloads
from calculations.methods.gost_r_52857_4_2007.regimes import load_cases, regime_figures
from calculations.methods.gost_r_52857_4_2007.stresses import flange_stresses


def check_joint(sheet: Sheet, case: FlangeCase) -> None:
    refuse_impossible(case)
    case = trace(sheet, case)
    describe_flanges(sheet, case)
    for doubt in doubts(case):
        sheet.warn(doubt.field, doubt.message)
    joint = joint_figures(sheet, case)
    regimes = [regime_figures(sheet, joint, number, regime) for number, regime in enumerate(case.regimes, 1)]
    cases = [load_case for regime in regimes for load_case in load_cases(regime)]

    states = []
    for load_case, preload in zip(cases, preloads(sheet, joint, cases), strict=True):
        loads = check_bolts(sheet, joint, load_case, preload)
        stresses = []
        for flange in joint.flanges:
            title = Text("Flange {n}: stresses and rotation", n=flange.number)
            sheet.section(title, context=load_case.title, series=flange.key)
            stresses.append(flange_stresses(sheet, flange, load_case, loads, joint.gasket.D_sp))
            FlangeChecks(sheet, flange, load_case, stresses[-1]).write()
        states.append(LoadState(load_case, loads, stresses))

    if case.fatigue:
        check_fatigue(sheet, joint, case.fatigue, states)
    scope.advise(sheet, case, joint.gasket.is_ring)
    scope.state_limits(sheet, case)
