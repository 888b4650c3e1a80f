"""The quantities of ST CKBA 004-2003."""

from calculations.engine.quantity import CELSIUS, MM, MM2, MPA, NEWTON, NUMBER, Quantity
from calculations.engine.text import Text

PRESSURE = Quantity("p", MPA, Text("Design pressure"))
TEST_PRESSURE = Quantity("p_{h}", MPA, Text("Test pressure"))
TEMPERATURE = Quantity("T", CELSIUS, Text("Design temperature of the bolts"))
GASKET_DIAMETER = Quantity("D_{m}", MM, Text("Mean diameter of the gasket"))
GASKET_WIDTH = Quantity("b", MM, Text("Gasket width"))
GASKET_FACTOR = Quantity("m", NUMBER, Text("Gasket factor"))
SEATING_STRESS = Quantity("q_{0}", MPA, Text("Seating stress of the gasket"))
RELAXATION_FACTOR = Quantity("χ", NUMBER, Text("Relaxation factor"))
COUNT = Quantity("z", NUMBER, Text("Number of bolts or studs"))
DIAMETER = Quantity("d", MM, Text("Thread diameter"))
PITCH = Quantity("P", MM, Text("Thread pitch"))
SHANK = Quantity("D_{0}", MM, Text("Shank diameter"))
ROOT_DIAMETER = Quantity("D_{3}", MM, Text("Root diameter of the thread"))

SEATING_FORCE = Quantity("F_{d}", NEWTON, Text("Force that seats the gasket"))
GASKET_FORCE = Quantity("F_{2}", NEWTON, Text("Force that keeps the gasket tight in operation"))
TEST_GASKET_FORCE = Quantity("F_{2h}", NEWTON, Text("Force that keeps the gasket tight in the test"))
PRESSURE_FORCE = Quantity("F_{p}", NEWTON, Text("Force of the design pressure"))
TEST_PRESSURE_FORCE = Quantity("F_{ph}", NEWTON, Text("Force of the test pressure"))
OPERATING_LOAD = Quantity("F_{w}", NEWTON, Text("Load on the bolting in operation"))
TEST_LOAD = Quantity("F_{h}", NEWTON, Text("Load on the bolting in the test"))
DESIGN_LOAD = Quantity("F_{0}", NEWTON, Text("Design load on the bolting"))

YIELD = Quantity("R_{p0,2}", MPA, Text("Yield strength of the bolting"))
RUPTURE = Quantity("R_{mt}", MPA, Text("Creep rupture strength of the bolting"))
CREEP = Quantity("R_{ct}", MPA, Text("Creep limit of the bolting"))
YIELD_FACTOR = Quantity("n_{0,2}", NUMBER, Text("Safety factor on the yield strength"))
RUPTURE_FACTOR = Quantity("n_{mt}", NUMBER, Text("Safety factor on the creep rupture strength"))
CREEP_FACTOR = Quantity("n_{ct}", NUMBER, Text("Safety factor on the creep limit"))
CREEP_TEMPERATURE = Quantity("T_{t}", CELSIUS, Text("Temperature above which creep counts"))
YIELD_ALLOWABLE = Quantity("[σ]_{p}", MPA, Text("Allowable stress by the yield strength"))
RUPTURE_ALLOWABLE = Quantity("[σ]_{mt}", MPA, Text("Allowable stress by the creep rupture strength"))
CREEP_ALLOWABLE = Quantity("[σ]_{ct}", MPA, Text("Allowable stress by the creep limit"))
ALLOWABLE = Quantity("[σ]_{w}", MPA, Text("Nominal allowable stress of the bolting"))

LEAST_SHANK = Quantity("D_{s}", MM, Text("Least shank diameter"))
NARROWEST = Quantity("D_{min}", MM, Text("Diameter of the narrowest section"))
SECTION = Quantity("F_{б}", MM2, Text("Area of the narrowest section"))
ALLOWABLE_LOAD = Quantity("[Q]_{б}", NEWTON, Text("Allowable load of one bolt or stud"))
