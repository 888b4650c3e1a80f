"""What the formulas of a seal do not notice: a steel too cold, and entered values that no real closure has."""

from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.methods import sizing
from calculations.methods.cold import check_cold
from calculations.methods.properties import inline
from calculations.methods.rd_26_01_168_88 import quantities as q
from calculations.methods.rd_26_01_168_88 import readings
from calculations.methods.rd_26_01_168_88.case import SealCase
from calculations.methods.rd_26_01_168_88.closure import Closure, seal_material
from calculations.methods.rd_26_01_168_88.temperatures import Temperatures
from calculations.methods.rd_26_01_168_88.thermal import COLD_UP_TO

LAST_TABULATED = 400
# Of the vessel's diameter.
GREATEST_DEFLECTION = 0.01
# Of the washer that rule Z.10 gives.
LEAST_WASHER_SHARE = 0.5


def check_temperatures(sheet: Sheet, case: SealCase, t: Temperatures) -> None:
    parts = {
        "seal": (Text("Seal"), seal_material(case), t.ring),
        "cover": (Text("Cover"), case.cover.material, t.cover),
        "flange": (Text("Vessel flange"), case.flange.material, t.flange),
        "studs": (Text("Studs"), case.studs.material, t.studs),
    }
    if case.washers and case.washers.material:
        parts["washers"] = Text("Washers"), case.washers.material, t.studs
    sheet.section(Text("Fitness for assembly and service"))
    for name, (title, material, own) in parts.items():
        check_cold(sheet, material, min(case.temperature, own), name, title, f"{name}.material")
        if own > LAST_TABULATED and name != "studs" and inline(material).provenance:
            sheet.use(readings.TABLES_TO_420)
    for name, entered in case.part_temperatures or ():
        if entered is not None and entered > max(case.temperature, COLD_UP_TO):
            message = Text(
                "A part is hotter than the design temperature, by which clause 1.6 decides whether the thermal load "
                "counts. Both temperatures must be confirmed."
            )
            sheet.reserve("implausible_value", message, f"part_temperatures.{name}")


def check_compliances(sheet: Sheet, case: SealCase, stud_load: float) -> None:
    entered = {
        "cover": (q.COVER_COMPLIANCE, case.cover.compliance),
        "flange": (q.FLANGE_COMPLIANCE, case.flange.compliance),
    }
    for name, (quantity, compliance) in entered.items():
        deflection = compliance * stud_load
        if deflection > GREATEST_DEFLECTION * case.vessel_diameter:
            message = Text(
                "{name}: the value means a deflection of {deflection} mm under the stud load, which is over a "
                "hundredth of the diameter. It understates the thermal load, and must be confirmed.",
                name=quantity.name,
                deflection=round(deflection, 1),
            )
            sheet.reserve("seal_compliance", message, f"{name}.compliance")


def check_washers(sheet: Sheet, closure: Closure) -> None:
    washers, d = closure.washers, closure.studs.diameter
    sizes = {"thickness": (washers.thickness, sizing.washer_thickness), "area": (washers.area, sizing.washer_area)}
    for name, (actual, usual) in sizes.items():
        if actual < LEAST_WASHER_SHARE * usual(d):
            message = Text(
                "{name}: less than half of what is usual for M{diameter}. The washers' strength must be confirmed.",
                name=usual.quantity.name,
                diameter=float(d),
            )
            sheet.reserve("implausible_value", message, f"washers.{name}")
