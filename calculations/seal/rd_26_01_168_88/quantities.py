"""The quantities of RD 26-01-168-88 that the types of seal share, and the sizes that a case gives."""

from calculations.engine.quantity import (
    CELSIUS,
    CELSIUS_PER_HOUR,
    DEGREE,
    MM,
    MM_PER_NEWTON,
    MPA,
    NEWTON,
    PER_CELSIUS,
    Quantity,
)
from calculations.engine.text import Text

VESSEL_DIAMETER = Quantity("D", MM, Text("Inner diameter of the vessel or neck"))
PRESSURE = Quantity("P", MPA, Text("Design pressure"))
TEST_PRESSURE = Quantity("P_{пр}", MPA, Text("Test pressure"))
PROOF_PRESSURE = Quantity("P_{тех}", MPA, Text("Shop proof pressure"))
TEMPERATURE = Quantity("t", CELSIUS, Text("Design temperature"))
HEATING_RATE = Quantity("v_{t}", CELSIUS_PER_HOUR, Text("Heating rate"))
GAP = Quantity("h_{заз}", MM, Text("Gap between cover and flange"))
COVER_THICKNESS = Quantity("H_{кр}", MM, Text("Cover thickness"))
FLANGE_THICKNESS = Quantity("H_{ф}", MM, Text("Thickness of the flange forging"))

RING_INNER_DIAMETER = Quantity("D_{0}", MM, Text("Inner diameter of the sealing ring"))
RING_THICKNESS = Quantity("b", MM, Text("Thickness of the sealing ring"))
RING_HEIGHT = Quantity("h_{0}", MM, Text("Height of the sealing ring"))
DOUBLE_CONE_HEIGHT = Quantity("h_{1}", MM, RING_HEIGHT.name)
DOUBLE_CONE_CYLINDER = Quantity("h_{2}", MM, Text("Height of the ring's cylindrical part"))
OCTAGONAL_CYLINDER = Quantity("h_{1}", MM, DOUBLE_CONE_CYLINDER.name)
MEAN_HEIGHT = Quantity("h_{ср}", MM, Text("Height of the ring between the middles of its cones"))
LEAST_THICKNESS = Quantity("b_{р}", MM, Text("Calculated thickness of the ring"))
SIZED_THICKNESS = Quantity("b_{треб}", MM, Text("Thickness of the ring by the sizing rules"))
SIZED_HEIGHT = Quantity("h_{треб}", MM, Text("Height of the ring by the sizing rules"))
LEAST_MEAN_DIAMETER = Quantity("D_{ср.р}", MM, Text("Least mean diameter of the seal"))
CONTACT_DEPTH = Quantity("h_{конт}", MM, Text("Depth of the contact line in the cover"))
CONTACT_DIAMETER = Quantity("D_{к}", MM, Text("Contact diameter"))
MEAN_DIAMETER = Quantity("D_{ср}", MM, Text("Mean diameter of the seal"))
OUTER_DIAMETER = Quantity("D_{н}", MM, Text("Outer diameter of the seal"))
GROOVE_OFFSET = Quantity("h′_{1}", MM, Text("Allowance on the depth of the groove's cone"))
GASKET_INNER_DIAMETER = Quantity("D_{1}", MM, Text("Inner diameter of the sealing face"))
GASKET_WIDTH = Quantity("b", MM, Text("Gasket width"))
GASKET_HEIGHT = Quantity("h_{п}", MM, Text("Gasket height"))
SPIGOT_HEIGHT = Quantity("h_{к}", MM, Text("Height of the cover's spigot"))

CONE_ANGLE = Quantity("γ", DEGREE, Text("Angle of the sealing cones"))
FRICTION_ANGLE = Quantity("ρ", DEGREE, Text("Angle of friction on the sealing faces"))
FACE_WIDTH = Quantity("l_{р}", MM, Text("Design width of the sealing face"))
RING_YIELD = Quantity("σ_{т.ук}^{20}", MPA, Text("Yield strength of the seal at 20 °C"))
COLD_FLANGE_YIELD = Quantity("σ_{т.ф}^{20}", MPA, Text("Yield strength of the vessel flange at 20 °C"))
FLANGE_YIELD = Quantity("σ_{т.ф}^{t}", MPA, Text("Yield strength of the vessel flange at the design temperature"))
COLD_COVER_YIELD = Quantity("σ_{т.к}^{20}", MPA, Text("Yield strength of the cover at 20 °C"))
COVER_YIELD = Quantity("σ_{т.к}^{t}", MPA, Text("Yield strength of the cover at the design temperature"))
SEALING_STRESS = Quantity("σ_{см}^{20}", MPA, Text("Crushing stress that seals"))
TEST_SEALING_STRESS = Quantity("σ_{см.пр}^{20}", MPA, Text("Crushing stress that seals in a test"))
LEAST_SIZE = Quantity("[x]", MM, Text("Least permitted size: 0.8 of the calculated one"))
GROWTH = Quantity("Δ", MM, Text("Addition that makes the checks hold"))

STUD_LOAD = Quantity("Q", NEWTON, Text("Design load on the studs"))
PRESSURE_FORCE = Quantity("Q_{д}", NEWTON, Text("Force of the pressure on the cover"))
RING_FORCE = Quantity("Q_{в}", NEWTON, Text("Axial force of the pressure on the ring"))
PRELOAD = Quantity("Q_{з}", NEWTON, Text("Stud load after tightening for operation"))
TEST_STUD_LOAD = Quantity("Q_{пр}", NEWTON, Text("Load on the studs in the hydraulic test"))
PROOF_STUD_LOAD = Quantity("Q_{тех}", NEWTON, Text("Load on the studs in the shop proof test"))
TEST_PRELOAD = Quantity("Q_{з.пр}", NEWTON, Text("Stud load after tightening for the hydraulic test"))
PROOF_PRELOAD = Quantity("Q_{з.тех}", NEWTON, Text("Stud load after tightening for the shop proof test"))
THERMAL_LOAD = Quantity("Q_{t}", NEWTON, Text("Thermal load on the studs"))
THERMAL_MAGNITUDE = Quantity("|Q|_{t}", NEWTON, Text("Magnitude of the thermal load"))
THERMAL_LIMIT = Quantity("[Q]_{t}", NEWTON, Text("Permitted thermal load"))
TRAVEL = Quantity("δ_{Σ}", MM, Text("Total axial thermal travel"))
SEAL_TRAVEL = Quantity("δ_{ук}", MM, Text("Axial thermal travel of the ring"))
GASKET_TRAVEL = Quantity("δ_{п}", MM, Text("Axial thermal travel of the gasket"))
SEAT_TRAVEL = Quantity("δ_{гн}", MM, Text("Thermal growth of the flange between its face and the seat"))
COVER_TRAVEL = Quantity("δ_{к}", MM, Text("Axial thermal travel of the cover"))
FLANGE_TRAVEL = Quantity("δ_{ф}", MM, Text("Axial thermal travel of the vessel flange"))
WASHER_TRAVEL = Quantity("δ_{шб}", MM, Text("Axial thermal travel of the washers"))
STUD_TRAVEL = Quantity("δ_{ш}", MM, Text("Axial thermal travel of the studs"))
STUD_LENGTH = Quantity("l_{ш}", MM, Text("Design length of a stud"))
COVER_HEIGHT = Quantity("H_{к}", MM, Text("Cover thickness at the contact line"))
EXPANSION_DIFFERENCE = Quantity("Δα", PER_CELSIUS, Text("Greatest difference from the studs' expansion coefficient"))

TOTAL_COMPLIANCE = Quantity("λ_{Σ}", MM_PER_NEWTON, Text("Total axial compliance"))
SEAL_COMPLIANCE = Quantity("λ_{ук}", MM_PER_NEWTON, Text("Axial compliance of the seal"))
COVER_COMPLIANCE = Quantity("λ_{к}", MM_PER_NEWTON, Text("Axial compliance of the cover"))
FLANGE_COMPLIANCE = Quantity("λ_{ф}", MM_PER_NEWTON, Text("Axial compliance of the vessel flange"))
STUD_COMPLIANCE = Quantity("λ_{ш}", MM_PER_NEWTON, Text("Axial compliance of the studs"))
WASHER_COMPLIANCE = Quantity("λ_{шб}", MM_PER_NEWTON, Text("Axial compliance of the washers"))

SEAL_TEMPERATURE = Quantity("t_{ук}", CELSIUS, Text("Temperature of the seal"))
COVER_TEMPERATURE = Quantity("t_{к}", CELSIUS, Text("Temperature of the cover"))
FLANGE_TEMPERATURE = Quantity("t_{ф}", CELSIUS, Text("Temperature of the vessel flange"))
STUD_TEMPERATURE = Quantity("t_{ш}", CELSIUS, Text("Temperature of the studs and washers"))

SEAL_EXPANSION = Quantity("α_{ук}", PER_CELSIUS, Text("Expansion coefficient of the seal"))
COVER_EXPANSION = Quantity("α_{к}", PER_CELSIUS, Text("Expansion coefficient of the cover"))
FLANGE_EXPANSION = Quantity("α_{ф}", PER_CELSIUS, Text("Expansion coefficient of the vessel flange"))
STUD_EXPANSION = Quantity("α_{ш}", PER_CELSIUS, Text("Expansion coefficient of the studs"))
WASHER_EXPANSION = Quantity("α_{шб}", PER_CELSIUS, Text("Expansion coefficient of the washers"))

SEAL_MODULUS = Quantity("E_{ук}", MPA, Text("Modulus of elasticity of the seal"))
STUD_MODULUS = Quantity("E_{ш}", MPA, Text("Modulus of elasticity of the studs"))
WASHER_MODULUS = Quantity("E_{шб}", MPA, Text("Modulus of elasticity of the washers"))
