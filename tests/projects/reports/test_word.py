import dataclasses
import io
import re
import subprocess
import zipfile

import docx
import pytest

from projects.reports.rendering import render_docx
from tests.projects.reports.support import HEADING, MARKUP, example, pages, require, sample

pytestmark = pytest.mark.django_db


def word_file(*parts, heading=HEADING, language="en", summary=False):
    return render_docx(parts, heading, language=language, summary=summary, in_process=True)


def texts(content, path):
    return [str(text) for text in docx.Document(io.BytesIO(content)).element.xpath(f"{path}/text()")]


def test_equations_are_native_with_fractions_and_roots():
    content = render_docx([sample()], HEADING, language="ru")
    assert texts(content, "//m:f/m:num/m:rad//m:t") == ["D", "сп", "100"]
    assert "324,8" in texts(content, "//m:t")


def test_markup_and_control_characters_stay_text():
    heading = dataclasses.replace(HEADING, customer=MARKUP, document_number=MARKUP, author="a\x01b")
    words = texts(word_file(sample(title=MARKUP, words=MARKUP), heading=heading), "//w:t")
    assert {MARKUP, f"A note on {MARKUP}.", "a\ufffdb"} <= set(words)


def test_the_file_refers_to_nothing_outside_itself():
    archive = zipfile.ZipFile(io.BytesIO(word_file(example("flange_loose"))))
    assert not [name for name in archive.namelist() if b'TargetMode="External"' in archive.read(name)]


def test_libreoffice_opens_a_report_and_a_summary(tmp_path):
    require("soffice")
    part, draft = example("valve_general"), dataclasses.replace(HEADING, draft=True)
    (tmp_path / "full.docx").write_bytes(word_file(part, heading=draft, language="ru"))
    (tmp_path / "summary.docx").write_bytes(word_file(part, summary=True))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "full.docx", "summary.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=600)
    full = pages((tmp_path / "full.pdf").read_bytes())
    assert all("ЧЕРНОВИК" in page and HEADING.document_number in page for page in full)
    assert re.search(r"1 Задача расчёта\W+2", full[1])
    assert "Заключение" in " ".join(full[-4:])
    # What LibreOffice prints for an equation that it cannot parse.
    assert "¿" not in " ".join(full)
    assert len(pages((tmp_path / "summary.pdf").read_bytes())) == 1


def test_a_long_table_is_in_parts_that_each_stay_on_a_sheet_under_their_heading():
    document = docx.Document(
        io.BytesIO(render_docx([sample(rows=80)], HEADING, language="ru", full=True, in_process=True))
    )
    paragraphs = [paragraph.text for paragraph in document.paragraphs]
    [number] = re.findall(r"Таблица (\d+) — Все проверки", " ".join(paragraphs))
    parts = [table for table in document.tables if table.cell(0, 0).text == "Проверка"]
    assert paragraphs.count(f"Продолжение таблицы {number}") == len(parts) - 1 > 0
    assert all(row.cells[0].paragraphs[0].paragraph_format.keep_with_next for row in parts[0].rows[:-1])
