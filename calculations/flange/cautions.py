"""Reservations that the parts of a flange joint earn by their input alone, whichever code judges it."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from calculations.case.paths import varied
from calculations.common.gaskets import doubt_gasket_material, doubt_gasket_width, doubt_metal_height
from calculations.common.properties import inline, title_of
from calculations.engine.doubts import doubt
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.case import (
    Flange,
    FlangeCase,
    FlatCover,
    Gasket,
    LooseFlange,
    Ring,
    SphericalCover,
)
from calculations.flange.duty_cautions import doubt_duty

# Millimetres. Gaskets outside these sizes are not made, or blow out.
NARROWEST_GASKET, THINNEST_GASKET, THICKEST_GASKET = 3.0, 0.4, 10.0
# In bolt diameters.
WIDEST_RIM, THICKEST_PLATE, LEAST_OVERLAP = 5, 10, 0.25
# The share of the whole circle that even a fine thread leaves, at most.
THREAD_ROOT_SHARE = 0.9
# Multiples of the root's section, of the clamped parts, and of the thread. A thread's stress area is under the first.
GREATEST_AREA, USUAL_GRIP, WIDEST_HOLE = 1.15, (0.8, 3), 1.4

_TUBESHEET = Text("The strength of the tubesheet or spacer itself must be calculated separately.")
_NOT_CHECKED = (
    Text("The shell away from the flange, the welds, the nuts and the shear of the threads."),
    Text("Whether the gasket and the steels suit the medium."),
)


def state_cautions(sheet: Sheet, case: FlangeCase) -> None:
    """`case` must be as resolved, not traced, so that a default can be told from an input."""
    _gasket(sheet, case.gasket)
    _corrosion(sheet, case)
    _implausible_plates(sheet, case)
    _implausible_bolts(sheet, case)
    doubt_duty(sheet, case)
    if case.insert:
        sheet.reserve("tubesheet_unchecked", _TUBESHEET, "insert")
    if isinstance(case.cover, FlatCover):
        _flat_cover(sheet, case.cover)
    for item in _NOT_CHECKED:
        sheet.not_checked(item)


def doubt_entered_values(sheet: Sheet, case: FlangeCase, procedure: Callable[[Sheet, FlangeCase], object]) -> None:
    """Recalculate with the program's own figures in place of entered ones that could flatter the joint."""

    def try_instead(subject: Text, changes: Mapping[str, Any]) -> bool:
        variant = varied(case, changes)
        return doubt(
            sheet, "entered_value", subject, lambda scratch: procedure(scratch, variant), min(changes), changes
        )

    bolts, cell = case.bolts, case.bolts.own_tabulated_area
    usual = cell.value if cell else round(THREAD_ROOT_SHARE * math.pi * bolts.diameter**2 / 4, 1)
    if bolts.area and bolts.area > usual:
        subject = Text(
            "The entered section of a bolt must be its least, at the thread's root or the neck. "
            "Suppose that it is the usual {usual} mm².",
            usual=usual,
        )
        if try_instead(subject, {"bolts.area": usual}) and bolts.area > GREATEST_AREA * usual:
            overloaded = Text("The joint still passes, but the tightening load would overload the bolts.")
            sheet.reserve("entered_value", Joined(" ", subject, overloaded), "bolts.area", {"bolts.area": usual})
    if entered := [index for index, flange in enumerate(case.flanges) if getattr(flange, "hub_factors", None)]:
        subject = Text("The entered hub factors must be confirmed. Suppose that they follow Waters' equations.")
        try_instead(subject, {f"flanges.{index}.hub_factors": None for index in entered})


def _gasket(sheet: Sheet, gasket: Gasket) -> None:
    material = gasket.stuff
    if material.provenance and material.provenance.status == "doubtful":
        message = Text("The reference figures of the gasket “{name}” are doubtful.", name=title_of(material))
        sheet.reserve("doubtful_value", message, "gasket.material")
    if material.thickness_from and gasket.thickness < material.thickness_from:
        message = Text("The gasket's figures are given for a thickness from {limit} mm.", limit=material.thickness_from)
        sheet.reserve("outside_scope", message, "gasket.thickness")
    if material.thickness_up_to and gasket.thickness > material.thickness_up_to:
        limit = material.thickness_up_to
        message = Text("The gasket's figures are given for a thickness up to {limit} mm.", limit=limit)
        sheet.reserve("outside_scope", message, "gasket.thickness")
    width = (gasket.outer_diameter - gasket.inner_diameter) / 2
    doubt_gasket_material(sheet, material)
    doubt_gasket_width(sheet, material.form, width, gasket.inner_diameter + width, "gasket.inner_diameter")
    if material.form == "metal":
        doubt_metal_height(sheet, gasket.thickness, "gasket.thickness")
    is_ring = material.form == "ring"
    thinnest, thickest = (width, 3 * width) if is_ring else (THINNEST_GASKET, min(2 * width, THICKEST_GASKET))
    if (width < NARROWEST_GASKET and material.form != "soft") or not thinnest <= gasket.thickness <= thickest:
        message = Text(
            "A gasket {width} mm wide and {thickness} mm thick is not a usual one. Its sizes must be confirmed.",
            width=round(width, 2),
            thickness=gasket.thickness,
        )
        sheet.reserve("implausible_value", message, "gasket.thickness")


def _corrosion(sheet: Sheet, case: FlangeCase) -> None:
    greatest = max(flange.corrosion_allowance for flange in case.flanges)
    for index, flange in enumerate(case.flanges):
        if greatest and "corrosion_allowance" not in flange.model_fields_set:
            message = Text(
                "Flange {n} is calculated with no corrosion allowance, although the other flange has {value} mm.",
                n=index + 1,
                value=greatest,
            )
            field = f"flanges.{index}.corrosion_allowance"
            sheet.reserve("corrosion_differs", message, field, {field: greatest})


def _implausible_plates(sheet: Sheet, case: FlangeCase) -> None:
    """The formulas credit the whole plate, so one that is mistyped too large would flatter the joint."""
    plates: dict[str, Flange | Ring | FlatCover | SphericalCover] = {"cover": case.cover} if case.cover else {}
    for index, flange in enumerate(case.flanges):
        plates[f"flanges.{index}"] = flange
        if isinstance(flange, LooseFlange):
            plates[f"flanges.{index}.ring"] = flange.ring
            overlap = (flange.outer_diameter - flange.ring.inner_diameter) / 2 - flange.ring.contact_offset
            if overlap < LEAST_OVERLAP * case.bolts.diameter:
                message = Text(
                    "The ring bears on only {width} mm of its collar. That contact must be calculated separately.",
                    width=round(overlap, 1),
                )
                sheet.reserve("implausible_value", message, f"flanges.{index}.ring.inner_diameter")
    d, circle = case.bolts.diameter, case.bolts.circle_diameter
    for path, plate in plates.items():
        if plate.outer_diameter > circle + 2 * WIDEST_RIM * d:
            message = Text(
                "An outer diameter of {size} mm reaches unusually far beyond the bolts, and must be confirmed.",
                size=plate.outer_diameter,
            )
            sheet.reserve("implausible_value", message, f"{path}.outer_diameter")
        width = (plate.outer_diameter - getattr(plate, "inner_diameter", 0)) / 2
        if plate.thickness > max(THICKEST_PLATE * d, 3 * width):
            message = Text(
                "A thickness of {size} mm is unusually great for this plate, and must be confirmed.",
                size=plate.thickness,
            )
            sheet.reserve("implausible_value", message, f"{path}.thickness")


def _implausible_bolts(sheet: Sheet, case: FlangeCase) -> None:
    bolts = case.bolts
    if (bolts.hole_diameter or 0) > WIDEST_HOLE * bolts.diameter:
        message = Text("The bolt holes are too large for the nuts to bear on. Their diameter must be confirmed.")
        sheet.reserve("implausible_value", message, "bolts.hole_diameter")
    if bolts.grip_length:
        parts = (*case.flanges, *(getattr(flange, "ring", None) for flange in case.flanges), case.insert, case.gasket)
        clamped = sum(part.thickness for part in parts if part)
        clamped += getattr(case.cover, "rim_thickness", case.cover.thickness) if case.cover else 0
        if not USUAL_GRIP[0] * clamped <= bolts.grip_length <= USUAL_GRIP[1] * clamped:
            message = Text("The entered grip is far from the thickness of the clamped parts, and must be confirmed.")
            sheet.reserve("implausible_value", message, "bolts.grip_length")


def _flat_cover(sheet: Sheet, cover: FlatCover) -> None:
    if cover.rim_thickness > cover.thickness:
        message = Text("The rim is thicker than the cover itself.")
        if cover.rim_thickness > 2 * cover.thickness:
            sheet.reserve("implausible_value", message, "cover.rim_thickness")
        else:
            sheet.warn("cover.rim_thickness", message)
    steel = inline(cover.material)
    if steel.thickness_up_to and cover.thickness > steel.thickness_up_to:
        message = Text(
            "The figures of {name} are for a thickness up to {band} mm, but the cover is thicker, and may be weaker.",
            name=title_of(steel),
            band=steel.thickness_up_to,
        )
        sheet.reserve("outside_scope", message, "cover.material")
