"""The calculation of a flange joint by a code of the Taylor Forge family."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from calculations.common.fitness import FITNESS
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Bolting, RegimeState
from calculations.flange.case import FlangeCase, FlatCover
from calculations.flange.code import OFFERS, FlangeCode
from calculations.flange.codes.taylor_forge import design, scope
from calculations.flange.codes.taylor_forge.allowables import allowable
from calculations.flange.codes.taylor_forge.bolting import check_bolting
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.cover import check_cover
from calculations.flange.codes.taylor_forge.flanges import flange_figures
from calculations.flange.codes.taylor_forge.practice import PRACTICE
from calculations.flange.codes.taylor_forge.stresses import check_flange
from calculations.flange.parts import SteelPart


def method_for(code: Code, examples: dict[str, Text], example_folder: Path) -> FlangeCode:
    return FlangeCode(
        key=code.standard.key,
        standards=(code.standard, PRACTICE, FITNESS),
        refuse=partial(scope.refuse_uncovered, code),
        check=partial(check_joint, code),
        allowable=partial(_in_service, code),
        rules_out_steel=design.rules_out_steel,
        offers=replace(OFFERS, checks_tests=False),
        examples=examples,
        example_folder=example_folder,
        fields=code.fields,
        manual="codes",
        source=code.source,
        needs_bolt_strengths=lambda case: not getattr(case.bolts.material, code.allowable_table, None),
    )


def _in_service(code: Code, sheet: Sheet, case: FlangeCase, steel: SteelPart, temperature: float) -> float:
    return allowable(sheet, code, steel, temperature, "bolt_allowable" if steel.key == "bolts" else "allowable")


def check_joint(code: Code, sheet: Sheet, traced: FlangeCase, case: FlangeCase) -> Bolting:
    joint, load_cases = check_bolting(sheet, code, traced)
    flanges = [flange_figures(sheet, code, joint, index) for index in range(len(case.flanges))]
    states = []
    for load_case in load_cases:
        states.append([check_flange(sheet, code, joint, flange, load_case) for flange in flanges])
        if isinstance(traced.cover, FlatCover):
            check_cover(sheet, code, joint, traced.cover, load_case)
    scope.state_limits(sheet, code, case)
    regimes = {
        load_case.scope.regime: RegimeState(load_case.H_p or 0.0, {}, state)
        # A regime is shown by its first load case.
        for load_case, state in zip(load_cases[:0:-1], states[:0:-1], strict=True)
    }
    return Bolting(joint.A_b, load_cases[0].W, joint.G, joint.W_m2, dict(sorted(regimes.items())), states[0])
