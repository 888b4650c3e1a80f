"""Decide whether a joint is judged by its rating or by its code, and say so."""

from collections.abc import Callable

from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Mark, Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.bolting import Bolting
from calculations.flange.case import FlangeCase
from calculations.flange.rating.checks import RatedRegime, check_pressures, check_ratings, doubt_tables
from calculations.flange.rating.parts import RatedPart, obstacle
from calculations.flange.standard_flanges import Designated, fails_as_pipe_flange
from calculations.flange.window.loads import gasket_diameter
from materials.inline.flange import FLANGE_SIZES

_NOT_REQUIRED = Text("For reference: the joint is judged by its rating.")
_ONLY_SHOWN = Text("For reference: the calculation decides.")
_RATED_OTHERWISE = Text(
    "Many standard pipe flanges fail this method even within their rating, which rests on experience. Here the flange "
    "is checked for the bolt load that its gasket and its studs call for."
)


def rate_or_calculate(
    sheet: Sheet, case: FlangeCase, designated: list[Designated], parts: list[RatedPart], check: Callable[[], Bolting]
) -> None:
    """Write the code's checks, by `check`, and the rating's, and leave only one of the two required."""
    reason = obstacle(case, designated, parts)
    start = sheet.mark()
    try:
        sheet.details = bolting = check()
    except RefusalError as error:
        if reason or not all(map(_is_about_shape, error.errors)):
            raise
        sheet.rewind(start)
        sheet.not_checked(Joined(" ", Text("The code does not cover this shape."), error.errors[0].message))
        _by_rating(sheet, case, check_ratings(sheet, case, parts, gasket_diameter(sheet, case.gasket)))
        return
    calculated = sheet.mark()
    rated = check_ratings(sheet, case, parts, bolting.gasket_diameter)
    if not (reason := reason or _excess(rated)):
        sheet.set_aside(start, calculated, _NOT_REQUIRED)
        _by_rating(sheet, case, rated)
        return
    _by_calculation(sheet, case, calculated, reason)
    check_pressures(sheet, case, rated)


def _is_about_shape(error: Notice) -> bool:
    part, _, name = error.field.rpartition(".")
    return part.startswith(("flanges.", "cover")) and name in (*FLANGE_SIZES, "rim_thickness", "corrosion_allowance")


def _excess(rated: list[RatedRegime]) -> Text | None:
    for one in rated:
        if not one.holds:
            if max(one.regime.pressures) > one.least.pressure:
                return Text("the pressure is above the rating")
            return Text("with the external loads, the pressure is above the rating")
    return None


def _by_rating(sheet: Sheet, case: FlangeCase, rated: list[RatedRegime]) -> None:
    sheet.basis = "rating"
    check_pressures(sheet, case, rated)
    doubt_tables(sheet, rated)
    sheet.state(
        Text(
            "Judged by the rating of “{name}”. The checks of {code} are not required.",
            name=rated[0].least.part.row.named,
            code=sheet.standard.name,
        )
    )


def _by_calculation(sheet: Sheet, case: FlangeCase, calculated: Mark, reason: Text) -> None:
    sheet.set_aside(calculated, sheet.mark(), _ONLY_SHOWN)
    sheet.state(Text("Judged by the calculation, not by the flanges' rating: {reason}.", reason=reason))
    if fails_as_pipe_flange(sheet, case):
        sheet.note(_RATED_OTHERWISE)
