"""The verdict is the same, with its reservations, wherever a document states it."""

import dataclasses
import io

import docx
import pytest

from calculations.engine.result import Reservation
from calculations.engine.text import FixedText
from calculations.engine.verdict import judgement
from projects.rechecks.finding import Finding
from projects.reports.content.blocks import Verdict
from projects.reports.rendering import render_docx
from tests.projects.reports.support import HEADING, assert_within_frames, blocks, pages, pdf_of, sample, table, words_of

pytestmark = pytest.mark.django_db

WAIVER = {"steel_cold": "impact tested at −50 °C"}
WEAKENED = Finding("fail", True, (FixedText("Steel 20 was changed"),))


def word_text(*parts, summary=False):
    content = render_docx(parts, HEADING, language="en", summary=summary, in_process=True)
    return "".join(docx.Document(io.BytesIO(content)).element.xpath("//w:t/text()"))


def statements(*parts):
    """The title page, the conclusion and the summary, of the PDF and of the Word file."""
    sheets, word = pages(pdf_of(*parts)), word_text(*parts)
    return [
        sheets[0],
        " ".join(sheets).rpartition(" Conclusion ")[2],
        " ".join(pages(pdf_of(*parts, summary=True))),
        word.partition("Contents")[0],
        word.rpartition(" Conclusion")[2],
        word_text(*parts, summary=True),
    ]


@pytest.mark.parametrize("others", [[], [sample(limit=400)]])
def test_a_waiver_and_its_reason_stand_inside_the_verdict(others):
    for text in statements(sample(limit=400, cold=True, waivers=WAIVER), *others):
        assert "PASSES WITH RESERVATIONS" in text
        assert "impact tested at −50 °C" in text


@pytest.mark.parametrize("others", [[], [sample(limit=400)]])
def test_an_overturned_pass_is_never_stated_as_a_pass(others):
    for text in statements(dataclasses.replace(sample(limit=400), finding=WEAKENED), *others):
        assert "no longer passes" in text
        assert "Steel 20 was changed" in text
        assert "PASSES" not in text


def test_failed_checks_are_counted_as_everywhere_else():
    part = sample(rows=3, cold=True)
    assert (judgement(part.result).failed, judgement(part.result).total) == (4, 4)
    assert "Checks that fail: 4 of 4" in pages(pdf_of(part))[0]


def test_the_program_s_rules_stand_apart_and_say_where_they_come_from():
    found = blocks(sample(limit=400, cold=True))
    assert "Lowest temperature" not in words_of([table(found, "Each check")])
    rules = words_of(found).partition("The program's own rules\n")[2].partition("Conclusion")[0]
    assert "follow common practice, and are not requirements of a standard" in rules
    assert "Too cold" in rules
    assert next(block for block in found if isinstance(block, Verdict)).standing == "fail"


def test_many_long_reservations_keep_to_the_title_page_and_all_reach_the_conclusion():
    part = sample(limit=400)
    many = tuple(Reservation("reading", FixedText(f"Doubt {n}. " + "word " * 100)) for n in range(20))
    pdf = pdf_of(dataclasses.replace(part, result=dataclasses.replace(part.result, reservations=many)))
    assert_within_frames(pdf)
    first, *others = pages(pdf)
    assert "in the conclusion of the calculation: 17" in first
    assert all(f"Doubt {n}." in " ".join(others) for n in range(20))
