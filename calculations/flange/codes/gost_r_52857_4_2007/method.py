"""What GOST R 52857.4 offers."""

from dataclasses import replace

from calculations.case.inputs import FieldUse
from calculations.common.fitness import FITNESS
from calculations.cover import COVERS
from calculations.design.tightening.card import BoltFormulas
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Bolting
from calculations.flange.case import FlangeCase
from calculations.flange.code import JOINT_FIELDS, OFFERS, FlangeCode
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, allowables, bolt_checks, design
from calculations.flange.codes.gost_r_52857_4_2007.edition_2017 import cross_check
from calculations.flange.codes.gost_r_52857_4_2007.fatigue_constants import needs_proposals, propose
from calculations.flange.codes.gost_r_52857_4_2007.joint import AS_PRINTED
from calculations.flange.codes.gost_r_52857_4_2007.procedure import check_joint

READS = JOINT_FIELDS | {
    "insulated",
    "common_preload",
    "design_life_hours",
    "fatigue.*",
    "regimes.cycles",
    "regimes.part_temperatures.*",
    "flanges.allowable_stress_factor",
    "flanges.ring.allowable_stress_factor",
    "flanges.hub_factors.*",
    "flanges.protection",
    "flanges.cladding_thickness",
    "cover.allowable_stress_factor",
    "cover.groove_width",
    "cover.groove_depth",
    "gasket.partition_length",
    "gasket.partition_width",
    "bolts.grip_length",
    "bolts.nut_factor",
    "bolts.preload",
}
_REPLACED = Text(
    "The calculation follows the 2007 edition. GOST 34233.4-2017 replaced it on 1 August 2018 and is not applied."
)


def _check(sheet: Sheet, traced: FlangeCase, case: FlangeCase) -> Bolting:
    sheet.note(_REPLACED)
    return check_joint(sheet, traced, case, AS_PRINTED, cross_check)


METHOD = FlangeCode(
    key="gost_r_52857_4",
    standards=(GOST, COVERS, FITNESS),
    needs_bolt_strengths=needs_proposals,
    fatigue_constants=propose,
    fields=FieldUse(READS),
    manual="flanges",
    check=_check,
    tries_usual_test=True,
    successor="gost_34233_4",
    offers=replace(OFFERS, shares_tightening=design.shares_tightening),
    allowable=allowables.in_service,
    window=design.window,
    levers=design.levers,
    rules_out_steel=design.rules_out_steel,
    bolt_formulas=BoltFormulas(bolt_checks.assembly_stress, bolt_checks.torque, bolt_checks.lubricated_torque),
    examples={
        "flange_standard": Text("Standard weld-neck flanges, DN 1000"),
        "flange_flat": Text("Flat flanges with a hydraulic test"),
        "flange_loose": Text("Loose flanges under a bending moment"),
        "flange_cover": Text("A flange with a flat cover"),
        "flange_tubesheet": Text("A clamped tubesheet with two pressures"),
        "flange_pipe": Text("Pipe flanges, DN 100, PN 40"),
        "flange_fatigue": Text("Low-cycle fatigue"),
    },
)
