"""One pass through the RD and GOST 26303-84, with the searched sizes already chosen."""

from collections.abc import Callable
from typing import Any, NamedTuple

from calculations.common import sizing
from calculations.common.properties import ROOM_TEMPERATURE, look_up
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.seal.gost_26303_84 import studs
from calculations.seal.gost_26303_84.selection import Demand
from calculations.seal.rd_26_01_168_88 import cover, double_cone, flat, octagonal, plausibility, triangular
from calculations.seal.rd_26_01_168_88 import formulas as f
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.closure import Closure, Plan
from calculations.seal.rd_26_01_168_88.loads import OPERATING, Loads
from calculations.seal.rd_26_01_168_88.studs_in_tests import check_tests
from calculations.seal.rd_26_01_168_88.temperatures import Temperatures, part_temperatures


class SealType(NamedTuple):
    # Follows this type's section of the RD: sizes the seal, and finds the loads of each load case.
    derive: Callable[[Sheet, SealCase, Any, Temperatures, Plan], tuple[Closure, dict[str, Loads]]]
    # With all of these left out, the seal itself is a proposal.
    main_sizes: tuple[str, ...]
    # The size that a search increases until the checks hold.
    grown_size: str = ""


SEALS = {
    "double_cone": SealType(double_cone.derive, ("inner_diameter", "thickness", "height", "cylinder_height")),
    "triangular": SealType(triangular.derive, ("contact_diameter", "inner_diameter", "height")),
    "octagonal": SealType(octagonal.derive, ("mean_diameter", "thickness", "height"), "height"),
    "flat": SealType(flat.derive, ("width",), "width"),
}


def derive(sheet: Sheet, case: SealCase, plan: Plan) -> Demand:
    """Return what the studs had to carry, so that a search can choose better ones."""
    case = _with_usual_values(sheet, case, plan)
    t = part_temperatures(sheet, case)
    sheet.section(Text("Sizes of the seal"))
    closure, loads = SEALS[case.seal.type].derive(sheet, case, case.seal, t, plan)

    operation = loads[OPERATING]
    factors = studs.check_shank(
        sheet, case.studs, closure.studs, operation.studs, t.studs, flat_gasket=case.seal.type == "flat"
    )
    engagement = studs.check_engagement(sheet, case.studs, closure.studs, t.studs, case.flange.material, t.flange)
    demand = check_tests(sheet, case, closure, factors, loads)
    cover.check_thickness(sheet, case, closure, operation, t.cover)
    plausibility.check_steels(sheet, case, t)
    plausibility.check_thread_depth(sheet, case, engagement)
    plausibility.check_compliances(sheet, case, operation.studs)
    plausibility.check_sizes(sheet, case, closure)
    return demand


def _with_usual_values(sheet: Sheet, case: SealCase, plan: Plan) -> SealCase:
    """Return the case with a test pressure and a cover thickness."""
    if case.test_pressure and case.cover.thickness:
        return case
    sheet.section(Text("Values taken for the calculation"))
    test_pressure, thickness = case.test_pressure, case.cover.thickness
    if test_pressure is None:
        steel, field = case.flange.material, "flange.material"
        cold = look_up(sheet, steel, "yield_strength", ROOM_TEMPERATURE, q.COLD_FLANGE_YIELD, field)
        hot = look_up(sheet, steel, "yield_strength", case.temperature, q.FLANGE_YIELD, field)
        test_pressure = sizing.propose(sheet, "test_pressure", f.usual_test_pressure, case.pressure, cold, hot)
        sheet.note(
            Text("The test pressure is taken by rule Z.2. It is finally set by the documents of clause 1.4 of the RD.")
        )
    if plan.cover_thickness:
        reason = Text("the first estimate, raised to what the load needs")
        thickness = sizing.choose(sheet, "cover.thickness", q.COVER_THICKNESS, plan.cover_thickness, "Z.3", reason)
    elif thickness is None:
        D, P = case.vessel_diameter, case.pressure
        thickness = sizing.propose(sheet, "cover.thickness", f.estimated_cover_thickness, D, P)
    with_thickness = case.cover.model_copy(update={"thickness": thickness})
    return case.model_copy(update={"test_pressure": test_pressure, "cover": with_thickness})
