"""What GOST R 52857.4 offers."""

from calculations.common.fitness import FITNESS
from calculations.common.method import Method
from calculations.common.offers import Offers
from calculations.cover import COVERS
from calculations.engine.text import Text
from calculations.flange.case import MAX_PRESSURE
from calculations.flange.codes.gost_r_52857_4_2007 import GOST
from calculations.flange.codes.gost_r_52857_4_2007.fatigue_constants import needs_proposals, propose
from calculations.flange.codes.gost_r_52857_4_2007.limitations import FIELDS
from calculations.flange.codes.gost_r_52857_4_2007.procedure import check_joint

METHOD = Method(
    key="gost_r_52857_4",
    standards=(GOST, COVERS, FITNESS),
    needs_bolt_strengths=needs_proposals,
    fatigue_constants=propose,
    fields=FIELDS,
    manual="flanges",
    procedure=check_joint,
    offers=Offers((0.0, MAX_PRESSURE), ("joint", "tightening"), card="preload", bolt_load="bolts.needed_preload"),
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
