"""A case filled from a catalogue has the sizes that the standards' tables give, worked out here by hand."""

import math

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from calculations.case.paths import changed
from calculations.engine.refusal import RefusalError
from calculations.flange import catalogue
from calculations.flange.proposed_gasket import without_stale_material
from calculations.services import calculate, parse, resolve, run

SPIRAL = "спирально-навитая, нержавеющая лента"
SEAT_RULES = ("fitness.faces", "fitness.gasket_seat", "fitness.nut_room")
SIZES = ("inner_diameter", "outer_diameter", "thickness", "shell_thickness", "hub_thickness", "hub_length")
DUTY = {
    "format": 1,
    "kind": "flange_joint",
    "insulated": True,
    "regimes": [{"kind": "operating", "pressure": 0.5, "temperature": 100}],
    "flanges": [{"material": "09Г2С"}],
    "bolts": {"type": "stud", "material": "35", "tightening": "torque"},
}


def filled(designation, gasket=None, case=DUTY, **more):
    return catalogue.fill_whole(case | ({"gasket": {"material": gasket}} if gasket else {}), designation, **more)


def diameters(case):
    return case["gasket"]["outer_diameter"], case["gasket"]["inner_diameter"]


@pytest.mark.parametrize(
    ("designation", "pipe", "sizes", "bolts"),
    [
        ("100-40-11-1-B", "", (96, 230, 23, 7, 21, 30), (20, 8, 190)),
        ("2-100-40 ГОСТ 12821", "108x4", (96, 230, 23, 7, 21, 30), (20, 8, 190)),
        ("10-63-11-1-B", "", (8, 100, 16, 3.5, 13, 2 * math.sqrt(8 * 3.5)), (12, 4, 70)),
        ("100-16-01-1-B", "Ø108х4,5 мм", (99, 215, 23, 4.5, None, None), (16, 8, 180)),
        ("150-16-01-1-B", "159*6 ГОСТ 8732-78", (147, 280, 25, 6, None, None), (20, 8, 240)),
        ('4" 300#', "114×8,56", (97.18, 255, 30.2, 8.56, 24.41, 53.8), (19.05, 8, 200)),
        ('4" 300#', "Sch 80", (97.18, 255, 30.2, 8.56, 24.41, 53.8), (19.05, 8, 200)),
        ('4" 300# XS RTJ', "114.3×8.56 SCH 80", (97.18, 255, 30.2, 8.56, 24.41, 53.8), (19.05, 8, 200)),
        ("100-16-01-1-B", "SCH 40", (102.26, 215, 23, 6.02, None, None), (16, 8, 180)),
        (
            "EN 1092-1/11/B1/DN100/PN40/3,6/P245GH",
            "",
            (107.1, 235, 21, 3.6, 13.45, 2 * math.sqrt(107.1 * 3.6)),
            (20, 8, 190),
        ),
        ('4" 300#', "3", (108.3, 255, 30.2, 3, 15, 2 * math.sqrt(108.3 * 3)), (19.05, 8, 200)),
    ],
)
def test_sizes(library, designation, pipe, sizes, bolts):
    case = filled(designation, pipe=pipe)
    for flange in case["flanges"]:
        assert tuple(map(flange.get, SIZES)) == pytest.approx(sizes, abs=0.001)
    assert tuple(map(case["bolts"].get, ("diameter", "count", "circle_diameter"))) == bolts


@pytest.mark.parametrize(
    ("designation", "gasket", "expected"),
    [
        ("100-40-11-1-A", None, (158, 110)),
        ("100-40-11-1-B", SPIRAL, (149, 129)),
        ("100-40-11-1-F", None, (149, 110)),
        ("100-40-11-1-M", None, (149, 129)),
        ("150-200-11-1-B", "паронит", (212, 183)),
        ("1000-16-11-1-B", None, (1110, 1028)),
        ("100-16-01-1-E", None, (149, 110)),
        ('4" 300#', None, (149.4, 127)),
        ('4" 300#', "паронит", (157.2, 114.3)),
        ('4" 300# RTJ', None, (160.36, 138.1)),
        ("100-160-11-1-B", None, (149, 129)),
        ("DN100 PN40 EN 1092-1", None, (162, 114.3)),
        ('2" 900#', None, (85.9, 58.7)),
    ],
)
def test_gaskets(library, designation, gasket, expected):
    assert diameters(filled(designation, gasket, pipe="108×4" if "-01-" in designation else "6")) == expected


def test_a_ring_lies_on_the_mean_diameter_of_its_groove(library):
    case = catalogue.fill(DUTY | {"gasket": {"material": "паронит"}}, "100-63-11-1-J", ring_width=11)
    assert (diameters(case), case["gasket"]["material"]) == ((156, 134), "кольцо из стали 05кп")
    assert catalogue.fill(case, "100-63-11-1-B")["gasket"]["material"] == "паронит"


@pytest.mark.parametrize(
    ("designation", "more", "field", "named"),
    [
        ("100-16-01-1-B", {}, "pipe", "Enter the pipe"),
        ("100-16-01-1-B", {"pipe": "4"}, "pipe", "outer diameter and wall"),
        ("100-16-01-1-B", {"pipe": "159×6"}, "pipe", "does not fit"),
        ("100-16-01-1-B", {"pipe": "108×54"}, "pipe", "under half"),
        ('4" 300#', {"pipe": "108×4"}, "pipe", "114.3"),
        ('4" 300#', {"pipe": "Sch 60"}, "pipe", "no schedule “Sch 60”"),
        ('4" 300#', {"pipe": "6 SCH 80"}, "pipe", "8.56 mm, but 6 mm"),
        ('12" 300# WN RF SCH 10S', {"pipe": "10.31"}, "pipe", "“SCH 10S” in the designation is a wall of 4.57"),
        ("DN450 PN16 EN 1092-1", {"pipe": "8"}, "flanges.0.hub_thickness", "hub"),
        ('3-1/2" 300#', {"pipe": "6"}, "gasket.outer_diameter", "B16.20"),
        ("600-63-11-1-B", {}, "flanges.0.hub_length", "H1"),
        ("1200-63-11-1-B", {}, "bolts.area", "72"),
        ("1000-16-11-1-E", {}, "gasket.outer_diameter", "D4"),
        ("1000-16-11-1-B", {"gasket": SPIRAL}, "gasket.outer_diameter", "D4"),
        ("100-16-11-1-J", {}, "gasket.outer_diameter", "D8"),
        ("100-63-11-1-J", {}, "gasket.outer_diameter", "ring's width"),
        ("100-63-11-1-J", {"gasket": "паронит", "ring_width": 11}, "gasket.material", "Choose a ring"),
        ("100-16-11-1-B", {"case": DUTY | {"cover": {"type": "flat"}}}, "cover.thickness", "thickness"),
    ],
)
def test_a_missing_size_is_asked_for_at_its_field(library, designation, more, field, named):
    with pytest.raises(RefusalError) as refused:
        filled(designation, **more)
    first = refused.value.errors[0]
    assert (first.field, named in str(first.message)) == (field, True)


def test_the_next_class_keeps_the_pipe_and_takes_its_own_blind_flange(library):
    case = filled('4" 300# blind', pipe="6")
    assert [len(case["flanges"]), case["cover"]["thickness"], case["cover"]["material"]] == [1, 30.2, "09Г2С"]
    higher = library.next_ratings(library.flange(case["flanges"][0]["designation"]))
    assert [flange.pressure_class for flange in higher] == [400, 600, 900, 1500, 2500]
    case = catalogue.fill_whole(case, higher[1].named)
    assert catalogue.pipe_of(case) == "114.3×6"
    assert [case["cover"][name] for name in ("outer_diameter", "thickness", "rim_thickness")] == [275, 38.1, 38.1]
    assert catalogue.fill(changed(case, {"cover.thickness": 50}), higher[2].named)["cover"]["thickness"] == 50


@pytest.mark.parametrize("designation", ["100-16-01-1-B-Ст20", '4" 300# 20', "1-1000-2,5-20", "100-40-11-1-B-20"])
def test_a_changed_flange_is_not_standard(library, designation):
    case = filled(designation, pipe="114×6")
    assert catalogue.is_standard(case, 0)
    for path in ("flanges.0.thickness", "flanges.0.inner_diameter", "bolts.count", "flanges.0.material"):
        assert not catalogue.is_standard(changed(case, {path: "09Г2С" if "material" in path else 40}), 0), path


def test_the_hubs_outside_the_method_are_as_many_as_a_separate_script_counts(library):
    rows = [row for row in library.all_flanges() if row.catalogue == "33259" and row.type == "weld_neck"]
    steep = [
        row for row in rows if row.hub_length and row.hub_thickness - row.shell_thickness > 0.4001 * row.full_hub_length
    ]
    wide = [row for row in rows if row.outer_diameter > 5 * row.inner_diameter]
    thin = [row for row in rows if 8 * row.thickness < row.outer_diameter - row.inner_diameter]
    assert list(map(len, (steep, wide, thin))) == [73, 29, 16]


EN_WITHOUT_AREA = ("350/PN 40", "400/PN 25", "450/PN 25", "500/PN 25", "500/PN 40", "600/PN 16", "600/PN 40")


def pipe_for(row):
    return f"{row.pipe_diameter}×{max(3, round(row.pipe_diameter / 12))}" if row.needs_pipe else ""


def test_every_pipe_flange_is_calculated_or_names_what_it_lacks(library):
    rows, refused = [row for row in library.all_flanges() if row.is_pipe_flange], {}
    for row in rows:
        try:
            case = catalogue.fill_whole(DUTY, row.named, library, pipe=pipe_for(row))
            assert calculate(case, record=False, library=library).result.values["flange1.standard"] == 1
        except RefusalError as error:
            refused[row.designation.removeprefix("Фланец ").partition(" ГОСТ")[0]] = error.errors[0].field
    assert len(rows) == 293 + 123 + 80
    assert refused == {
        "600-63-11-1-B": "flanges.0.hub_length",
        "1200-63-11-1-B": "bolts.area",
        **{f"EN 1092-1/11/B1/DN 450/PN {n}": "flanges.0.hub_thickness" for n in (16, 40)},
        # Table Д.1 has no M33, M39 or M45.
        **{f"EN 1092-1/11/B1/DN {size}": "bolts.area" for size in EN_WITHOUT_AREA},
        **{f"NPS 3-1/2 Class {n} WN RF ASME B16.5": "gasket.outer_diameter" for n in (150, 300, 600)},
    }


@given(st.data(), st.sampled_from(["smooth", "male_female", "tongue_groove"]), st.floats(0.1, 10))
def test_a_named_flange_gives_the_result_of_its_sizes_typed_in(library, data, face, pressure):
    row = data.draw(st.sampled_from([row for row in library.all_flanges(face=face) if row.is_pipe_flange]))
    named = catalogue.fill(changed(DUTY, {"regimes.0.pressure": pressure}), row.named, library, pipe=pipe_for(row))
    typed = named | {"flanges": [{**flange, "designation": ""} for flange in named["flanges"]]}
    try:
        expected = calculate(typed, record=False, library=library).result
    except RefusalError:
        # Outside clause 4.2 only a catalogue flange is calculated, so there is nothing to compare with.
        reject()
    result = calculate(named, record=False, library=library).result
    figures = {(one.key, one.value, one.limit) for one in result.checks}
    assert figures >= {(one.key, one.value, one.limit) for one in expected.checks if not one.rule}


@pytest.mark.parametrize("face", ["smooth", "male_female", "tongue_groove", "ring_groove"])
def test_the_proposed_gasket_lies_on_its_seat(library, face):
    tried = 0
    for row in library.all_flanges(face=face)[::3]:
        case = catalogue.fill(DUTY, row.named, library, pipe=pipe_for(row), ring_width=row.seat.ring_width)
        if not catalogue.gaps(case, library):
            checks = run(resolve(parse(case), library)).checks
            assert not [one.key for one in checks if one.failed and one.key.startswith(SEAT_RULES)], row.designation
            tried += 1
    assert tried > 30


def test_a_schedule_in_a_cases_designation_is_not_dropped(library):
    case = changed(filled('12" 300#', pipe="10.31"), {"flanges.0.designation": '12" 300# SCH 10S'})
    with pytest.raises(RefusalError, match="“SCH 10S” in the designation is a wall of 4"):
        calculate(case)


def test_a_word_that_only_looks_like_a_steel_is_refused_beside_another_steel(library):
    case = filled('4" 300# NACE0175', pipe="6")
    assert "“NACE0175”" in str(catalogue.gaps(changed(case, {"flanges.0.material": "20"}))[0].message)


@pytest.mark.parametrize(
    ("old", "material", "new", "expected"),
    [
        ("100-16-11-1-B", "паронит", '4" 150#', SPIRAL),
        ('4" 150#', SPIRAL, "100-16-11-1-B", "паронит"),
        ("100-16-11-1-B", "фторопласт-4", '4" 150#', "фторопласт-4"),
        ("100-16-11-1-B", "фторопласт-4", '4" 600#', SPIRAL),
        ("100-16-11-1-B", SPIRAL, "100-25-11-1-B", SPIRAL),
        ("100-16-11-1-B", "паронит", "100-160-11-1-B", SPIRAL),
        ("100-16-11-1-B", "паронит", "100-63-11-1-E", "паронит"),
    ],
)
def test_another_flange_keeps_only_a_chosen_gasket_that_suits_it(library, old, material, new, expected):
    case = without_stale_material(filled(old, material, pipe="6"), library.flange(old), library.flange(new), library)
    assert catalogue.fill(case, new, pipe="6")["gasket"]["material"] == expected
