"""What the formulas of a seal do not notice: a steel too cold, and entered values that no real closure has."""

from calculations.common import sizing
from calculations.common.cold import check_cold
from calculations.common.fitness import THREAD_DEPTH
from calculations.common.properties import ROOM_TEMPERATURE, inline
from calculations.common.steels import doubt_steel
from calculations.engine.quantity import Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.seal.gost_26303_84.quantities import ENGAGEMENT
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88 import readings
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.closure import Closure, has_figure, seal_material
from calculations.seal.rd_26_01_168_88.temperatures import Temperatures
from calculations.seal.rd_26_01_168_88.thermal import COLD_UP_TO
from materials.inline import Role

LAST_TABULATED = 400
# Of the vessel's diameter.
GREATEST_DEFLECTION = 0.01
# Multiples of the usual size, outside which an entered one is more likely a slip than a design.
PLAUSIBLE_WASHER = (0.5, 4)
LONGEST_ENGAGEMENT = 4
FARTHEST_SEAL = 1.5

_ROLES: dict[str, Role] = {"seal": "seal_ring", "studs": "stud"}
_SHALLOW = Text("The flange is thinner than the length of the studs' thread in it.")


def check_steels(sheet: Sheet, case: SealCase, t: Temperatures) -> None:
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
        place = "studs" if name == "washers" else name
        check_cold(sheet, material, min(case.temperature, own), name, title, f"{name}.material", place)
        doubt_steel(sheet, material, _ROLES.get(name, "seal_body"), case.pressure, f"{name}.material")
        if own > LAST_TABULATED and name != "studs" and inline(material).provenance:
            sheet.use(readings.TABLES_TO_420)
    for name, entered in case.part_temperatures or ():
        if entered is not None and entered > max(case.temperature, COLD_UP_TO):
            message = Text(
                "A part is hotter than the design temperature, by which clause 1.6 decides whether the thermal load "
                "counts. Both temperatures must be confirmed."
            )
            sheet.reserve("implausible_value", message, f"part_temperatures.{name}")
        elif entered is not None and name != "studs" and case.temperature > 100 and entered < case.temperature / 2:
            message = Text(
                "A part that the medium touches is far colder than the design temperature. It must be confirmed."
            )
            sheet.reserve("implausible_value", message, f"part_temperatures.{name}")


def check_thread_depth(sheet: Sheet, case: SealCase, engagement: float) -> None:
    if case.flange.thickness:
        sheet.rule(THREAD_DEPTH, "", engagement, case.flange.thickness, _SHALLOW, place="flange")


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


def check_sizes(sheet: Sheet, case: SealCase, closure: Closure) -> None:
    def doubt(field: str, quantity: Quantity) -> None:
        message = Text("{name}: the value is far from the usual one, and must be confirmed.", name=quantity.name)
        sheet.reserve("implausible_value", message, field)

    washers, d, (least, greatest) = closure.washers, closure.studs.diameter, PLAUSIBLE_WASHER
    sizes = {"thickness": (washers.thickness, sizing.washer_thickness), "area": (washers.area, sizing.washer_area)}
    for name, (actual, usual) in sizes.items():
        if not least <= actual / usual(d) <= greatest:
            doubt(f"washers.{name}", usual.quantity)
    if (case.studs.engagement_length or 0) > LONGEST_ENGAGEMENT * d:
        doubt("studs.engagement_length", ENGAGEMENT)
    if _is_far_from_the_bore(case, closure):
        message = Text(
            "The seal lies far outside the bore, by which a standard ring is chosen. Both diameters must be confirmed."
        )
        sheet.reserve("implausible_value", message, "vessel_diameter")


def _is_far_from_the_bore(case: SealCase, closure: Closure) -> bool:
    seal, farthest = case.seal, FARTHEST_SEAL * case.vessel_diameter
    if seal.type == "flat":
        return (seal.inner_diameter or 0) > farthest
    if seal.type != "octagonal":
        return closure.diameter > farthest
    # The softer its steel or the flange's, the farther out (37) and (38) put an octagonal ring.
    steels = [inline(steel) for steel in (seal.material, case.flange.material) if has_figure(steel, "yield_strength")]
    softest = min(steel.at("yield_strength", ROOM_TEMPERATURE).value for steel in steels)
    return closure.diameter * (1 - 1.16 * case.pressure / softest) > farthest
