"""What this code refuses, where its range ends, and what it leaves out."""

import math
from collections.abc import Iterator

from calculations.common.properties import title_of
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Joined, Text
from calculations.flange.case import FlangeCase, SphericalCover
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.gasket import FIELD
from calculations.flange.codes.en_1591_1.joint import Joint
from calculations.flange.codes.en_1591_1.sides import Shell, Side
from calculations.flange.parts import reserve_for_flange
from materials.inline.gasket_figures import AnnexG

LEAST_BOLTS = 4
# A plate's width over its thickness.
NARROWEST, WIDEST = 0.2, 5.0
# °C. Above it bolts may creep, and the method takes them as elastic.
HOTTEST_BOLTS = 350

SOURCE = Text(
    "The calculation follows EN 1591-1:2001+A1:2009, whose text was not read. The formulas come from the libraries "
    "spechub/Hets-lib and hermixy/biluna, and reproduce a printout made by that edition. No later edition is claimed, "
    "and the numbers of the clauses are remembered."
)
_AS_BOLTS, _AS_HUB = Text("the bolts' diameter"), Text("the thickness of the hub or shell")
_FOR_SPACING = Text("to press the gasket evenly between the bolts")
_OWN_RULES = Text(
    "One tightening serves all regimes, tests included. By the program's own rule the joint must be tight before "
    "heat or the piping helps it: a thermal travel that presses the gasket is left out, and each regime is also taken "
    "without external loads."
)


def refuse_uncovered(case: FlangeCase) -> None:
    if errors := list(_uncovered(case)):
        raise RefusalError(*errors)


def _uncovered(case: FlangeCase) -> Iterator[Notice]:
    bolts, no_insert = case.bolts, Text("A clamped tubesheet or spacer is not calculated by {code} here.", code=EN.name)
    if case.insert:
        yield Notice("insert", no_insert)
    else:
        for index, regime in enumerate(case.regimes):
            if regime.pressure_flange2 not in (None, regime.pressure):
                yield Notice(f"regimes.{index}.pressure_flange2", no_insert)
    if isinstance(case.cover, SphericalCover):
        yield Notice("cover.type", Text("A spherical cover is not calculated by {code} here.", code=EN.name))
    if bolts.count < LEAST_BOLTS:
        yield Notice("bolts.count", Text("{code} needs at least four bolts.", code=EN.name))
    if bolts.hole_diameter and bolts.hole_diameter < bolts.diameter:
        yield Notice("bolts.hole_diameter", Text("The bolt does not pass through its hole."))
    if (bolts.hole_diameter or 0) >= (apart := bolts.circle_diameter * math.sin(math.pi / bolts.count)):
        yield Notice(
            "bolts.hole_diameter", Text("The bolt holes overlap: their centres are {pitch} mm apart.", pitch=apart)
        )
    if bolts.pitch and bolts.pitch > bolts.diameter / 3:
        yield Notice("bolts.pitch", Text("The pitch is too coarse for this diameter."))


def state_limits(sheet: Sheet, joint: Joint) -> None:
    case = joint.case
    for side in joint.sides:
        _proportions(sheet, joint, side)
    for state in joint.states[1:]:
        assert state.loads
        path = f"regimes.{state.number - 1}"
        if state.loads.temperatures["bolts"] > HOTTEST_BOLTS:
            message = Text("Above 350 °C the bolts may creep and slacken, which {code} leaves out.", code=EN.name)
            sheet.reserve("outside_scope", message, f"{path}.temperature")
    if case.bolts.tightening == "uncontrolled":
        message = Text(
            "Nobody measures the force of an uncontrolled tightening. By the program's own rule its scatter is that "
            "of a wrench turned by feel, but the joint is tight only if the fitter reaches the calculated load."
        )
        sheet.reserve("uncontrolled_tightening", message, "bolts.tightening", {"bolts.tightening": "torque"})
    _gasket(sheet, joint)
    sheet.note(SOURCE)
    sheet.note(_OWN_RULES)
    sheet.not_checked(Text("Low-cycle fatigue."))


def _gasket(sheet: Sheet, joint: Joint) -> None:
    figures, name = joint.gasket.figures, title_of(joint.gasket.material)
    if figures.provenance and figures.provenance.status == "doubtful":
        message = Text("The reference figures of the gasket “{name}” are doubtful.", name=name)
        sheet.reserve("doubtful_value", message, FIELD)
    if joint.case.gasket.section and joint.section == "flat":
        sheet.note(Text("The gasket is not a ring, so the section of a ring is not used."))
    if not isinstance(figures, AnnexG):
        return
    if not figures.creep_factor:
        message = Text("“{name}” has no creep factor, so the force that it loses by creep is left out.", name=name)
        sheet.reserve("not_calculated", message, FIELD)
    if figures.match:
        kind = FixedText({"ru": figures.kind, "en": figures.kind_en or figures.kind})
        borrowed = Text("The figures of “{name}” are borrowed from the kind “{kind}”.", name=name, kind=kind)
        sheet.note(borrowed)
        if figures.match == "nearest":
            message = Text(
                "{borrowed} That kind is only the nearest, so they must be confirmed by the gasket's maker.",
                borrowed=borrowed,
            )
            sheet.reserve("assumed_gasket", message, FIELD)


def _proportions(sheet: Sheet, joint: Joint, side: Side) -> None:
    def outside(message: Text, field: str = "thickness") -> None:
        if isinstance(side.body, Shell):
            reserve_for_flange(sheet, "outside_scope", side.number - 1, message, field)
        else:
            sheet.reserve("outside_scope", Joined(". ", side.steel.title, message), "cover.rim_thickness")

    if (ratio := side.b_F / side.e_F) < NARROWEST or (ratio > WIDEST and not side.ring):
        message = Text(
            "The plate's effective width is {ratio} times its thickness, and EN 1591-1 covers 0.2 to 5.",
            ratio=round(ratio, 3),
        )
        outside(message)
    if side.ring and not NARROWEST <= (ratio := side.ring.b_L / side.ring.e_L) <= WIDEST:
        message = Text(
            "The ring's effective width is {ratio} times its thickness, and EN 1591-1 covers 0.2 to 5.",
            ratio=round(ratio, 3),
        )
        outside(message, "ring.thickness")
    p_B, k = joint.bolts.p_B, 0.01 if joint.gasket.material.form == "soft" else 0.1
    limits = [(joint.case.bolts.diameter, _AS_BOLTS), (p_B * (k * p_B / side.b_F) ** (1 / 3), _FOR_SPACING)]
    if isinstance(side.body, Shell):
        limits.append((side.body.e_2, _AS_HUB))
    least, cause = max(limits, key=lambda limit: limit[0])
    if side.e_F < least:
        message = Text(
            "The plate is {size} mm thick, and EN 1591-1 covers one from {least} mm ({cause}).",
            size=float(side.e_F),
            least=round(float(least), 2),
            cause=cause,
        )
        outside(message)
