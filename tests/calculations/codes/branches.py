"""Cases that, with those in tests/cases, reach every formula of each code of the Taylor Forge family."""

from calculations.kinds import get_kind
from tests.calculations.flanges.branches import joint
from tests.calculations.flanges.test_reservations import verdict_case

CODES = [method.key for method in get_kind("flange_joint").methods if not method.offers.checks_tests]
NARROW_AND_RIBBED = {"gasket__inner_diameter": 1059, "gasket__partition_length": 1000, "gasket__partition_width": 10}
VACUUM = {"regimes__0__pressure": -0.1, "regimes__0__axial_force": 5e4}
CASES = [
    *(joint(standard=code, **changes) for code in CODES for changes in ({}, NARROW_AND_RIBBED, VACUUM)),
    *(verdict_case("sound_manhole", standard=code) for code in CODES),
]
