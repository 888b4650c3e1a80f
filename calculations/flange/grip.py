"""The parts that the bolts of a flange joint clamp."""

from calculations.engine.sheet import Sheet
from calculations.flange.case import FlangeCase, FlatCover, LooseFlange


def clamped_thicknesses(sheet: Sheet, case: FlangeCase) -> list[float]:
    parts = []
    for number, flange in enumerate(case.flanges, 1):
        parts.append(sheet.alias(flange.thickness, f"h_{{{number}}}"))
        if isinstance(flange, LooseFlange):
            parts.append(sheet.alias(flange.ring.thickness, f"h_{{к{number}}}"))
    if case.cover:
        parts.append(case.cover.rim_thickness if isinstance(case.cover, FlatCover) else case.cover.thickness)
    parts.append(case.gasket.thickness)
    return [*parts, case.insert.thickness, case.gasket.thickness] if case.insert else parts
