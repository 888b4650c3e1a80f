"""A report as a checker reads it: what its verdict rests on, its order, its tables and its sources."""

import dataclasses
import json
import re

import pytest
from django.utils import translation

from calculations.engine.result import Reservation
from calculations.engine.text import FixedText
from calculations.kinds import method_of
from calculations.services import parse, run
from projects.reports.content.blocks import Equation, Paragraph, Table, Title, Verdict
from projects.reports.content.report import compose
from projects.reports.content.wording import caption
from projects.reports.document import Order, Part
from projects.reports.figures import figures_of
from tests.projects.reports.support import (
    HEADING,
    blocks,
    example,
    example_data,
    pages,
    part_of,
    pdf_of,
    sample,
    table,
    unsearched,
    verdict_case,
    with_test,
    words_of,
)
from tests.support import case

pytestmark = pytest.mark.usefixtures("library")

RATED = "sound/nps_3_class_150"


def three_regimes(data):
    steaming = {"kind": "operating", "pressure": 1.0, "temperature": 100, "bending_moment": 5e6}
    return with_test({**data, "regimes": [*data["regimes"], steaming]}, 2.5)


def rows(found, title):
    return {words_of([Paragraph(row.cells[0])]): row.cells[1:] for row in table(found, title).rows}


def test_stored_figures_are_only_formatted(monkeypatch):
    part = part_of(three_regimes(case("flange_coursework_99")))
    stored = dataclasses.replace(part, figures=json.loads(json.dumps(figures_of(part, False, True))))
    fresh = words_of(blocks(part, compare_codes=True))
    monkeypatch.setattr("calculations.engine.sheet.Sheet.calc", lambda *_, **__: pytest.fail("calculated"))
    assert words_of(blocks(stored, compare_codes=True)) == fresh
    assert "Greatest external loads" in fresh
    assert "Наибольшее допускаемое давление" in words_of(blocks(stored, language="ru", compare_codes=True))


def test_an_issued_report_s_figures_are_kept():
    part = example("valve_general")
    figures = figures_of(part, False)
    figures["capacity"]["greatest"][0]["pressure"] = 12.34
    issued = dataclasses.replace(part, figures=figures)
    copy = dataclasses.replace(issued, figures=figures_of(issued, False))
    assert table(blocks(copy), "Greatest allowable pressure").rows[0].cells[3] == "12.34"


def test_a_rated_joint_gets_a_short_report_that_does_not_claim_the_code():
    part = part_of(verdict_case(RATED))
    found = blocks(part)
    task, _title, conclusion = words_of(found).partition("5 Conclusion")
    for words in (task.partition("2 Sketch")[0], conclusion.partition("Annex A")[0], pages(pdf_of(part))[0]):
        assert "rating" in words
        assert "requirements of ASME" not in words
    assert not [block for block in found if isinstance(block, Equation) and block.clause.startswith("cl.")]
    # Its bolts are too few by the code, which the verdict neither hides nor counts.
    assert float(rows(found, "Checks that are not required")["Section of the bolts, mm²"][-1]) > 1
    assert [name for name in rows(found, "Tightening of the bolts") if name.startswith("Torque")][3:]
    assert "2-7" in words_of(blocks(dataclasses.replace(part, figures={}), Equation, full=True))


def test_a_calculated_joint_names_its_code_and_not_the_program_s_rules_as_its_basis():
    [verdict] = blocks(unsearched(example_data("asme_weld_neck")), Verdict)
    assert "The verdict rests on the calculation by ASME VIII-1." in verdict.details


def test_an_empty_window_is_a_warning_and_not_a_footnote():
    part = example("flange_flat")
    figures = figures_of(part, False)
    card = figures["capacity"]["cards"][0][1]
    card["most"]["total"] = card["least"]["total"] / 2
    card["notes"].insert(0, {"ru": "Диапазон пуст.", "en": "No load suits."})
    assert Paragraph("No load suits.", "alarm") in blocks(dataclasses.replace(part, figures=figures))


def test_a_tensioner_has_its_load_and_no_torque():
    data = verdict_case(RATED)
    data["bolts"]["tightening"] = "tensioner"
    data["regimes"][0]["pressure"] = 0.5
    printed = words_of(blocks(part_of(data))).partition("5 Conclusion")[2]
    assert "tensioner" in printed
    assert "Torque," not in printed


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("name", ["flange_standard", "asme_weld_neck", "en1591_cover"])
def test_one_regime_is_finished_before_the_next(name, full):
    data = example_data(name)
    found = blocks(unsearched(three_regimes({**data, "regimes": data["regimes"][:1]})), full=full)
    titles = [block.words for block in found if isinstance(block, Title)]
    groups = [row.cells[0] for row in table(found, "All checks" if full else "Each check").rows if len(row.cells) == 1]
    for names in (titles, groups):
        numbers = [number for name in names for number in re.findall(r"Regime (\d)", name)]
        assert numbers
        assert re.fullmatch(r"1*2*3*" if full or names is groups else r"(1*2*|2*1*)3*", "".join(numbers))


def test_each_further_part_of_a_table_is_headed_as_its_continuation():
    found = blocks(unsearched(with_test()), Table, language="ru")
    first = table(found, "Величины в остальных")
    parts = [block for block in found if block.continues and block.number == first.number]
    with translation.override("ru"):
        assert {caption(block) for block in parts} == {f"Продолжение таблицы {first.number}"}


def cited(data):
    return words_of([table(blocks(unsearched(data)), "Input data that the reservations cite")])


def test_a_waiver_s_reason_is_among_the_inputs():
    assert "протокол 17" in cited(verdict_case("cold_steel_waived"))


def test_so_is_an_input_that_the_code_leaves_out():
    data = example_data("asme_weld_neck")
    data["fatigue"] = {"assemblies": 123, "cycles": 4567}
    assert re.search(r"\n123\n.*\n4567$", cited(data))


def test_so_is_a_gasket_s_limit():
    data = case("flange_coursework_99")
    data["gasket"] |= {"material": "паронит", "thickness": 5}
    assert "greatest thickness that its figures cover, mm\n3" in cited(data)


def test_the_talk_of_an_earlier_release_is_reworded():
    old = {
        "ru": "Поле «Циклы» задано, но расчёт по ASME VIII-1 его не учитывает. Открытые программы по ГОСТ 34233.4.",
        "en": "Open programs for GOST 34233.4-2017.",
    }
    part = sample(limit=400)
    result = dataclasses.replace(part.result, reservations=(Reservation("reading", FixedText(old)),))
    printed = words_of(blocks(dataclasses.replace(part, result=result), language="ru"))
    assert "Расчёт по ASME VIII-1 не учитывает исходные данные «Циклы». Опубликованные реализации" in printed
    assert "github.com/Alexander272/sealur" in printed


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("asme_weld_neck", "Pressure Vessel Engineering"),
        ("en_flat", "fjodor069/prjFlange"),
        ("en1591_cover", "spechub/Hets-lib"),
        ("flange_cover", "darkbgit/Calculate"),
        ("gost_2017_exchanger", "Alexander272/sealur"),
    ],
)
def test_the_references_name_what_stands_for_an_unread_text(name, source):
    part = unsearched(example_data(name))
    assert source in words_of(blocks(part)).partition("Referenced documents")[2]
    assert source in words_of(blocks(part, language="ru")).partition("Ссылочные нормативные документы")[2]


@pytest.mark.parametrize("name", ["asme_flat_cover", "en_external_loads", "en1591_weld_neck"])
def test_a_joint_with_its_own_data_cites_no_gost(name):
    data = case(name)
    data["bolts"].setdefault("area", 225)
    printed = words_of(blocks(part_of(data))).partition("Referenced documents")[0]
    # EN 1591-1 has no parts' temperatures and no pitches, and takes them from these two tables.
    assert [line for line in re.findall(r".*GOST.*", printed) if not re.search(r"В\.1|Д\.1", line)] == []
    assert name.startswith("en1591") or "GOST" not in printed


def test_an_english_report_names_the_materials_in_english():
    data = {**verdict_case("sound_joint"), "title": "Nozzle"}
    data["regimes"] = [{**regime, "name": "Service"} for regime in data["regimes"]]
    data["bolts"]["material"] = "35Х"
    for flange in data["flanges"]:
        flange |= {"material": "09Г2С", "designation": ""}
    printed = words_of(blocks(part_of(data)))
    assert {"paronite", "09G2S (09Г2С)", "35KH (35Х)"} <= set(printed.splitlines())
    assert re.findall(r"[А-я]{5,}", printed) == []


def test_the_edition_of_2017_says_once_whose_numbers_it_has_and_names_who_confirmed_it():
    data = part_of(example_data("gost_2017_exchanger")).case
    answer = {"is_right": True, "person": "A. Petrova", "day": "2026-03-01"}
    data["confirmations"] = {
        "answers": {point.key: answer for point in method_of(data).points},
        "provenance": {"source": "office", "status": "confirmed"},
    }
    printed = words_of(blocks(Part(run(parse(data), record=True), data, figures={})))
    assert printed.count("numbers of 2007") == 1
    assert "clauses are those of GOST 34233.4" not in printed
    assert "A. Petrova, 2026-03-01" in printed.partition("5 Conclusion")[2]


def test_a_project_s_title_page_names_the_failing_calculations_by_their_sections():
    parts = [sample(limit=400, title="Sound"), sample(title="Weak lid"), sample(limit=400), sample(title="Thin hub")]
    with translation.override("en"):
        titles = [title.label for title in compose(Order(parts, HEADING, "en")).contents]
    assert {"3 Weak lid", "5 Thin hub"} <= set(titles)
    page = pages(pdf_of(*parts))[0]
    for words in ("See sections 3, 5.", "Section 3. “Weak lid” does NOT pass.", "Section 5. “Thin hub”"):
        assert words in page
