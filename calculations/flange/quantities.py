"""Quantities that are an input in one case and a result in another. The rest stand beside their formulas."""

from calculations.engine.quantity import CELSIUS, MM, MPA, NUMBER, Quantity
from calculations.engine.text import Text

BETA_F = Quantity("β_{F}", NUMBER, Text("Hub factor of figure К.2"))
BETA_V = Quantity("β_{V}", NUMBER, Text("Hub factor of figure К.3"))
HUB_STRESS_FACTOR = Quantity("f", NUMBER, Text("Hub stress factor of figure К.4"))
GRIP_LENGTH = Quantity("L_{б0}", MM, Text("Distance between the bearing faces"))

WALL_TEMPERATURE = Quantity("t", CELSIUS, Text("Design temperature of the wall"))
PART_TEMPERATURES = {
    "flange1": Quantity("t_{ф1}", CELSIUS, Text("Temperature of flange 1")),
    "flange2": Quantity("t_{ф2}", CELSIUS, Text("Temperature of flange 2")),
    "ring": Quantity("t_{к}", CELSIUS, Text("Temperature of the loose rings")),
    "cover": Quantity("t_{кр}", CELSIUS, Text("Temperature of the cover")),
    "insert": Quantity("t_{р}", CELSIUS, Text("Temperature of the tubesheet")),
    "bolts": Quantity("t_{б}", CELSIUS, Text("Temperature of the bolts")),
}

REGIME_CYCLES = Quantity("N_{р}", NUMBER, Text("Number of cycles of a regime"))
ALLOWABLE_ASSEMBLIES = Quantity("[N]_{с}", NUMBER, Text("Allowable number of assemblies"))
ALLOWABLE_CYCLES = Quantity("[N]_{р}", NUMBER, Text("Allowable number of cycles"))
CURVE_A = Quantity("A", MPA, Text("Constant A of the fatigue curve"))
CURVE_B = Quantity("B", MPA, Text("Constant B of the fatigue curve"))
STRESS_CONCENTRATION = Quantity("α_{σ}", NUMBER, Text("Stress concentration at the hub"))
THREAD_CONCENTRATION = Quantity("η", NUMBER, Text("Stress concentration in the thread"))
