"""What is computed where the text of GOST R 52857.4 is damaged, silent or wrong."""

from calculations.engine.standard import Reading
from calculations.engine.text import Text
from calculations.flange.codes.gost_r_52857_4_2007 import GOST

BARE_BOLTS = Reading(
    "bare_bolt_temperature",
    GOST.key,
    Text("Table В.1"),
    Text("Bolts of an uninsulated joint are at 0.85·t, as printed. Implementations of the 2017 edition take 0.95·t."),
)
ONE_TIGHTENING = Reading(
    "one_tightening",
    GOST.key,
    Text("Clause 4.5"),
    Text(
        "The joint is not retightened between operating regimes. Their load cases without the thermal load take the "
        "greatest tightening load that any such case needs. Those with it, and a regime that has none, take the "
        "greatest of all."
    ),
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
    corrects=True,
)
GASKET_TABLE = Reading(
    "gasket_table",
    GOST.key,
    Text("Table И.1"),
    Text("The moduli of soft gaskets are in units of 10⁵ MPa, so that of paronite is 2000 MPa."),
)
RUBBER = Reading(
    "rubber_gasket",
    GOST.key,
    Text("Table И.1"),
    Text(
        "The modulus of rubber is 3 or 4 times (1 + b/2h) MPa. The compression factor of soft rubber is 0.04, as in "
        "two implementations of the 2017 edition; the copy of the standard that was used prints 0.4."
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
        "standard reads figure Л.1, which was not used, so there the torque is an estimate. A published fit of that "
        "figure gives 0.64 to 0.86 of the formula, so the estimate may overtighten."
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
        "Cladding thickens the hub inwards in compliances and loads. Clause 8.8 of GOST R 52857.1 was not used, "
        "so stresses are found for the base metal alone."
    ),
)
FATIGUE = Reading(
    "fatigue",
    GOST.key,
    Text("Section 10"),
    Text(
        "A regime's range is the greatest difference between any two of its states: the tightened and unloaded "
        "joint, and each load case, taken as a change from its own tightened state. "
        "The formula for [N] is that of GOST 25859-83; the text of GOST R 52857.6 was not used."
    ),
)
FATIGUE_CONSTANTS = Reading(
    "fatigue_constants",
    GOST.key,
    Text("Figure 4, clause 10.4"),
    Text(
        "Figure 4 and GOST R 52857.6 were not used. A is that of GOST 25859-83, and B is the lesser of that "
        "standard's and 0.4·Rm. η = 5 is not verified. α_σ follows a published fit of figure 4."
    ),
)
PARTITION = Reading(
    "pass_partition",
    GOST.key,
    Text("(8), (9)"),
    Text(
        "The standard has no pass partition. By common practice, the area of its ribs is added to the gasket's "
        "effective area. The gasket's compliance and formula (23) stay those of the ring."
    ),
)
