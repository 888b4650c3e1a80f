"""What a report says, read from its blocks."""

import dataclasses
import math
import re

import pytest
from django.utils import translation

from calculations.engine import maths
from calculations.engine.layout import Fence, Fraction, Literal, Row
from calculations.engine.printing import as_text
from calculations.engine.storage import dump_result, load_result
from calculations.kinds import all_kinds
from projects.rechecks.finding import Finding
from projects.reports.content import digits
from projects.reports.content.blocks import Equation, Figure, Paragraph, Table, Title
from projects.reports.typeset.formulas import break_lines, formula
from tests.projects.reports.support import (
    blocks,
    example,
    example_data,
    pages,
    part_of,
    pdf_of,
    table,
    unsearched,
    with_test,
    words_of,
)
from tests.support import case

pytestmark = pytest.mark.usefixtures("library")

EXAMPLES = [name for kind in all_kinds() for name in kind.examples]


def computed(node):
    """Work out a printed line as a checker would, from its characters."""
    line = as_text(node).replace("\xa0", "").replace("°", "")
    line = re.sub(r"([\d.]+·10\^\([^)]*\))", r"(\1)", line)
    while "|" in line:
        line = re.sub(r"\|([^|]*[\d)])\|", r"abs(\1)", line)
    for printed, code in zip(
        "·−^;{}⌊⌋⌈⌉π√", [*"*-", "**", *",()", "floor(", ")", "ceil(", ")", "pi", "sqrt"], strict=True
    ):
        line = line.replace(printed, code)
    return eval(line, {name: getattr(maths, name) for name in maths.__all__})


def test_the_sections_follow_the_usual_order():
    titles = [title.label for title in blocks(example("flange_flat"), Title) if title.level == 1]
    assert titles == [
        "1 The task",
        "2 Sketch",
        "3 Input data",
        "4 Calculation",
        "5 Conclusion",
        "Annex A (obligatory). Assumptions and limits of the calculation",
        "Referenced documents",
        "Sheet of changes",
    ]


def test_the_task_names_the_vessel_the_medium_and_the_duty():
    part = dataclasses.replace(part_of(with_test()), vessel="Separator S-1", medium="hydrogen")
    task = words_of(blocks(part)).partition("2 Sketch")[0]
    for words in ("Separator S-1", "hydrogen", "p = 1.9 MPa", "t = 300 °C", "p = 2.9 MPa"):
        assert words in task


@pytest.mark.parametrize("full", [False, True])
def test_every_table_and_figure_is_numbered_and_referred_to_before_it_stands(full):
    found = blocks(example("flange_loose"), full=full)
    for kind, word in ((Table, "table"), (Figure, "figure")):
        captioned = [block for block in found if isinstance(block, kind) and block.caption]
        assert [block.number for block in captioned] == list(range(1, len(captioned) + 1))
        for block in captioned:
            assert re.search(rf"{word} {block.number}\b", words_of(found[: found.index(block)]).lower())


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_full_form_prints_every_check_and_each_of_its_lines_recomputes(name):
    # An overturned result gets no searches, which would take most of the time.
    part = dataclasses.replace(example(name), finding=Finding("fail", True))
    found = blocks(part, full=True)
    rows = table(found, "All checks").rows
    assert sum(len(row.cells) > 1 for row in rows) == sum(not check.rule for check in part.result.checks)
    equations = [block for block in found if isinstance(block, Equation)]
    worked = [equation.sides[-2:] for equation in equations if len(equation.sides) == 4]
    assert worked
    for numbers, result in worked:
        printed = computed(Literal(re.split(r"\xa0(?!\d{3})", as_text(result))[0]))
        assert computed(numbers) == pytest.approx(printed, rel=1.001e-3), as_text(numbers)
    # No line has to be set smaller to fit.
    lines = [line for equation in equations for line in break_lines(equation.sides, 10, 470)]
    assert max(formula(line, 10).width for line in lines) <= 470


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_short_form_works_every_formula_once_and_drops_no_number(name):
    part = example(name)
    found = blocks(part)
    clauses, printed = {block.clause for block in found if isinstance(block, Equation)}, words_of(found)
    # A rated joint's code is only tabulated.
    for step in (step for step in part.result.steps if not part.result.sections[step.section].is_aside):
        if step.expression and step.expression[0] != "argument":
            assert any(step.clause in clause for clause in clauses)
        if step.clause.startswith("F.") and step.kind == "constant":
            continue
        with translation.override("en"):
            assert as_text(digits.value_of(step)).replace("\xa0", " ") in printed, step


@pytest.mark.parametrize(
    ("value", "printed"), [(484906.3, "484 900"), (1064.5, "1064.5"), (1 / 3, "0.3333"), (math.pi * 1e-8, "3.142·10⁻⁸")]
)
def test_only_an_exact_number_has_more_than_four_digits(value, printed):
    with translation.override("en"):
        assert digits.figure(value).replace("\xa0", " ") == printed


def test_the_case_in_service_is_worked_even_where_the_test_governs():
    part = part_of(with_test(pressure=4.5))
    assert part.result.governing.key.startswith("regime2.")
    found = blocks(part)
    [load] = [block for block in found if isinstance(block, Equation) and block.clause == "(11)"]
    assert as_text(load.sides[2]).endswith("·1.9")
    # 0.785 · 1064.5² · 4.5
    assert "4 003 000" in words_of(found)


def test_the_conclusion_gives_the_duty_the_greatest_pressure_and_the_tightening():
    found = blocks(part_of(case("flange_coursework_99")))
    conclusion = words_of(found).partition("5 Conclusion")[2].partition("Annex A")[0]
    assert "p = 1.9 MPa" in conclusion
    assert "Greatest allowable pressure" in conclusion
    least = {row.cells[0]: float(row.cells[1]) for row in table(found, "Tightening of the bolts").rows}
    # 0.3 · P · 24 mm / 52 studs
    assert next(torque for name, torque in least.items() if "dry" in name) == pytest.approx(
        0.3 * least["Load of all bolts, kN"] * 24 / 52, 1e-3
    )


def test_each_regime_has_its_greatest_pressure_and_one_that_exceeds_it_stands_out():
    data = case("flange_coursework_99")
    data["regimes"][0]["pressure"] = 1
    data = with_test(data, 6)
    rows = table(blocks(part_of(data), full=True), "Greatest allowable pressure").rows
    assert [(row.cells[2], row.tone) for row in rows] == [("1", "plain"), ("6", "alarm")]
    for factor, passes in ((1, True), (1.001, False)):
        data["regimes"] = [{**data["regimes"][0], "pressure": float(rows[0].cells[3]) * factor}]
        assert part_of(data).result.passed == passes


def test_a_joint_with_external_loads_gets_the_chart_of_loads():
    data = case("flange_coursework_99")
    assert len(blocks(part_of(data), Figure)) == 1
    data["regimes"][0]["bending_moment"] = 5e6
    found = blocks(part_of(data))
    assert table(found, "Greatest external loads").rows[0].cells[1] == "5"
    assert any(isinstance(block, Figure) and "external loads" in block.caption for block in found)


def test_a_stored_result_prints_as_the_fresh_one():
    fresh = example("flange_tubesheet")
    stored = dataclasses.replace(fresh, result=load_result(dump_result(fresh.result)))
    assert blocks(stored, language="ru") == blocks(fresh, language="ru")


def test_stored_figures_are_printed_and_nothing_new_contradicts_them():
    part = example("valve_general")
    first, *others = part.result.checks
    older = dataclasses.replace(part.result, checks=(first._replace(value=1234.5), *others))
    printed = words_of(blocks(dataclasses.replace(part, result=older), full=True))
    assert "1234.5" in printed
    assert "do not reproduce" in printed
    assert "Greatest allowable pressure" not in printed


def test_inline_strengths_under_a_record_s_name_are_shown_as_the_author_s():
    data = part_of(case("flange_coursework_99")).case
    steel = data["flanges"][0]["material"]
    steel["allowable_stress"] = {t: 1.2 * stress for t, stress in steel["allowable_stress"].items()}
    found = blocks(part_of(data))
    # 1.2 · 134 MPa
    [row] = [row for row in table(found, "Reference values").rows if words_of([Paragraph(row.cells[2])]) == "160.8"]
    assert "given by the author" in row.cells[3]
    assert "GOST" not in row.cells[3]


def test_the_summary_of_a_valve_gives_its_loads():
    [page] = pages(pdf_of(example("valve_general"), summary=True))
    # π/4 · 200² · 9.45 + π · 200 · 10 · 2.5 · 9.45 N
    assert "445.3" in page


def test_many_regimes_do_not_crowd_the_bolts_out_of_the_summary():
    data = case("flange_coursework_99")
    data["regimes"] *= 10
    [page] = pages(pdf_of(part_of(data), summary=True))
    assert "Bolts or studs:" in page


@pytest.mark.parametrize(("thickness", "referred"), [(47, True), (47.001, False)])
def test_only_an_equal_flange_is_referred_to_its_twin(thickness, referred):
    data = case("flange_weld_neck")
    data["flanges"][1]["thickness"] = thickness
    twins = [
        block.content for block in blocks(part_of(data), Paragraph, full=True) if "the same as in" in block.content
    ]
    assert any("stresses and rotation" in words for words in twins) == referred


def test_a_broken_formula_repeats_its_signs_and_keeps_its_meaning():
    terms = Row(tuple(Literal(item) for item in ("1111", " + ", "2222", " − ", "3333", " + ", "4444")))
    product = Row((Fraction(terms, Literal("7")), Literal("·"), Fence("(", Literal("88888"), ")")))
    lines = [as_text(line) for line in break_lines([Literal("x"), product], 10, 75)]
    assert len(lines) > 2
    rejoined = re.sub(r" ([=+−×/])\n\1 ", r"\1", "\n".join(lines)).replace(" ", "").replace("×", "·")
    assert rejoined == "x=((1111+2222−3333+4444)/7)·(88888)"


def test_a_sized_seal_has_a_table_of_its_sizes_and_lists_the_rules_that_it_cites():
    part = example("seal_sizing")
    found = blocks(part)
    sizes = {row.cells[0]: row.cells[2:] for row in table(found, "Sizes of the joint").rows}
    # GOST 26303-84, annex 2, table 1, for 1200 mm.
    assert ["100", "calculated"] in sizes.values()
    annex = words_of(found).partition("Annex A (")[2]
    cited = {step.clause for step in part.result.steps if step.clause.startswith("Z.")}
    assert [rule for rule in cited if f"\n{rule}. " not in annex] == []


def test_another_code_has_its_own_symbols_and_says_where_its_formulas_came_from():
    found = blocks(example("asme_weld_neck"))
    assert [block.clause for block in found if isinstance(block, Equation) and "GOST" in block.clause] == []
    printed = words_of(found)
    assert "W_m1" in printed
    assert not re.search("[а-я]", "".join(as_text(block.sides[0]) for block in found if isinstance(block, Equation)))
    assert printed.count("independent implementations") == 1


def test_the_comparison_of_codes_goes_in_when_asked_for_and_shows_a_refusal():
    part = example("flange_loose")
    assert "Comparison of codes" not in words_of(blocks(part))
    compared = table(blocks(part, compare_codes=True), "Comparison of codes")
    verdicts = {column.title: cell for column, cell in zip(compared.columns, compared.rows[0].cells, strict=True)}
    assert verdicts["GOST R 52857.4-2007"].startswith("Passes")
    assert verdicts["ASME VIII-1"] == "Not calculated"


def test_a_pipe_flange_is_standard_until_a_size_changes_and_a_failing_one_gets_its_cures():
    data = example_data("flange_pipe")
    assert data["flanges"][0]["designation"] in words_of(blocks(part_of(data)))
    data["regimes"][0]["pressure"] = 10
    assert re.search("passes with any one of these|No other gasket", words_of(blocks(part_of(data))))
    for flange in data["flanges"]:
        flange["hub_length"] += 10
    assert data["flanges"][0]["designation"] not in words_of(blocks(part_of(data))).partition("Annex A (")[0]


@pytest.mark.parametrize("name", ["asme_weld_neck", "en1591_leak_class", "flange_fatigue", "seal_sizing"])
def test_each_line_in_us_units_recomputes(name):
    found = blocks(unsearched(example_data(name)), Equation, full=True, us_units=True)
    for equation in (equation for equation in found if len(equation.sides) >= 4):
        is_converted = "worked in SI" in equation.caption and len(equation.sides) == 5
        numbers, result = equation.sides[2:4]
        if is_converted or "worked in SI" not in equation.caption:
            printed = computed(Literal(re.split(r"\xa0(?!\d{3})", as_text(result))[0]))
            assert computed(numbers) == pytest.approx(printed, rel=1.001e-3), as_text(numbers)
        assert not as_text(equation.sides[-1]).endswith(("\xa0mm", "MPa", "\xa0N", "\xa0°C"))


def test_us_units_reach_the_inputs_the_checks_and_the_conclusion():
    part = example("asme_weld_neck")
    si, us = (blocks(part, us_units=us_units) for us_units in (False, True))
    # 1.6 MPa, 200 °C, 740 mm; and 2.52·√6.5 mm, whose constant holds only in millimetres.
    for words in ("P = 232.06 psi", "392 °F", "29.134", "2.52·√(6.5)\n6.425 mm\n0.2529 in", "Load of all bolts, lbf"):
        assert words in words_of(us)
    greatest = [float(table(found, "Greatest allowable pressure").rows[0].cells[3]) for found in (si, us)]
    assert greatest[1] == pytest.approx(145.04 * greatest[0], rel=1e-3)
    utilisations = [[row.cells[-2:] for row in table(found, "Each check").rows] for found in (si, us)]
    assert utilisations[0] == utilisations[1]


def test_a_least_temperature_that_does_not_decide_is_still_worked_in_si():
    found = blocks(unsearched(case("flange_coursework_99")), Equation, us_units=True)
    flange = next(block for block in found if block.caption.startswith("Temperature of flange 1"))
    assert [as_text(side) for side in flange.sides[-2:]] == ["300\xa0°C", "572\xa0°F"]
