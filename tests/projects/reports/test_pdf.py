import dataclasses
import io
import math
import re
import sys

import pytest
import segno
from PIL import Image
from pypdf import PdfReader, PdfWriter

from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.text import FixedText
from projects.reports.embedded import read_cases
from projects.reports.models import Organisation
from projects.reports.pdf.pango import require_pango
from projects.reports.rendering import RenderError, render_pdf, verification_address
from projects.reports.signing import sign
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


def test_a_worker_renders_in_the_language_asked_for(real_workers):
    text = " ".join(pages(render_pdf([sample(limit=400)], HEADING, language="ru")))
    assert "ПРОХОДИТ" in text
    assert "324,8" in text
    assert "324.8" not in text


def test_the_report_holds_every_part_in_order():
    text = " ".join(pages(pdf_of())[1:])
    expected = [
        "Diameter",
        "Handbook, Regime",
        "doubtful",
        "Part 0",
        "324.8",
        "holds",
        "meets the checked requirements",
    ]
    expected += ["Creep", "A note on Regime", "Table 1. Here"]
    assert re.search(".*".join(map(re.escape, expected)), text)


def test_a_failure_is_on_the_first_page_and_never_rounded_away():
    first = pages(pdf_of(sample(limit=1e7 / (math.pi * 99**2) / 1.0004)))[0]
    assert "FAILS" in first
    assert "utilisation 1.001" in first


def test_one_failure_fails_a_project_and_each_case_is_embedded():
    pdf = pdf_of(sample(limit=400, title="Первый"), sample(title="Второй"))
    assert "Calculations that fail: 1 of 2" in pages(pdf)[0]
    assert [case["title"] for case in read_cases(pdf)] == ["Первый", "Второй"]


def test_a_decisive_reading_of_a_1_0_0_result_is_flagged_on_the_first_page_too():
    part = sample(limit=400)
    decisive, warning = part.result.readings[0]._replace(decisive=True), Notice("as_printed", FixedText("Table 1"))
    result = dataclasses.replace(part.result, readings=(decisive,), warnings=(warning,))
    text = pages(pdf_of(dataclasses.replace(part, result=result)))
    assert "depends on a reading" in text[0]
    assert "gives another verdict" in " ".join(text)


@pytest.mark.parametrize("draft", [True, False])
def test_only_a_draft_is_marked_and_on_every_page(draft):
    text = pages(pdf_of(heading=dataclasses.replace(HEADING, draft=draft)))
    assert {"DRAFT: not issued" in page for page in text} == {draft}


def test_sheet_numbers_contents_and_bookmarks_agree():
    pdf = pdf_of(sample(rows=12), full=True)
    text, reader = pages(pdf), PdfReader(io.BytesIO(pdf))
    assert (round(reader.pages[0].mediabox.width), round(reader.pages[0].mediabox.height)) == (595, 842)
    assert re.search(rf"\b2 {len(text)}\b", text[1])
    assert all(HEADING.document_number in page for page in text)
    marks = [mark for item in reader.outline[1:] for mark in (item if isinstance(item, list) else [item])]
    assert len(marks) == 7 + 12 + 1
    for mark in marks:
        sheet = reader.get_destination_page_number(mark) + 1
        assert mark.title in text[sheet - 1]
        assert f"{mark.title} {sheet}" in text[1]


def test_a_long_table_repeats_its_head_and_no_equation_is_parted():
    pdf = pdf_of(sample(rows=70), full=True)
    text = pages(pdf)
    assert any("Table 3, continued Check Clause Value" in page for page in text)
    assert sum(page.count("Stress σ") for page in text) == 70
    assert all(page.count("Stress σ") == page.count("1 000 000 = 324.8") for page in text)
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
    assert "29" in page


def test_markup_stays_text():
    pdf = pdf_of(sample(title=MARKUP, words=MARKUP), heading=dataclasses.replace(HEADING, customer=MARKUP))
    text = pages(pdf)
    assert text[0].count(MARKUP) >= 2
    assert f"A note on {MARKUP}" in " ".join(text)
    assert list(PdfReader(io.BytesIO(pdf)).attachments) == ["case.json"]


def test_nothing_but_bundled_files_is_fetched(tmp_path):
    from projects.reports.pdf.sheets import BundledOnly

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
    code = page.crop((300, 2600, 500, 2800)).resize((len(expected), len(expected)), Image.Resampling.NEAREST)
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


@pytest.mark.parametrize("form", [{"summary": True}, {}])
def test_an_unsigned_document_has_no_qr_code_and_no_address(settings, form):
    settings.PUBLIC_URL = "https://zatvor.example"
    pdf = pdf_of(heading=dataclasses.replace(HEADING, unsigned=True), **form)
    assert "zatvor.example" not in pages(pdf)[0]
    # A QR code is hundreds of unit squares.
    assert b" 1 1 re" not in PdfReader(io.BytesIO(pdf)).pages[0].get_contents().get_data()


def test_the_title_page_and_block_have_the_city_year_letter_and_standards_checker():
    heading = dataclasses.replace(HEADING, city="Дзержинск", letter="И", standards_checker="Орлова")
    first, second, *_rest = pages(pdf_of(heading=heading, language="ru"))
    assert f"Дзержинск, {heading.date.year}" in first
    assert re.search("Нормоконтроль.*Орлова", first)
    assert "Н. контр. Орлова" in second
    assert "И" in second.split()


def test_the_parts_of_a_project_make_one_document(people):
    pdf = sign(pdf_of(*(sample(title=f"Joint {n}") for n in range(3))), user=people[0], step="developed")
    text, reader = pages(pdf), PdfReader(io.BytesIO(pdf))
    assert re.search(rf"\b2 {len(text)}\b", text[1])
    starts = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline if isinstance(mark, dict)}
    links = [note.get_object() for note in reader.pages[1]["/Annots"]]
    targets = {
        reader.get_page_number(link["/Dest"][0].get_object()) for link in links if isinstance(link.get("/Dest"), list)
    }
    for title in ("2 Joint 0", "4 Joint 2", "5 Conclusion", "Sheet of changes"):
        assert title in text[starts[title]]
        assert f"{title} {starts[title] + 1}" in text[1]
        assert starts[title] in targets
    assert_within_frames(pdf)


def test_a_rendered_page_has_its_formula_and_its_table_where_the_text_says():
    """The typesetter draws through WeasyPrint's internals, so an upgrade could keep the text but lose the ink."""
    pdf = pdf_of(sample(limit=400))
    sheet, words = next((n, words) for n, words in enumerate(word_boxes(pdf), 1) if "324.8" in [w[0] for w in words])
    picture = poppler("pdftoppm", pdf, "-r", "254", "-f", str(sheet), "-l", str(sheet), "-gray")
    page = Image.open(io.BytesIO(picture)).point(lambda shade: 255 * (shade < 160))

    def longest_line(top, bottom):
        rows = (page.crop((250, y, 2000, y + 1)).tobytes() for y in range(round(10 * top), round(10 * bottom)))
        return max(len(run) for row in rows for run in row.split(b"\0")) / 10

    for word, *box in words:
        assert page.crop([round(10 * edge) for edge in box]).getbbox(), word
    top, bottom = next((top, bottom) for word, left, top, _, bottom in words if word == "324.8" and left > 140)
    # The bar of the fraction, then the rule under a table's head.
    assert 12 < longest_line(top, bottom) < 40
    bottom = next(bottom for word, *_edges, bottom in words if word == "Clause")
    assert longest_line(bottom, bottom + 6) > 174
