"""Cases that, with those in tests/cases, reach every formula of EN 1591-1."""

from calculations.case.paths import changed as varied
from tests.support import case

CASES = [
    varied(case("en1591_ring_gasket"), {"gasket.section": "octagonal"}),
    varied(case("en1591_flat_cover"), {"cover.opening_diameter": None, "regimes.0.bending_moment": 2e7}),
]
