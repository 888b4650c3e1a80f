"""What GOST R 52857.4 offers."""

from dataclasses import replace

from calculations.case.inputs import FieldUse
from calculations.common.fitness import FITNESS
from calculations.cover import COVERS
from calculations.design.tightening.card import BoltFormulas
from calculations.engine.text import Text
from calculations.flange.code import JOINT_FIELDS, OFFERS, FlangeCode
from calculations.flange.codes.gost_r_52857_4_2007 import GOST, allowables, bolt_checks, design
from calculations.flange.codes.gost_r_52857_4_2007.fatigue_constants import needs_proposals, propose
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
    "bolts.grip_length",
    "bolts.nut_factor",
    "bolts.preload",
}

METHOD = FlangeCode(
    key="gost_r_52857_4",
    standards=(GOST, COVERS, FITNESS),
    needs_bolt_strengths=needs_proposals,
    fatigue_constants=propose,
    fields=FieldUse(READS),
    manual="flanges",
    check=check_joint,
    tries_usual_test=True,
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
