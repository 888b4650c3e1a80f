import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from calculations.case.paths import changed, value_at
from calculations.drawings import draw, sketch
from calculations.drawings.hatching import hatch
from calculations.kinds import all_kinds, get_kind
from calculations.services import calculate
from tests.support import case, case_names


def marked(svg, attribute, of_class=""):
    found = (element for element in ElementTree.fromstring(svg).iter() if of_class in element.get("class", ""))
    return {name: element for element in found for name in element.get(attribute, "").split()}


@pytest.mark.parametrize("name", case_names())
def test_a_drawing_shows_the_sizes_of_its_case_and_every_place_that_is_checked(library, name):
    data = case(name)
    result = calculate(data, record=False).result
    svg = draw(data, result)
    dimensions = marked(svg, "data-field", "dimension")
    assert len(dimensions) >= 4
    for field, element in dimensions.items():
        assert f"{value_at(data, field):g}" in "".join(element.itertext()), field
    for checks, of_class in ((result.checks, ""), (result.failures, "is-failed")):
        places, drawn = {check.place for check in checks} - {""}, marked(svg, "data-place", of_class).keys()
        assert places <= drawn | {place.partition(".")[0] for place in drawn}
    assert bool(drawn) == bool(places)


def test_lengths_are_to_one_scale():
    svg = draw(case("flange_coursework_99"))
    outline = marked(svg, "data-place", "part")["flange1.plate"][0].get("d")
    (x_0, y_0), (x_1, _), (_, y_2), *_ = [map(float, pair.split()) for pair in re.findall(r"[\d.]+ [\d.]+", outline)]
    assert (x_1 - x_0) / (y_2 - y_0) == pytest.approx((1175 - 1000) / 2 / 57, rel=0.005)


def outline_of(svg, place):
    """In pixels, with y running down the page."""
    path = marked(svg, "data-place", "part")[place][0].get("d")
    return [tuple(map(float, pair.split())) for pair in re.findall(r"[\d.]+ [\d.]+", path)]


def faces_of(face, **changes):
    """Return the gasket, and how near flanges 1 and 2 come to the other side: inside the gasket, at it, outside it."""
    svg = draw(changed(case("flange_coursework_99"), {"flanges.0.face": face, "flanges.1.face": face, **changes}))
    (left, top), *_, (_, bottom) = gasket = outline_of(svg, "gasket")
    right = max(x for x, _ in gasket)

    def levels(place, nearest):
        points = outline_of(svg, place)
        edges = [(a, b) for a, b in pairwise(points) if a[0] < b[0]]
        return [nearest(a[1] for a, b in edges if a[0] <= x <= b[0]) for x in (left - 3, (left + right) / 2, right + 2)]

    return (top, bottom), levels("flange1.plate", min), levels("flange2.plate", max)


def test_a_male_face_enters_a_female_one():
    (top, bottom), female, male = faces_of("male_female")
    assert (female[:2], male[:2]) == ([bottom] * 2, [top] * 2)
    assert male[2] < female[2] < top


def test_a_tongue_enters_a_groove():
    (top, bottom), groove, tongue = faces_of("tongue_groove")
    assert (groove[1], tongue[1]) == (bottom, top)
    assert tongue[0] == tongue[2] < groove[0] == groove[2] < top


def test_the_catalogue_says_which_flange_is_male():
    (_, bottom), male, female = faces_of("male_female", **{"flanges.0.catalogue": {"side": "male"}})
    assert bottom < female[2] < male[2]


def test_a_flange_named_by_its_designation_has_the_face_of_the_catalogue(library):
    resolved = calculate(get_kind("flange_joint").example("flange_standard")).resolved.as_data()
    assert "Face: male and female" in lettering(draw(changed(resolved, {"flanges.0.face": None})))


def test_the_opening_of_a_cover_is_drawn_to_scale():
    data = case("flange_cover_with_opening")
    svg = draw(data)
    axis = float(re.findall(r'd="M([\d.]+) [^>]*dasharray', svg)[-1])
    (hole, _), (rim, _), *_ = outline_of(svg, "cover")
    cover = data["cover"]
    assert (hole - axis) / (rim - axis) == pytest.approx(cover["opening_diameter"] / cover["outer_diameter"], rel=0.01)


def test_a_ring_lies_in_two_grooves():
    _, lower, upper = faces_of("ring_groove", **{"gasket.thickness": 18, "gasket.material": "by name"})
    assert upper[1] < upper[0] == upper[2] < lower[0] == lower[2] < lower[1]


def test_the_sides_are_named_and_an_inch_stud_is_not_called_metric():
    assert {"Flange 1", "Flange 2", '52 × 1 1/8"'} <= lettering(
        draw(changed(case("flange_coursework_99"), {"bolts.diameter": 28.575}))
    )
    assert "Cover" in lettering(draw(case("flange_flat_cover")))


def lettering(svg):
    texts = ElementTree.fromstring(svg).iterfind(".//{*}text")
    return {" ".join("".join(text.itertext()).split()) for text in texts}


@pytest.mark.parametrize("kind", all_kinds(), ids=lambda kind: kind.name)
def test_an_empty_form_has_a_sketch_with_symbols_and_no_sizes(kind):
    assert draw(kind.blank) == ""
    assert len(marked(sketch(kind.blank), "data-field", "dimension")) >= 4
    assert not any("=" in text for text in lettering(sketch(kind.blank)))


def test_a_decimal_comma_stays_in_the_lettering():
    with translation.override("ru"):
        root = ElementTree.fromstring(draw(case("seal_double_cone_cold")))
    assert "756,3" in "".join(root.itertext())
    assert not [value for element in root.iter() for value in element.attrib.values() if re.search(r"\d,\d", value)]


def test_proposed_sizes_are_drawn(library):
    data = changed(case("seal_double_cone_cold"), {"seal.thickness": None, "seal.inner_diameter": None})
    assert draw(data) == ""
    assert "seal.thickness" in marked(draw(data, calculate(data).result), "data-field")


@given(st.sampled_from(case_names()), st.data())
def test_a_half_typed_case_gives_a_drawing_or_nothing(name, data):
    original = case(name)
    fields = [field for field in marked(draw(original), "data-field") if value_at(original, field) is not None]
    odd = st.sampled_from([None, "<script>", 0, -1, 0.011, 1, 49_999, 1e300, float("nan"), True, [], {}])
    svg = draw(changed(original, data.draw(st.dictionaries(st.sampled_from(fields), odd, max_size=4))))
    assert not svg or ElementTree.fromstring(svg).tag.endswith("svg")
    assert not re.search("script|nan|inf", svg)
    assert len(svg) < 100_000


def test_hatching_stays_inside_a_concave_outline():
    corner = [(0, 0), (90, 0), (90, 20), (20, 20), (20, 90), (0, 90)]
    lines = list(hatch(corner, 1))
    assert len(lines) > 15
    assert all(min((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) <= 20 for a, b in lines)
