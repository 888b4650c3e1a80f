import pytest

from calculations.engine.refusal import RefusalError
from tests.calculations.flanges.branches import FATIGUE, joint, result_of

pytestmark = pytest.mark.usefixtures("library")

REFUSED = [
    ("coursework_99", {"flanges__0__thickness": 21}, "flanges.0.thickness", "4.2"),
    (
        "coursework_99",
        {"flanges__0__outer_diameter": 5001, "flanges__0__thickness": 160},
        "flanges.0.outer_diameter",
        "4.2",
    ),
    ("coursework_99", {"flanges__1__hub_length": 37}, "flanges.1.hub_length", "4.2"),
    ("coursework_99", {"flanges__0__hub_length": 300}, "flanges.0.hub_length", "К.2"),
    (
        "coursework_99",
        {"flanges__0__shell_thickness": 6, "flanges__0__hub_length": 90},
        "flanges.0.hub_thickness",
        "К.2",
    ),
    ("coursework_99", {"flanges__0__hub_length": None}, "flanges.0.hub_length", "required"),
    ("coursework_99", {"flanges__0__hub_thickness": 10}, "flanges.0.hub_thickness", "thinner"),
    ("coursework_99", {"flanges__0__corrosion_allowance": 18}, "flanges.0.corrosion_allowance", "through"),
    ("coursework_99", {"flanges__0__outer_diameter": 1140}, "flanges.0.outer_diameter", "leave the plate"),
    ("coursework_99", {"flanges__0__outer_diameter": 900}, "flanges.0.outer_diameter", "exceed"),
    ("coursework_99", {"flanges__0__hub_thickness": 55, "flanges__0__hub_length": 120}, "bolts.circle_diameter", "hub"),
    ("coursework_99", {"gasket__outer_diameter": 1110}, "gasket.outer_diameter", "holes"),
    ("coursework_99", {"gasket__inner_diameter": 1079}, "gasket.outer_diameter", "exceed"),
    ("coursework_99", {"gasket__inner_diameter": 990}, "gasket.inner_diameter", "bore"),
    ("coursework_99", {"bolts__count": 150}, "bolts.count", "overlap"),
    ("coursework_99", {"bolts__count": 0}, "bolts.count", "at least"),
    ("coursework_99", {"bolts__count": 51.5}, "bolts.count", "whole"),
    ("coursework_99", {"bolts__area": 500}, "bolts.area", "exceed"),
    ("coursework_99", {"bolts__diameter": 25}, "bolts.diameter", "25"),
    ("coursework_99", {"bolts__colour": "red"}, "bolts.colour", "Unknown field"),
    ("coursework_99", {"bolts__material": "09Г2С"}, "bolts.material", "09Г2С"),
    ("coursework_99", {"regimes__0__pressure": float("nan")}, "regimes.0.pressure", "finite"),
    ("coursework_99", {"regimes__0__pressure": 1.9e6}, "regimes.0.pressure", "at most"),
    ("coursework_99", {"regimes__0__pressure": "1.9"}, "regimes.0.pressure", "number"),
    ("coursework_99", {"regimes__0__temperature": 700}, "regimes.0.temperature", "09Г2С"),
    ("coursework_99", {"regimes": []}, "regimes", "few"),
    ("coursework_99", {"as_printed": ["typo"]}, "as_printed", "typo"),
    ("coursework_99", {"fatigue": {**FATIGUE, "confirmed": False}}, "fatigue.confirmed", "confirm"),
    (
        "coursework_99",
        {"fatigue": {**FATIGUE, "bolts": {"A": 45_000}}, "bolts__material": "40"},
        "fatigue.bolts.B",
        "Enter",
    ),
    ("unequal_pair", {"fatigue": FATIGUE}, "fatigue.flange2.B", "Enter"),
    ("flat_cover", {"cover": None}, "flanges", "second flange"),
    ("flat", {"cover": joint("flat_cover")["cover"]}, "cover", "not both"),
    ("spherical_cover", {"cover__crown_radius": 500}, "cover.crown_radius", "half"),
    ("loose", {"flanges__0__ring__inner_diameter": 670}, "flanges.0.ring.inner_diameter", "bear"),
    ("loose", {"flanges__0__ring__inner_diameter": 610}, "flanges.0.ring.inner_diameter", "fit"),
    ("loose", {"flanges__0__outer_diameter": 690}, "flanges.0.outer_diameter", "collar"),
    ("loose", {"gasket__outer_diameter": 670, "gasket__inner_diameter": 650}, "flanges.0.ring.inner_diameter", "arm"),
]


@pytest.mark.parametrize(("name", "changes", "field", "words"), REFUSED)
def test_bad_input_is_refused_at_its_field(name, changes, field, words):
    with pytest.raises(RefusalError) as refused:
        result_of(name, **changes)
    assert any(error.field == field and words in str(error.message) for error in refused.value.errors), refused.value


INLINE = {"name": "own", "allowable_stress": {"300": 150}, "elastic_modulus": {"300": 2e5}, "expansion": {"300": 1e-5}}
WARNED = [
    ("coursework_99", {"fatigue": FATIGUE}, "fatigue.ring"),
    ("coursework_99", {"flanges__0__material": INLINE, "design_life_hours": 200_000}, "design_life_hours"),
    ("flat_cover", {"cover__rim_thickness": 80}, "cover.rim_thickness"),
    ("coursework_99", {"flanges__0__face": "smooth"}, "flanges.0.face"),
    ("coursework_99", {"flanges__0__face": "male_female", "regimes__0__pressure": 7}, "flanges.0.face"),
    ("coursework_99", {"flanges__0__hub_length": 40}, "flanges.0.hub_length"),
    ("tubesheet", {"regimes__0__part_temperatures": None}, "regimes.0.part_temperatures"),
    ("coursework_99", {"regimes__0__part_temperatures": {"ring": 50}}, "regimes.0.part_temperatures.ring"),
    ("coursework_99", {"bolts__grip_length": 50}, "bolts.grip_length"),
    ("coursework_99", {"flanges__0__protection": "cladding"}, "flanges.0.cladding_thickness"),
]


@pytest.mark.parametrize(("name", "changes", "field"), WARNED)
def test_questionable_input_is_warned_about(name, changes, field):
    assert field in [warning.field for warning in result_of(name, **changes).warnings]


def test_sizes_exactly_on_a_limit_are_accepted():
    assert result_of().warnings == ()
    assert result_of(flanges__0__hub_length=37.5, flanges__0__thickness=21.875).verdict == "fail"
