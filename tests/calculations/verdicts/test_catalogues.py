"""The catalogues within their ratings pass quietly, and above them are never green."""

import pytest

from calculations.common import gaskets, steels
from calculations.flange.catalogue import gaps
from materials.models import Gasket, Steel
from tests.calculations.verdicts.joints import (
    ASME,
    EN,
    GOST,
    UNCONFIRMED,
    broken,
    edited,
    reserved,
    result_of,
    standard,
)

CODES = {"B16.5": (ASME, "SA-105", None), "33259": (GOST, "20", "35Х"), "1092-1": (EN, "P250GH", None)}


def at_their_rating(library, face):
    """Yield each pipe flange with the gasket that is proposed for it, at its full rating at 20 °C."""
    for row in library.all_flanges(face=face):
        if not row.is_pipe_flange or row.side == "female":
            continue
        code, steel, studs = CODES[row.catalogue]
        rating = library.rating(row, steel)
        # Two large sizes have no winding in the catalogue, and the paronite proposed for them ends at 6.3 MPa.
        if not rating.lines or (face == "smooth" and rating.greatest > 6.3 and not row.gasket_sizes("metal")):
            continue
        p, outer = rating.lines[0].at(20).value, row.pipe_diameter
        pipe = f"{outer}×{max(p * outer / 220 + 0.5, min(0.12 * outer, 3 + outer / 80)):.1f}" if row.needs_pipe else ""
        ring = row.seat.ring_width if row.catalogue == "33259" else None
        data = standard(row.designation, p, 20, code, steel=steel, studs=studs, pipe=pipe, ring=ring)
        data = edited(data, gasket__thickness=1.4 * ring) if ring else data
        if not gaps(data):
            yield data


@pytest.mark.parametrize("face", ["smooth", "male_female", "tongue_groove", "ring_groove"])
def test_pipe_flanges_pass_at_their_rating_and_fail_above_it(library, face):
    joints = list(at_their_rating(library, face))
    results = [result_of(data) for data in joints]
    assert len(results) > 40
    assert {result.basis for result in results} == {"rating"}
    # A few large flat flanges yield under the load that seals them at their full rating.
    pairs = zip(joints, results, strict=True)
    assert {(data["flanges"][0]["type"], *broken(one)) for data, one in pairs if not one.passed} <= {
        ("flat", "bolting")
    }
    noisy = [one for one in results if not one.passed or reserved(one) - UNCONFIRMED or one.warnings]
    assert len(noisy) <= len(results) / 20
    for data in joints[::10]:
        assert not result_of(edited(data, regimes__0__pressure=1.01 * data["regimes"][0]["pressure"])).passed


def test_the_plausible_ranges_are_those_of_the_shipped_steels(library):
    shipped = {}
    for steel in Steel.objects.all():
        for name, table in steel.tables.items():
            shipped.setdefault((steel.role, name), []).extend(point[1] for point in table["points"])
    ranges = {(role, name): limits for role, of_role in steels.SHIPPED.items() for name, limits in of_role.items()}
    for key, values in shipped.items():
        if key[1] != "allowable_stress_200000h":
            assert ranges[key] == pytest.approx((min(values), max(values)), rel=0.02), key


def test_no_shipped_gasket_is_outside_the_plausible_ranges(library):
    for gasket in Gasket.objects.filter(en_1591_only=False):
        for figure, (_, least, greatest) in gaskets.SHIPPED.items():
            assert not (value := getattr(gasket, figure)) or least <= value <= greatest, gasket
