"""Cases that, with those in tests/cases, reach every formula of each code of the Taylor Forge family."""

from calculations.kinds import get_kind
from tests.calculations.flanges.branches import joint

CODES = [method.key for method in get_kind("flange_joint").methods if not method.offers.checks_tests]
NARROW_AND_RIBBED = {"gasket__inner_diameter": 1059, "gasket__partition_length": 1000, "gasket__partition_width": 10}
CASES = [joint(standard=code, **changes) for code in CODES for changes in ({}, NARROW_AND_RIBBED)]
