"""Cases that together reach every formula of the seal, stud and valve standards and of the sizing rules."""

from calculations.case.paths import changed
from tests.support import case

PRINTED = {"as_printed": ["seal_thermal_ring_term", "seal_seat_depth", "double_cone_thickness"]}
BY_GOST = {"method": "gost_26303"}
# A ring so high and hot that it takes the thermal load within its limit, while (48) leaves no tightening load.
OVERHEATED_OCTAGONAL = {
    "seal.height": 600,
    "seal.thickness": 260,
    "seal.mean_diameter": 1000,
    "cover.thickness": 600,
    "pressure": 10.1,
    "part_temperatures": {"studs": 292},
    "studs.diameter": 400,
    "studs.shank_diameter": 390,
    "studs.engagement_length": 600,
}
CREEPING = {
    "temperature": 440,
    "creep_limited": True,
    "bolts.material.steel_class": "low_alloy",
    "bolts.material.rupture_strength": {"400": 420, "450": 360},
    "bolts.material.creep_strength": {"400": 160, "450": 110},
}


def duty(seal, diameter=800, pressure=32, temperature=20, **changes):
    """A seal with every size left out. A double underscore in a name stands for a dot."""
    bare = {
        "format": 1,
        "kind": "high_pressure_seal",
        "vessel_diameter": diameter,
        "pressure": pressure,
        "temperature": temperature,
        "seal": seal,
        "cover": {"material": "20Х2МА"},
        "flange": {"material": "20Х2МА"},
        "studs": {"material": "25Х1МФ КП590"},
    }
    return changed(bare, {name.replace("__", "."): value for name, value in changes.items()})


DOUBLE_CONE = {"type": "double_cone", "material": "20Х2МА"}
SOFT_DOUBLE_CONE = {"type": "double_cone", "material": "20"}
TRIANGULAR = {"type": "triangular", "material": "20Х2МА"}
OCTAGONAL = {"type": "octagonal", "material": "10"}
FLAT = {"type": "flat", "metal": "copper"}

CASES = [
    *(case(f"seal_{name}_hot") for name in ("double_cone", "triangular", "octagonal", "flat")),
    *(changed(case(f"seal_{name}_hot"), PRINTED) for name in ("double_cone", "triangular", "octagonal")),
    *(changed(case(f"seal_{name}_cold"), BY_GOST) for name in ("double_cone", "triangular", "flat")),
    *(duty(seal) for seal in (SOFT_DOUBLE_CONE, TRIANGULAR, OCTAGONAL, FLAT)),
    duty(SOFT_DOUBLE_CONE, **PRINTED),
    duty(DOUBLE_CONE, seal__inner_diameter=740, flange__material="22К", studs__diameter=150),
    changed(case("seal_octagonal_hot"), OVERHEATED_OCTAGONAL),
    changed(case("valve_general"), {"gasket.material": "алюминий", "bolts.pitch": None}),
    changed(case("valve_nuclear"), {**CREEPING, "bolts.shank_diameter": 16}),
]
