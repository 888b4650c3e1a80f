"""What a standards checker looks for in a report, new or made from a result of an earlier release."""

import dataclasses
import gzip
import json
import re
import sqlite3
import zlib
from contextlib import closing

import pytest

from calculations.engine.storage import load_result
from calculations.kinds import all_kinds
from projects.reports.document import Part
from projects.reports.embedded import read_cases
from projects.reports.figures import figures_of
from projects.reports.signatures.reading import read_signatures
from projects.reports.signing import sign
from tests.fixtures.make import FOLDER
from tests.projects.reports.support import (
    assert_within_frames,
    blocks,
    example,
    example_data,
    pages,
    part_of,
    pdf_of,
    unsearched,
    verdict_case,
    with_test,
    word_boxes,
    words_of,
)
from tests.support import ROOT

pytestmark = pytest.mark.usefixtures("library")

EXAMPLES = [name for kind in all_kinds() for name in kind.examples]
VERDICTS = sorted(path.stem for path in (ROOT / "tests" / "verdicts").glob("*.json") if path.stem != "expected")
PROGRAM_WORDS = re.compile(
    r"выберите|нажмите|введите|скан[ае]?\b|по умолчанию|недоступ|127\.0\.0\.1|localhost|языков\w+ модел"
    r"|открыт\w+ программ|независимых программ|\bполе «|\nто же\b|\bто же[,:]|Оценивать соединение",
    re.IGNORECASE,
)
ENGLISH_PROGRAM_WORDS = re.compile(
    r"model-written|language model|(open|independent) program|\b(click|button|tick)\b|\bChoose |\bEnter |the field “"
    r"|The same, continued|Judge the joint by|\b[a-z]{3,}_[a-z]{4,}\b"
)
CITATION = re.compile(r"(?:ГОСТ Р|ГОСТ|РД|ОСТ|ПНАЭ|СТ ЦКБА|ASME|EN) [\w.-]*\d")


@pytest.fixture
def release(request, tmp_path):
    """Ask a question of the database that a release left: 1.0.0, unless the test names another."""
    folder = FOLDER / getattr(request, "param", "1.0.0")
    (tmp_path / "old").write_bytes(gzip.decompress((folder / "zatvor.sqlite3.gz").read_bytes()))
    with closing(sqlite3.connect(tmp_path / "old")) as database:
        yield lambda question: database.execute(question).fetchall()


def check_wording(part, **options):
    if part.figures is None:
        part = dataclasses.replace(part, figures=figures_of(part, options.get("full", False)))
    assert [found[0] for found in ENGLISH_PROGRAM_WORDS.finditer(words_of(blocks(part, **options)))] == []
    text, _title, listed = words_of(blocks(part, language="ru", **options)).partition("Ссылочные нормативные документы")
    assert PROGRAM_WORDS.findall(text) == []
    cited = set(CITATION.findall(text))
    assert cited
    assert [document for document in cited if document not in listed] == []
    assert ("⌊" in text.partition("5 Заключение")[0]) == ("округление вниз до целого" in text)
    return text


@pytest.mark.parametrize(
    ("name", "full"), [*((name, False) for name in EXAMPLES), ("flange_flat", True), ("seal_sizing", True)]
)
def test_a_report_has_none_of_the_program_s_words_and_lists_what_it_cites(name, full):
    check_wording(example(name), full=full)


def test_so_has_a_joint_with_its_test():
    check_wording(part_of(with_test()))


@pytest.mark.parametrize("name", VERDICTS)
def test_so_has_a_joint_that_fails_or_has_reservations(name):
    check_wording(unsearched(verdict_case(name)))


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"], indirect=True)
def test_so_have_the_results_that_earlier_releases_stored(release):
    for case, packed in release("SELECT resolved_json, packed_result FROM projects_revisioncontent"):
        text = check_wording(Part(load_result(json.loads(zlib.decompress(packed))), json.loads(case)))
        assert "Наибольшее допускаемое давление" in text


@pytest.mark.parametrize("name", ["flange_standard", "flange_cover", "flange_loose", "seal_sizing", "valve_nuclear"])
def test_a_joint_with_its_test_takes_at_most_15_sheets(name):
    data = example_data(name)
    if [regime.get("kind", "operating") for regime in data.get("regimes", [])] == ["operating"]:
        data = with_test(data, 1.4 * data["regimes"][0]["pressure"])
    pdf = pdf_of(part_of(data), language="ru")
    assert len(pages(pdf)) <= 15
    assert not re.search(r" (the|of|and) ", " ".join(pages(pdf)))
    assert_within_frames(pdf)


def test_each_signer_s_surname_and_date_enter_the_title_block_as_they_sign(signed, approved):
    def row(pdf, top):
        return [word for word, left, y, _right, _bottom in word_boxes(pdf)[1] if 37 < left < 85 and top < y < top + 5]

    surname, *_mark, date = row(signed, 267)
    assert surname == "Инженер"
    assert re.fullmatch(r"\d\d\.\d\d\.\d\d", date)
    assert row(signed, 272) == row(signed, 287) == []
    assert [row(approved, top)[0] for top in (267, 272, 287)] == ["Инженер", "Проверяющий", "Утверждающий"]


def test_a_half_signed_report_of_release_1_0_0_is_completed_and_restores_its_case(release, people, monkeypatch):
    [(whole, size)] = release(
        "SELECT pdf, pdf_size FROM projects_issuedreport, projects_signature WHERE step = 'developed'"
    )
    # Its first signer's key is not this installation's.
    monkeypatch.setattr("projects.reports.signing._require_verified", lambda *_: None)
    pdf = sign(sign(whole[:size], user=people[1], step="checked"), user=people[2], step="approved")
    reading = read_signatures(pdf)
    assert ([found.fault for found in reading.signatures], reading.faults) == (["", "", ""], [])
    assert "Утверждающий" in pages(pdf)[0]
    assert read_cases(pdf)[0]["kind"] == "flange_joint"
