"""Cases that reach every formula of the rating, the window and the rules that all flange codes share."""

from tests.calculations.verdicts.joints import ASME, RUBBER, b16, own, standard

RIBS = {"gasket__partition_length": 600, "gasket__partition_width": 10}


def cases():
    return [
        b16(4, 300, 3, M=1e6),
        b16(12, 2500, 42.5, wall=60),
        standard("100-40-11-1-C", 2, M=1e6, regimes__1={"kind": "hydraulic_test", "pressure": 3, "temperature": 20}),
        standard("100-16-11-1-B", -0.1, gasket=RUBBER, t=20),
        standard("100-63-11-1-E", 2, 400, studs="30ХМА"),
        standard("100-63-11-1-J", 4, ring=11, gasket__thickness=16),
        standard("100-16-01-1-B", 1, code=ASME, pipe="108×4", both__treat_as="loose"),
        own(code=ASME, **RIBS),
    ]
