"""The torque table and the cards: of a list, of its project, and of a revision."""

import io

import pytest
from django.core.management import CommandError
from pypdf import PdfReader

from calculations.case.paths import changed
from calculations.design.tightening.tooling import Tooling
from calculations.services import calculate
from projects.jobs import read_file
from projects.models import Project, Role
from projects.services import revisions
from projects.services.projects import create_project, set_member
from projects.tightening import table
from projects.tightening.cards import cards_for
from tests.projects.batch.support import answers_to, csv_of, sheet_rows
from tests.projects.batch.test_pages import save, upload
from tests.projects.batch.test_workbook import run
from tests.projects.support import client_of, person, weaken_steel
from tests.support import case

PIPE = {"Flange": "Фланец 100-40-11-1-B-Ст20-IV ГОСТ 33259-2015", "Pressure, MPa": "2.5", "Temperature, °C": "150"}
ROWS = (PIPE, PIPE | {"Tag": "<b>E-2", "Tightening": "tensioner"}, PIPE | {"Pressure, MPa": "9"}, {"Bolt steel": "?"})
HEADINGS = [heading.into("en") for heading in table.HEADINGS.values()]
TORQUES = [heading for heading in HEADINGS if heading.startswith("Torque")]


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def file_of(response):
    job = response.context["job"]
    assert not job.error
    return b"".join(read_file(job))


def test_the_command_gives_loads_torques_and_cards_to_the_joints_that_pass(tmp_path, library):
    lubricant = library.lubricants()[0]
    options = ("--tightening", "--lubricant", lubricant.name, "--piston-area", "20 cm2", "--cards", tmp_path / "c.pdf")
    status, output = run(tmp_path, csv_of(*ROWS), *options)
    wrench, stretched, failing, invalid = sheet_rows(output.read_bytes())
    assert (status, wrench["Number of bolts"], wrench["Bolt size"]) == (2, 8, "M20")
    assert wrench["Least load, kN"] <= wrench["Target load, kN"] <= wrench["Greatest load, kN"]
    force = wrench["Target load, kN"] / 8
    # GOST gives 225 mm² for a stud of M20.
    assert (wrench["Force in one bolt, kN"], wrench["Stress in one bolt, MPa"]) == pytest.approx(
        (force, force / 0.225), 2e-3
    )
    torques = [share * lubricant.nut_factor * 20 * force for share in (0.3, 0.6, 1, 1)]
    assert [wrench[heading] for heading in TORQUES] == pytest.approx(torques, rel=5e-3)
    assert stretched["Oil pressure, bar"] == pytest.approx(stretched["Tensioner's load, kN"] * 1000 / 2000 * 10, 1e-3)
    assert {stretched[heading] for heading in TORQUES} == {None}
    assert {row[heading] for row in (failing, invalid) for heading in HEADINGS[:-1]} == {None}
    assert answers_to(output.read_bytes()).line_list.notes == []
    first, *cards = pages_of((tmp_path / "c.pdf").read_bytes())
    assert f"{wrench['Target load, kN']:g}" in first
    assert "No torque is given: the joint fails" in first
    assert [card.partition(" Line list")[0] for card in cards] == [
        "Tightening card 1. E-1",
        "Tightening card 2. <b>E-2",
    ]
    assert all(words in cards[0] for words in ("Tool and its number", "Tightened by", "Date"))


@pytest.mark.parametrize("options", [("--lubricant", "butter"), ("--piston-area", "3"), ("--cards", "cards.doc")])
def test_a_bad_option_is_refused(tmp_path, library, options):
    with pytest.raises(CommandError, match=r"butter|piston|\.pdf") as refused:
        run(tmp_path, csv_of({}), *options)
    assert refused.value.returncode == 2


def test_a_saved_project_gives_the_table_and_cards_of_its_list(signed_in):
    listed = upload(signed_in, csv_of(*ROWS[:3]), tightening="on", lubricant="dry").context["run"]
    save(signed_in, listed, name="Plant")
    address = f"{Project.objects.get().get_absolute_url()}torque-table/"
    workbooks = (listed.workbook, file_of(signed_in.post(address, {"document": "xlsx"}, follow=True)))
    of_list, of_project = ([[row[one] for one in HEADINGS] for row in sheet_rows(bytes(book))] for book in workbooks)
    assert (of_list, bool(of_list[0][0])) == (of_project, True)
    addresses = (f"{listed.get_absolute_url()}torque-table/", address)
    of_list, of_project = (pages_of(file_of(signed_in.post(one, {}, follow=True)))[1:] for one in addresses)
    assert len(of_list) == 2
    for one, other in zip(of_list, of_project, strict=True):
        assert one[one.index("Fasteners") : one.index("Inspected")] in other


def test_a_viewer_gets_the_card_of_a_revision_until_new_data_overturn_it(engineer):
    project, viewer = create_project(engineer, name="Plant", number="77-П"), person("viewer")
    set_member(engineer, project, viewer, Role.VIEWER)
    outcome = calculate(case("flange_coursework_99"))
    revision = revisions.create_calculation(engineer, project, outcome)
    revisions.save_revision(engineer, revision.calculation, outcome, version=1)
    client, address = client_of(viewer), f"{revision.get_absolute_url()}card/"
    assert address in client.get(revision.get_absolute_url()).text
    for text in (client.get(address).text, pages_of(file_of(client.post(address, follow=True)))[0]):
        assert all(words in text for words in ("77-П Plant", "77-П.001 РР, revision 1", "superseded", "Tighten to"))
    weaken_steel(factor=0.2)
    page = client.get(address).text
    assert ("No torque is given" in page, "Tighten to" in page) == (True, False)


def test_a_joint_that_is_tightened_twice_gives_the_figures_for_operation(library):
    joint = cards_for(calculate(changed(case("seal_double_cone_cold"), {"title": "K-1"}), record=False), Tooling("dry"))
    cells = dict(zip(table.HEADINGS, table.cells_of(joint), strict=True))
    values = calculate(case("seal_double_cone_cold")).result.values
    assert cells["target_load"] == pytest.approx(values["operating.preload"] / 1000, rel=1e-3)
    assert "For the hydraulic test: a load of" in cells["tightening_notes"]
