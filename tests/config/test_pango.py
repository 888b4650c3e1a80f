import os
import sys

import pytest

from config import pango


def test_it_finds_the_pango_that_weasyprint_draws_with():
    assert pango.locate()
    from weasyprint import HTML

    assert HTML(string="Затвор").write_pdf().startswith(b"%PDF")


def test_a_pdf_needs_no_subsetter_of_harfbuzz(monkeypatch, caplog):
    pango.locate()
    from weasyprint import HTML

    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    assert HTML(string="Затвор").write_pdf().startswith(b"%PDF")
    assert "HarfBuzz" not in caplog.text


@pytest.fixture
def put(monkeypatch, tmp_path):
    """Puts a library on a bare Windows. Only one that holds the word `sound` loads."""
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path / "conda"))
    monkeypatch.setattr(pango.Path, "home", lambda: tmp_path / "home")
    monkeypatch.setattr(pango, "_loads", lambda library: library.read_text() == "sound")
    variables = {"SYSTEMDRIVE": tmp_path, "PROGRAMFILES": tmp_path / "Program Files", "PATH": tmp_path / "other"}
    monkeypatch.setattr(os, "environ", {name: str(value) for name, value in variables.items()})

    def library(folder, name="libpangoft2-1.0-0.dll", content="sound"):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / name).write_text(content)
        return str(tmp_path / folder)

    return library


@pytest.mark.parametrize(
    "place",
    [
        ["msys64/ucrt64/bin"],
        ["tools/msys64/mingw64/bin"],
        ["home/scoop/apps/msys2/current/ucrt64/bin"],
        ["Program Files/GTK3-Runtime Win64/bin"],
        ["conda/Library/bin", "pangoft2-1.0-0.dll"],
        ["other"],
    ],
    ids=lambda place: place[0],
)
def test_on_windows_it_is_found_without_a_variable(put, place):
    assert not pango.locate()
    folder = put(*place)
    assert pango.locate()
    assert os.environ["WEASYPRINT_DLL_DIRECTORIES"] == folder
    assert pango.locate()
    path = os.environ["PATH"].split(os.pathsep)
    assert (path[0], path.count(folder)) == (folder, 1)


def test_the_users_own_folder_wins_unless_its_library_does_not_load(put):
    usual, own, broken = put("msys64/ucrt64/bin"), put("own"), put("32-bit", content="of another processor")
    for named, found in ((own, own), (broken, usual)):
        os.environ["WEASYPRINT_DLL_DIRECTORIES"] = named
        assert pango.locate()
        assert os.environ["WEASYPRINT_DLL_DIRECTORIES"] == found


def test_the_current_folder_is_not_searched(put, monkeypatch):
    monkeypatch.chdir(put("downloads"))
    os.environ["PATH"] = os.pathsep.join(["", "."])
    assert not pango.locate()
