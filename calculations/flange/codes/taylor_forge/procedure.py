"""The calculation of a flange joint by a code of the Taylor Forge family."""

from functools import partial
from pathlib import Path

from calculations.case.inputs import state_unused, trace
from calculations.common.fitness import FITNESS
from calculations.common.method import Method
from calculations.common.offers import Offers
from calculations.common.properties import inline
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import MAX_PRESSURE, FlangeCase, FlatCover
from calculations.flange.cautions import doubt_entered_values, state_cautions
from calculations.flange.codes.taylor_forge import scope
from calculations.flange.codes.taylor_forge.allowables import allowable
from calculations.flange.codes.taylor_forge.bolting import check_bolting
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.figures import JointFigures, LoadCase
from calculations.flange.codes.taylor_forge.flanges import flange_figures
from calculations.flange.codes.taylor_forge.practice import PRACTICE
from calculations.flange.codes.taylor_forge.stresses import check_flange
from calculations.flange.geometry import refuse_impossible
from calculations.flange.parts import COVER, SteelPart
from calculations.flange.rules import check_rules
from calculations.flange.standard_flanges import describe_flanges, explain_failure

_OFFERS = Offers(
    (0.0, MAX_PRESSURE),
    ("joint",),
    card="design_load",
    bolt_load="bolts.design_load",
    sealing_loads=("bolts.seating_load", "bolt_load_operating"),
    checks_tests=False,
)


def method_for(code: Code, examples: dict[str, Text], example_folder: Path) -> Method[FlangeCase]:
    return Method(
        key=code.standard.key,
        standards=(code.standard, PRACTICE, FITNESS),
        procedure=partial(check_joint, code),
        offers=_OFFERS,
        examples=examples,
        example_folder=example_folder,
        fields=code.fields,
        manual="codes",
        source=code.source,
        needs_bolt_strengths=lambda case: not getattr(case.bolts.material, code.allowable_table, None),
    )


def check_joint(code: Code, sheet: Sheet, case: FlangeCase) -> None:
    scope.refuse_uncovered(code, case)
    refuse_impossible(case)
    traced = trace(sheet, case, code.fields)
    describe_flanges(sheet, traced)
    state_cautions(sheet, case)
    state_unused(sheet, case, code.fields)
    joint, load_cases = check_bolting(sheet, code, traced)
    for index in range(len(case.flanges)):
        flange = flange_figures(sheet, code, joint, index)
        for load_case in load_cases:
            check_flange(sheet, code, joint, flange, load_case)
    if isinstance(traced.cover, FlatCover):
        _check_cover(sheet, code, joint, traced.cover, load_cases)
    check_rules(sheet, traced)
    explain_failure(sheet, case)
    scope.state_limits(sheet, code, case)
    sheet.later(partial(doubt_entered_values, sheet, case, partial(check_joint, code)))


def _check_cover(sheet: Sheet, code: Code, joint: JointFigures, cover: FlatCover, load_cases: list[LoadCase]) -> None:
    steel = inline(cover.material)
    if not code.check_cover or not (
        getattr(steel, code.allowable_table) or (steel.yield_strength and steel.tensile_strength)
    ):
        sheet.reserve("cover_unchecked", Text("The strength of the cover must be calculated separately."), "cover")
        return
    if cover.opening_diameter:
        message = Text("The cover is checked as a whole plate. Its opening must be calculated separately.")
        sheet.reserve("cover_unchecked", message, "cover.opening_diameter")
    for load_case in load_cases:
        sheet.section(Text("Cover: strength"), context=load_case.title, series="" if load_case.P is None else "cover")
        S = allowable(sheet, code, SteelPart("cover", COVER, "cover.material", steel), load_case.temperature)
        code.check_cover(sheet, joint, load_case, S)
