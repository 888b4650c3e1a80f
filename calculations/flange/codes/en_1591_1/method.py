"""What EN 1591-1 offers."""

from dataclasses import replace
from pathlib import Path

from calculations.case.inputs import FieldUse
from calculations.common.fitness import FITNESS
from calculations.engine.text import Text
from calculations.flange.code import JOINT_FIELDS, OFFERS, FlangeCode
from calculations.flange.codes.en_1591_1 import EN, design, scope
from calculations.flange.codes.en_1591_1.procedure import check_joint
from calculations.flange.codes.en_1591_1.states import allowable
from calculations.flange.codes.taylor_forge.practice import PRACTICE

READS = JOINT_FIELDS | {
    "insulated",
    "leak_class",
    "reassemblies",
    "regimes.part_temperatures.*",
    "gasket.section",
    "bolts.grip_length",
    "bolts.preload",
    "bolts.hole_diameter",
    "bolts.pitch",
    "bolts.friction",
}
SYMBOLS = {
    "regimes.axial_force": "F_{A}",
    "regimes.bending_moment": "M_{A}",
    "flanges.outer_diameter": "d_{4}",
    "flanges.thickness": "e_{F}",
    "flanges.blank_thickness": "e_{b}",
    "flanges.hub_length": "l_{H}",
    "flanges.ring.outer_diameter": "d_{4L}",
    "flanges.ring.inner_diameter": "d_{6}",
    "flanges.ring.thickness": "e_{L}",
    "flanges.ring.contact_offset": "b_{0}",
    "cover.outer_diameter": "d_{4}",
    "cover.thickness": "e_{0n}",
    "cover.rim_thickness": "e_{Fn}",
    "cover.opening_diameter": "d_{9}",
    "cover.corrosion_allowance": "c",
    "gasket.outer_diameter": "d_{G2}",
    "gasket.inner_diameter": "d_{G1}",
    "gasket.thickness": "e_{G}",
    "bolts.circle_diameter": "d_{3}",
    "bolts.area": "a_{B}",
    "bolts.grip_length": "l_{B}",
    "bolts.preload": "F_{B0nom}",
}

METHOD = FlangeCode(
    key=EN.key,
    standards=(EN, PRACTICE, FITNESS),
    fields=FieldUse(READS, SYMBOLS, implied=frozenset({"common_preload"})),
    manual="leak-rate",
    source=scope.SOURCE,
    needs_bolt_strengths=lambda case: True,
    refuse=scope.refuse_uncovered,
    check=check_joint,
    allowable=allowable,
    offers=replace(OFFERS, shares_tightening=lambda case, regime, other: True),
    window=design.window,
    levers=design.levers,
    loads=(
        ("bolts.needed_preload", Text("Nominal tightening load that is needed")),
        ("bolts.least_preload", Text("Least load that the tightening may give")),
        ("bolts.greatest_preload", Text("Greatest load that the tightening may give")),
    ),
    exhibits={"leakage": "calculations.flange.codes.en_1591_1.plot.leakage_exhibit"},
    examples={
        "en1591_leak_class": Text("EN 1591-1: a leak class of 0.01 mg/(s·m)"),
        "en1591_cover": Text("EN 1591-1: a flat cover on graphite, with no leak class"),
    },
    example_folder=Path(__file__).parent / "examples",
)
