import io
import json
import zipfile

import pytest
from django.core.management import CommandError, call_command

from calculations.services import calculate
from projects.reports.embedded import read_cases
from projects.reports.verification import verify
from tests.projects.reports.support import pages, pdfsig
from tests.support import CASES, case, zatvor

VALVE = CASES / "valve_general.json"


def test_a_new_installation_writes_a_report_that_only_it_trusts(tmp_path, library):
    home, report = tmp_path / "home", tmp_path / "отчёт.pdf"
    written = zatvor(home, "report", CASES / "flange_coursework_99.json", "-o", report)
    assert (written.returncode, written.stderr) == (0, "")
    pdf = report.read_bytes()
    assert "Signature is Valid" in pdfsig(pdf, tmp_path)
    assert "Расчёт на прочность" in pages(pdf)[0]
    (embedded,) = read_cases(pdf)
    assert calculate(embedded).result.values == calculate(case("flange_coursework_99")).result.values
    assert zatvor(home, "verify", report).returncode == 0

    output = io.StringIO()
    with pytest.raises(SystemExit, match="1"):
        call_command("verify", report, "--json", stdout=output)
    answers = json.loads(output.getvalue())
    assert (answers["valid"], answers["intact"], answers["trusted"]) == (False, True, False)


def test_verify_answers_each_question_and_fails_a_changed_file(tmp_path, approved):
    (tmp_path / "a.pdf").write_bytes(approved + b"\n")
    output = io.StringIO()
    with pytest.raises(SystemExit, match="1"):
        call_command("verify", tmp_path / "a.pdf", "--lang", "en", stdout=output)
    for line in ("Integrity: NOT confirmed", "Trust: every key is known", "Signers: 3", "Checked by: Проверяющий"):
        assert line in output.getvalue()


def test_options_choose_word_a_summary_and_a_draft(tmp_path, library):
    call_command("report", VALVE, "-o", tmp_path / "a.DOCX", "--lang", "en", "--number", "N-7")
    assert b"N-7" in zipfile.ZipFile(tmp_path / "a.DOCX").read("word/document.xml")
    errors = io.StringIO()
    call_command("report", VALVE, "-o", tmp_path / "a.pdf", "--summary", "--draft", "--vessel", "⌀反", stderr=errors)
    assert errors.getvalue().endswith(": 反\n")
    (page,) = pages((tmp_path / "a.pdf").read_bytes())
    assert "ЧЕРНОВИК" in page
    assert "does not contain any signatures" in pdfsig((tmp_path / "a.pdf").read_bytes(), tmp_path)


def test_the_command_states_reservations_and_writes_the_full_form(tmp_path, library):
    data = case("flange_coursework_99")
    data["regimes"][0]["pressure"] = -0.1
    (tmp_path / "a.json").write_text(json.dumps(data))
    output = io.StringIO()
    call_command("report", tmp_path / "a.json", "-o", tmp_path / "a.docx", "--lang", "en", "--full", stdout=output)
    assert "Passes with reservations" in output.getvalue()
    assert str(calculate(data).result.reservations[0].message.into("en")) in output.getvalue()
    assert b"All checks" in zipfile.ZipFile(tmp_path / "a.docx").read("word/document.xml")


@pytest.mark.parametrize(
    ("source", "output", "status", "message"),
    [
        (VALVE, "a.txt", 2, "must end in .pdf or .docx"),
        (CASES / "absent.json", "a.pdf", 2, "Cannot read"),
        (VALVE, "absent/a.docx", 1, "Cannot write"),
    ],
)
def test_a_failure_has_a_message_and_leaves_no_file(tmp_path, library, source, output, status, message):
    with pytest.raises(CommandError, match=message) as failure:
        call_command("report", source, "-o", tmp_path / output, "--lang", "en")
    assert failure.value.returncode == status
    assert not list(tmp_path.iterdir())


def test_the_author_is_named_wherever_the_developer_signs(tmp_path, library):
    call_command("report", VALVE, "-o", tmp_path / "a.pdf", "--lang", "en", "--author", "Иванов")
    pdf = (tmp_path / "a.pdf").read_bytes()
    title, first, *_rest = pages(pdf)
    assert "Иванов (signed with the program's key)" in title
    assert ("Иванов" in first, "Zatvor" in first) == (True, False)
    assert [signer.name for signer in verify(pdf, in_process=True).signers] == ["Zatvor"]
