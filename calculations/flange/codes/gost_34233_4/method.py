"""What GOST 34233.4-2017 offers: all that the edition of 2007 does."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from calculations.case.inputs import FieldUse
from calculations.common.confirmations import state_confirmations
from calculations.engine.doubts import doubt
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Bolting
from calculations.flange.case import FlangeCase
from calculations.flange.codes.gost_34233_4 import GOST_2017
from calculations.flange.codes.gost_34233_4.differences import DIFFERENCES, width_factor
from calculations.flange.codes.gost_34233_4.points import POINTS
from calculations.flange.codes.gost_r_52857_4_2007 import method as of_2007
from calculations.flange.codes.gost_r_52857_4_2007.fatigue import check_service
from calculations.flange.codes.gost_r_52857_4_2007.joint import Joint
from calculations.flange.codes.gost_r_52857_4_2007.procedure import check_joint
from calculations.flange.codes.gost_r_52857_4_2007.states import LoadState

SOURCE = Text(
    "The calculation is that of GOST R 52857.4-2007, with the changes that independent implementations of "
    "GOST 34233.4-2017 agree on or that one of them has. Formulas, tables and clauses have their numbers of 2007."
)
_NO_WIDTH_FACTOR = Text(
    "The hub passes through the factor Ks on its limit, which has one source. Suppose that the factor is 1."
)


def _check(sheet: Sheet, traced: FlangeCase, case: FlangeCase) -> Bolting:
    sheet.note(SOURCE)
    state_confirmations(sheet, POINTS, case.confirmations)
    return check_joint(sheet, traced, case, DIFFERENCES, _doubt_width_factor)


def _doubt_width_factor(sheet: Sheet, joint: Joint, states: list[LoadState]) -> None:
    tapered = (flange.part for flange in joint.flanges if flange.taper)
    if any(width_factor(flange.outer_diameter, flange.inner_diameter) > 1 for flange in tapered):
        without = joint._replace(assumptions=DIFFERENCES._replace(hub_factor=None))
        doubt(sheet, "reading", _NO_WIDTH_FACTOR, partial(check_service, joint=without))


METHOD = replace(
    of_2007.METHOD,
    key="gost_34233_4",
    standards=(GOST_2017, *of_2007.METHOD.standards[1:]),
    fields=FieldUse(of_2007.READS | {"washers.material", "washers.thickness"}),
    check=_check,
    source=SOURCE,
    points=POINTS,
    successor="",
    manual="edition-2017",
    examples={"gost_2017_exchanger": Text("GOST 34233.4: a channel cover with a pass partition and washers")},
    example_folder=Path(__file__).parent / "examples",
)
