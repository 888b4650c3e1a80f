"""What is computed where the text of RD 26-01-168-88 is damaged, silent or wrong."""

from calculations.engine.standard import Reading
from calculations.engine.text import Text
from calculations.seal.rd_26_01_168_88.formulas import RD

SEAL_THERMAL_RING_TERM = Reading(
    "seal_thermal_ring_term",
    RD.key,
    Text("(7), (24), (32)"),
    Text(
        "The ring's term is α·t·(h + D/tg γ), with D_к in (24), because a ring bears on two cones. As printed, "
        "a joint of one steel at one temperature would get millimetres of false travel."
    ),
    printed=Text("As printed: the ring's term is α·t·(h + D/(2·tg γ)), with D₀ in (24)."),
    corrects=True,
)
SEAL_SEAT_DEPTH = Reading(
    "seal_seat_depth",
    RD.key,
    Text("(7), (24), (32), (59)"),
    Text(
        "The growth of the flange between its face and the seat is subtracted from the thermal travel. As printed, "
        "the formulas lack it, and a joint of one steel at one temperature would get a load that does not exist."
    ),
    printed=Text("As printed: the thermal travel leaves out the growth of the flange between its face and the seat."),
    corrects=True,
)
DOUBLE_CONE_THICKNESS = Reading(
    "double_cone_thickness",
    RD.key,
    Text("Formula (14)"),
    Text(
        "The constants are 0.63 and 2.92, not 2.63 and 2.42. So read, the formula matches all 18 rings of "
        "GOST 26303 within 9 percent; as printed it gives rings 1.9 to 3.3 times as thick."
    ),
    printed=Text("As printed: the constants of (14) are 2.63 and 2.42."),
)
THERMAL_LOAD_LIMIT = Reading(
    "thermal_load_limit",
    RD.key,
    Text("Clause 2.1.7"),
    Text(
        "The thermal load is checked against 0.1·Q_в, by analogy with 2.3.7 and 2.4.11. Only a positive one adds to Q."
    ),
)
RING_COMPLIANCE = Reading(
    "ring_compliance",
    RD.key,
    Text("(11), (35), (62)"),
    Text("Taken as printed. The constants 0.825 and 4.25 could not be derived, and (62) has the area of a disc."),
)
COLD_TEST_PRELOAD = Reading(
    "cold_test_preload",
    RD.key,
    Text("Formula (47)"),
    Text("The thermal load is subtracted only when it is negative, because a hydraulic test is cold."),
)
GROOVE_DEPTH = Reading(
    "groove_depth",
    RD.key,
    Text("(44), (45)"),
    Text("The RD does not define h₁′. Unless it is given, 0.007·D is taken, as in (43)."),
)
TABLES_TO_420 = Reading(
    "tables_to_420",
    RD.key,
    Text("Tables 3 to 5"),
    Text(
        "The tables end at 400 °C and the method at 420 °C. A point at 420 °C continues the last slope and is doubtful."
    ),
)
