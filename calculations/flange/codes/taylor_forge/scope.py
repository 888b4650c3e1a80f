"""What the codes of this family refuse, and what they leave out."""

from collections.abc import Iterator

from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase, LooseFlange, SphericalCover
from calculations.flange.code import JOINT_FIELDS
from calculations.flange.codes.taylor_forge.code import Code

READS = JOINT_FIELDS | {
    "flanges.hub_factors.*",
    "flanges.treat_as",
    "gasket.partition_length",
    "gasket.partition_width",
    "bolts.nut_factor",
}


def refuse_uncovered(code: Code, case: FlangeCase) -> None:
    if errors := list(_uncovered(code.standard.name, case)):
        raise RefusalError(*errors)


def _uncovered(code: Text, case: FlangeCase) -> Iterator[Notice]:
    for index, flange in enumerate(case.flanges):
        if isinstance(flange, LooseFlange):
            message = Text("A collar with a loose ring is not calculated by {code} here.", code=code)
            yield Notice(f"flanges.{index}.type", message)
    if isinstance(case.cover, SphericalCover):
        yield Notice("cover.type", Text("A spherical cover is not calculated by {code} here.", code=code))
    if all(regime.is_test for regime in case.regimes):
        yield Notice(
            "regimes.0.kind", Text("Tests are not calculated by {code} here. Add an operating regime.", code=code)
        )


def state_limits(sheet: Sheet, code: Code, case: FlangeCase) -> None:
    sheet.note(code.source)
    sheet.note(
        Text(
            "Every part is at the regime's temperature, and there is no thermal load. "
            "The shell is taken to be of the flange's steel."
        )
    )
    for number, regime in enumerate(case.regimes, 1):
        if regime.is_test:
            sheet.not_checked(Text("{regime}: tests are not calculated by this code.", regime=regime.title(number)))
    sheet.not_checked(Text("Low-cycle fatigue."))
