"""The limits of clause 4.2 and the advice of annex А."""

from calculations.common.properties import source_of
from calculations.engine.quantity import MM, NUMBER, Quantity
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import Mm
from calculations.flange.case import Flange, FlangeCase
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.hub import Taper, taper_of
from calculations.flange.parts import reserve_for_flange
from calculations.flange.standard_flanges import has_catalogue_shape, standard_row
from materials.inline import CatalogueFlange

WHOLE_HUB_THICKNESS = Quantity("S_{1}^{′}", MM, Text("Whole thickness of the hub"))
WHOLE_HUB_LENGTH = Quantity("l^{′}", MM, Text("Whole length of the hub"))

# Lets a size that is exactly on a limit pass in spite of binary rounding.
_SLACK = 1e-12
_APPROXIMATE = Text("The catalogue's shape lies outside the method, so the result is approximate.")


@GOST.formula("(1)", Quantity("k_{1}", NUMBER, Text("Ratio of the diameters, at most 5")))
def diameter_ratio(D_n: Mm, D: Mm) -> float:
    return D_n / D


@GOST.formula("(2)", Quantity("k_{2}", NUMBER, Text("Ratio of the plate's thickness to its width, at least 0.25")))
def plate_ratio(h: Mm, D_n: Mm, D: Mm) -> float:
    return 2 * h / (D_n - D)


@GOST.formula("(3)", Quantity("k_{3}", NUMBER, Text("Slope of the hub, at most 0.4")))
def hub_slope(S_1: Mm, S_0: Mm, l: Mm) -> float:
    return (S_1 - S_0) / l


def check_proportions(sheet: Sheet, flange: Flange, number: int) -> None:
    """Refuse a flange beyond clause 4.2, unless it is a catalogue one, new or worn: that gets a reservation."""
    path, row = f"flanges.{number - 1}", standard_row(flange)
    D_n, D, S_0 = flange.outer_diameter, flange.inner_diameter, flange.shell_thickness
    beyond = []
    if (ratio := float(sheet.calc(diameter_ratio, D_n, D))) > 5 + _SLACK:
        message = Text("Dн/D = {ratio}; clause 4.2 covers at most 5.", ratio=round(ratio, 3))
        beyond.append(Notice(f"{path}.outer_diameter", message))
    if (ratio := float(sheet.calc(plate_ratio, flange.thickness, D_n, D))) < 0.25 - _SLACK:
        message = Text(
            "The plate is too thin: 2h/(Dн − D) = {ratio}; clause 4.2 covers at least 0.25.", ratio=round(ratio, 3)
        )
        beyond.append(Notice(f"{path}.thickness", message))
    if taper := taper_of(flange):
        S_1, l = _whole_hub(sheet, row, taper, path) if row else (taper.S_1, taper.l)
        slope = float(sheet.calc(hub_slope, S_1, S_0, l))
        if slope > 0.4 + _SLACK:
            message = Text(
                "The hub is too steep: (S1 − S0)/l = {slope}; clause 4.2 covers at most 0.4.", slope=round(slope, 3)
            )
            beyond.append(Notice(f"{path}.hub_length", message))
        elif slope > 1 / 3 + _SLACK and not row and not getattr(flange, "has_catalogue_hub", None):
            message = Text(
                "Flange {n}: the hub is steeper than 1:3, so by clause 4.2 it must end in a cylinder at least "
                "{length} mm long.",
                n=number,
                length=1.5 * S_0,
            )
            sheet.warn(f"{path}.hub_length", message)
    if beyond and not (row or has_catalogue_shape(flange)):
        raise RefusalError(*beyond)
    for notice in beyond:
        message = Joined(" ", _APPROXIMATE, notice.message)
        reserve_for_flange(sheet, "outside_scope", number - 1, message, notice.field.removeprefix(f"{path}."))


def _whole_hub(sheet: Sheet, row: CatalogueFlange, taper: Taper, path: str) -> tuple[float, float]:
    """Return S1 and l as the hub is made. The case has them capped where the hub factors end."""
    source, status, field = source_of(row.provenance), row.provenance.status, f"{path}.designation"
    S_1, l = taper.S_1, taper.l
    if row.full_hub_thickness and row.full_hub_thickness != row.hub_thickness:
        S_1 = sheet.tabulated(WHOLE_HUB_THICKNESS, row.full_hub_thickness, source, status, field=field)
    if row.full_hub_length and row.full_hub_length != row.hub_length:
        l = sheet.tabulated(WHOLE_HUB_LENGTH, row.full_hub_length, source, status, field=field)
    return S_1, l


def advise(sheet: Sheet, case: FlangeCase, ring_gasket: bool) -> None:
    """Give the advice of annex А. It speaks of the nominal pressure, which is never below the design pressure."""
    operating = [regime for regime in case.regimes if not regime.is_test]
    if not operating:
        return
    p = max(max(regime.pressures) for regime in operating)
    for index, flange in enumerate(case.flanges):
        n = index + 1
        if flange.face == "smooth" and p > 1.6:
            message = Text(
                "Flange {n}: annex А advises a smooth face only up to 1.6 MPa, unless the gasket is spiral-wound with "
                "two limiting rings.",
                n=n,
            )
        elif flange.face == "male_female" and p > 6.3:
            message = Text("Flange {n}: annex А advises this face only up to 6.3 MPa.", n=n)
        else:
            continue
        if not (row := standard_row(flange)):
            sheet.warn(f"flanges.{index}.face", message)
        elif not row.is_pipe_flange:
            sheet.note(message)
    if ring_gasket and p < 6.3:
        sheet.note(Text("Annex А advises ring gaskets for nominal pressures from 6.3 MPa."))
