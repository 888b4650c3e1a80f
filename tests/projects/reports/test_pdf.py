import dataclasses
import io
import math
import re
import sys

import pytest
import segno
from PIL import Image
from pypdf import PdfReader, PdfWriter

from calculations.engine.refusal import RefusalError
from projects.reports.embedded import read_cases
from projects.reports.models import Organisation
from projects.reports.pdf.pango import require_pango
from projects.reports.rendering import RenderError, render_pdf, verification_address
from tests.projects.reports.support import (
    HEADING,
    MARKUP,
    assert_within_frames,
    pages,
    pdf_of,
    poppler,
    sample,
    word_boxes,
)

pytestmark = pytest.mark.django_db


def test_a_worker_renders_in_the_language_asked_for():
    text = " ".join(pages(render_pdf([sample(limit=400)], HEADING, language="ru")))
    assert "ПРОВЕРЕННЫЕ УСЛОВИЯ ВЫПОЛНЕНЫ" in text
    assert "324,77" in text
    assert "324.77" not in text


def test_the_report_holds_every_part_in_order():
    text = " ".join(pages(pdf_of())[2:])
    expected = ["1 Summary", "Diameter", "Handbook, Regime", "doubtful", "4.1 Part 0", "324.77", "The condition holds"]
    expected += ["All checks", "A note on Regime", "Table 1. Here", "Creep", "meets the conditions of SAMPLE 1-2000"]
    assert re.search(".*".join(map(re.escape, expected)), text)


def test_a_failure_is_on_the_first_page_and_never_rounded_away():
    first = pages(pdf_of(sample(limit=1e7 / (math.pi * 99**2) / 1.0004)))[0]
    assert "FAILS" in first
    assert "utilisation 1.001" in first


def test_one_failure_fails_a_project_and_each_case_is_embedded():
    pdf = pdf_of(sample(limit=400, title="Первый"), sample(title="Второй"))
    assert "Calculations that fail: 1 of 2" in pages(pdf)[0]
    assert [case["title"] for case in read_cases(pdf)] == ["Первый", "Второй"]


def test_a_decisive_reading_is_flagged_on_the_first_page_too():
    part = sample(limit=400)
    result = dataclasses.replace(part.result, readings=(part.result.readings[0]._replace(decisive=True),))
    text = pages(pdf_of(dataclasses.replace(part, result=result)))
    assert "depends on a reading" in text[0]
    assert "DECISIVE" in " ".join(text)


@pytest.mark.parametrize("draft", [True, False])
def test_only_a_draft_is_marked_and_on_every_page(draft):
    text = pages(pdf_of(heading=dataclasses.replace(HEADING, draft=draft)))
    assert {"DRAFT: not issued" in page for page in text} == {draft}


def test_sheet_numbers_contents_and_bookmarks_agree():
    pdf = pdf_of(sample(rows=12))
    text, reader = pages(pdf), PdfReader(io.BytesIO(pdf))
    assert (round(reader.pages[0].mediabox.width), round(reader.pages[0].mediabox.height)) == (595, 842)
    assert re.search(rf"\b2 {len(text)}\b", text[1])
    assert all(HEADING.document_number in page for page in text)
    marks = [mark for item in reader.outline[1:] for mark in (item if isinstance(item, list) else [item])]
    assert len(marks) == 10 + 12
    for mark in marks:
        sheet = reader.get_destination_page_number(mark) + 1
        assert mark.title in text[sheet - 1]
        assert f"{mark.title} {sheet}" in text[1]


def test_a_long_table_repeats_its_head_and_no_equation_is_parted():
    pdf = pdf_of(sample(rows=70))
    text = pages(pdf)
    assert any("Table 1, continued Check Clause Value" in page for page in text)
    assert sum(page.count("Stress (1)") for page in text) == 70
    assert all(page.count("Stress (1)") == page.count("1 000 000 = 324.77") for page in text)
    assert_within_frames(pdf)


@pytest.mark.parametrize("summary", [False, True])
@pytest.mark.parametrize("words", ["Ш" * 300, "слово " * 50])
def test_the_longest_texts_stay_within_the_frame(words, summary):
    Organisation(name=words[:200]).save()
    heading = dataclasses.replace(HEADING, project_name=words, comment=words * 3, document_number=words[:80])
    assert_within_frames(pdf_of(sample(title=words, words=words), heading=heading, summary=summary), summary=summary)


def test_long_particulars_stay_legible_on_the_title_page():
    heading = dataclasses.replace(HEADING, project_name="проект " * 28, customer="завод " * 20, comment="довод " * 80)
    boxes = [box for word, *box in word_boxes(pdf_of(sample(), heading=heading))[0] if word == "довод"]
    assert len(boxes) == 80
    assert min(bottom - top for _left, top, _right, bottom in boxes) > 2


def test_a_crowded_summary_is_one_page_and_says_what_it_leaves_out():
    (page,) = pages(pdf_of(sample(rows=30, remarks=10), summary=True))
    assert "Further items, in the full report: 4" in page
    assert "Part 29" in page


def test_markup_stays_text():
    pdf = pdf_of(sample(title=MARKUP, words=MARKUP), heading=dataclasses.replace(HEADING, customer=MARKUP))
    text = pages(pdf)
    assert text[0].count(MARKUP) >= 2
    assert f"A note on {MARKUP}" in " ".join(text)
    assert list(PdfReader(io.BytesIO(pdf)).attachments) == ["case.json"]


def test_nothing_but_bundled_files_is_fetched(tmp_path):
    from projects.reports.pdf.writer import BundledOnly

    (tmp_path / "own.txt").write_text("private")
    fetcher = BundledOnly({})
    assert fetcher.fetch("font:DejaVuSerif.ttf").read().startswith(b"\0\1\0\0")
    for address in ((tmp_path / "own.txt").as_uri(), "font:../report.css", "data:,x"):
        with pytest.raises(ValueError, match="not a bundled file"):
            fetcher.fetch(address)


def test_the_qr_code_holds_only_the_address_of_the_verification_page(settings):
    settings.PUBLIC_URL = "https://zatvor.example"
    page = Image.open(io.BytesIO(poppler("pdftoppm", pdf_of(), "-r", "254", "-l", "1", "-gray")))
    expected = segno.make_qr("https://zatvor.example/verify/", error="m").matrix
    # At ten dots to the millimetre.
    code = page.crop((300, 2620, 540, 2860)).resize((len(expected), len(expected)), Image.Resampling.NEAREST)
    assert [shade < 128 for shade in code.tobytes()] == [bool(dark) for row in expected for dark in row]


def test_without_pango_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    with pytest.raises(RenderError, match="apt install libpango"):
        require_pango()


def test_a_file_that_is_no_report_gives_no_cases():
    blank, writer = io.BytesIO(), PdfWriter()
    writer.add_blank_page(595, 842)
    writer.write(blank)
    with pytest.raises(RefusalError, match="not a PDF"):
        read_cases(b"{}")
    with pytest.raises(RefusalError, match="holds no case file"):
        read_cases(blank.getvalue())


@pytest.mark.parametrize(
    "site", ["", "http://127.0.0.1:8000", "http://localhost", "http://[::1]:80", "http://0.0.0.0", "http://a.localhost"]
)
def test_a_local_address_is_not_printed(site):
    assert verification_address(site) == ""
    assert verification_address("http://office:8000/") == "http://office:8000/verify/"


def test_every_character_of_a_bundled_font_is_drawn_and_any_other_is_marked():
    pdf = pdf_of(sample(title="⌀500 ∅20 𝐴 漢"))
    assert "⌀500 ∅20 𝐴 \ufffd" in pages(pdf)[0]
    page = Image.open(io.BytesIO(poppler("pdftoppm", pdf_of(sample(title="⌀")), "-r", "254", "-l", "1", "-gray")))
    box = next(box for word, *box in word_boxes(pdf_of(sample(title="⌀")))[0] if word == "⌀")
    assert page.crop([round(10 * edge) for edge in box]).getextrema()[0] < 50
