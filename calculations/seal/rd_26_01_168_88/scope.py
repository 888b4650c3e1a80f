"""What the RD and GOST 26303-84 cover, and what they leave unchecked."""

from calculations.common.pressure_tests import doubt_test_pressures, doubt_test_unit
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.seal.rd_26_01_168_88.case import SealCase

DIAMETERS = (200, 3200)
TEMPERATURES = (-40, 420)
LEAST_PRESSURE, GREATEST_PRESSURE, EXTENDED_PRESSURE = 10, 100, 130
FLAT_GASKET_TEMPERATURE = 200

NOT_CHECKED = (
    Text("The strength of the vessel flange, the nuts and the washers, and of the cover's rim and openings."),
    Text("Fatigue, and thermal loads during heating and cooling."),
    Text("The limits of diameter against pressure that annex 1 to GOST 26303-84 advises for each type of seal."),
)


def greatest_pressure(case: SealCase) -> float:
    extended = case.seal.type in ("double_cone", "triangular") and not case.by_gost
    return EXTENDED_PRESSURE if extended else GREATEST_PRESSURE


def refuse_outside(case: SealCase) -> None:
    errors = []
    if not DIAMETERS[0] <= case.vessel_diameter <= DIAMETERS[1]:
        message = Text("Outside the scope of RD 26-01-168-88 (preamble): diameters from 200 to 3200 mm.")
        errors.append(Notice("vessel_diameter", message))
    if not LEAST_PRESSURE < case.pressure <= greatest_pressure(case):
        message = Text(
            "Outside the scope of {standard} (preamble): for this seal, pressures over 10 up to {limit} MPa.",
            standard=Text("GOST 26303-84") if case.by_gost else Text("RD 26-01-168-88"),
            limit=greatest_pressure(case),
        )
        errors.append(Notice("pressure", message))
    temperatures = {f"part_temperatures.{part}": t for part, t in case.part_temperatures or () if t is not None}
    for field, temperature in {"temperature": case.temperature, **temperatures}.items():
        if not TEMPERATURES[0] <= temperature <= TEMPERATURES[1]:
            message = Text("Outside the scope of RD 26-01-168-88 (preamble): temperatures from −40 to 420 °C.")
            errors.append(Notice(field, message))
    if case.by_gost and case.seal.type == "octagonal":
        message = Text("GOST 26303-84 (preamble) does not cover octagonal rings. Take the loads by RD 26-01-168-88.")
        errors.append(Notice("method", message))
    if errors:
        raise RefusalError(*errors)


def state_limits(sheet: Sheet, case: SealCase) -> None:
    if case.pressure > GREATEST_PRESSURE:
        message = Text(
            "Above 100 MPa the preamble of RD 26-01-168-88 allows the method only for vessels made to "
            "OST 26-01-221-86, and the studs are outside the scope of GOST 26303-84."
        )
        sheet.reserve("outside_scope", message, "pressure")
    if case.seal.type == "flat" and case.temperature > FLAT_GASKET_TEMPERATURE:
        message = Text("Annex 1 to GOST 26303-84 limits a flat gasket to 200 °C.")
        sheet.reserve("outside_scope", message, "temperature")
    if case.seal.type == "double_cone" and case.temperature > FLAT_GASKET_TEMPERATURE:
        sheet.not_checked(Text("Whether the liner on the cones stands this temperature."))
    if case.is_heated_fast:
        message = Text(
            "Heating faster than 30 °C/h gives a transient thermal load (clause 2.7 of GOST 26303-84), which needs "
            "a separate calculation. Only the steady one is counted."
        )
        sheet.reserve("outside_scope", message, "heating_rate")
    for field in ("test_pressure", "proof_pressure"):
        if pressure := getattr(case, field):
            # The shop's proof does not stand in for the test of the vessel, so each is judged alone.
            doubt_test_pressures(sheet, {field: pressure}, case.pressure)
            doubt_test_unit(sheet, pressure, case.pressure, field)
    for item in NOT_CHECKED:
        sheet.not_checked(item)
