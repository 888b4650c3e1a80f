"""What is computed where the text of GOST R 52857.4 is damaged, silent or wrong."""

from calculations.engine.standard import Reading
from calculations.engine.text import Text
from calculations.methods.gost_r_52857_4_2007 import GOST

BARE_BOLTS = Reading(
    "bare_bolt_temperature",
    GOST.key,
    Text("Table В.1"),
    Text("Bolts of an uninsulated joint are at 0.85·t, as printed. Some programs take 0.95·t."),
)
UNLIKE_SIDES = Reading(
    "unlike_sides",
    GOST.key,
    Text("(13) to (16), (Е.8) to (Е.14)"),
    Text(
        "The formulas are sums over the two sides, each with its own compliance, arms and temperature. "
        "A cover has e = b. In α_M a flange with a cover counts twice."
    ),
)
STIFFNESS_FACTORS = Reading(
    "stiffness_factors",
    GOST.key,
    Text("Annex Е"),
    Text("With a ring gasket α = α_M = 1. With a loose flange α = 1, and α_M follows (Е.14)."),
)
RING_ROTATION_LIMIT = Reading(
    "ring_rotation_limit",
    GOST.key,
    Text("Clause 9.2"),
    Text(
        "A loose ring may rotate by 0.02 rad. The printed 0.002 would fail a typical ring at about a quarter "
        "of its allowable stress."
    ),
    printed=Text("As printed: a loose ring may rotate by 0.002 rad."),
)
GASKET_TABLE = Reading(
    "gasket_table",
    GOST.key,
    Text("Table И.1"),
    Text(
        "The moduli are in units of 10⁵ MPa: 2000 MPa for paronite, 3 or 4 times (1 + b/2h) MPa for rubber. "
        "The compression factor of soft rubber is 0.04; the scan has 0.4."
    ),
)
BORROWED_BOLT_PROPERTIES = Reading(
    "borrowed_bolt_properties",
    GOST.key,
    Text("Tables Ж.1, Ж.2"),
    Text("A bolt steel missing from these tables takes the row of a steel of its class, marked doubtful."),
)
HUB_FACTORS = Reading(
    "hub_factors",
    GOST.key,
    Text("Figures К.2 to К.4"),
    Text(
        "β_F, β_V and f come from Waters' equations, which generate the charts, for 1 < β ≤ 5 and 0 < x ≤ 2. "
        "That figure К.4 is the same curve as f of ASME VIII-1 is an inference."
    ),
)
TORQUE = Reading(
    "torque",
    GOST.key,
    Text("Annex Л"),
    Text(
        "The torque follows (Л.1) at any bolt stress, and is 25 percent less with a lubricant. From 120 MPa the "
        "standard reads figure Л.1, which is not at hand, so there the torque is an estimate."
    ),
)
HOT_TEST = Reading(
    "hot_test",
    GOST.key,
    Text("Annex Г"),
    Text(
        "In a test above 20 °C the bolts' allowable stress is taken at their temperature, not at 20 °C: the safe side."
    ),
)
CLADDING = Reading(
    "cladding",
    GOST.key,
    Text("Clause 4.12"),
    Text(
        "Cladding thickens the hub inwards in compliances and loads. Clause 8.8 of GOST R 52857.1 is not at hand, "
        "so stresses are found for the base metal alone."
    ),
)
FATIGUE = Reading(
    "fatigue",
    GOST.key,
    Text("Section 10"),
    Text(
        "A cycle runs between the tightened, unloaded joint and each operating regime. Figure 4 and GOST R 52857.6 "
        "are not at hand: α_σ, η, A and B, or the allowable numbers of cycles, are inputs that the user confirms. "
        "The formula for [N] from A and B is not verified against that standard."
    ),
)
