"""A maker's EN 13555 sheet: how its tables are read, and the page that saves them."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation

from calculations.kinds import get_kind
from calculations.services import calculate
from materials.gasket_sheet.reading import read_sheet
from materials.gasket_sheet.tables import as_text
from materials.inline.gasket_figures import En13555
from materials.models import Gasket

# Made-up figures, laid out as a data sheet's web page or spreadsheet is copied.
RULED = """\
Gasket type\tSeal 3000
Minimum stress to seal Qmin/L (at assembly), QSmin/L (after off-loading) for p = 40 bar
L [mg/(s*m)]\tQmin/L [MPa]\tQSmin/L [MPa]
\t\tQA = 20 MPa\tQA = 40 MPa\tQA = 80 MPa
10^0\t<10\t<10\t5\t5
10^-1\t18\t12,5\t5\t5
1E-02\t33\t\t21\t7
10⁻³\t\t\t\t
Relaxation ratio PQR for stiffness C = 500 kN/mm
Gasket stress\t23 °C\t\tTemperature 1 [250 °C]\t
\tPQR\tΔeGc [µm]\tPQR\tΔeGc [µm]
Stress level 1 [30 MPa]\t0,98\t5\t0,85\t38
Stress level 2 [50 MPa]\t0,99\t4\t0,91\t40
QSmax [MPa]\t220\t\t160\t
Sekant unloading modulus of the gasket EG [MPa] and gasket thickness eG [mm]
Gasket stress [MPa]\t23 °C\t\tTemperature 1 [250 °C]\t
\tEG [MPa]\teG [mm]\tEG [MPa]\teG [mm]
0\t\t2,000\t\t2,000
20\t500\t1,52\t560\t1,49
80\t2 400\t1,10\t2600\t1,08
"""
# The same from a PDF, which loses the empty cells and the raising of exponents.
SPACED = """\
Minimum stress to seal Qmin/L, QSmin/L for p = 4 MPa
L [mg/(s*m)] Qmin/L [MPa] QSmin/L [MPa]
QA = 20 MPa QA = 40 MPa QA = 80 MPa
100 < 10 < 10 5 5
10-1 18 12.5 5 5
10-2 33 21 7
10-3
Relaxation ratio PQR for stiffness C = 500 kN/mm
Gasket stress ambient temperature (23 °C) temperature 1 [250 °C]
Stress level 1 [30 MPa] 0.98 0.85
PQR at QSmax 1.00 at 220 MPa 0.9 at 160 MPa
Sekant unloading modulus of the gasket EG [MPa]
Gasket stress [MPa] 23 °C 250 °C
20 500 560
80 2400 2600
"""
# As an office would type it, with the temperatures down the tables.
TYPED = """\
Давление испытания: 40 бар
L;Qmin;QSmin при QA, МПа
;;20;40;80
1;10;10;5;5
0,1;18;12,5;5;5
0,01;33;-;21;7

t, °C;QSmax, МПа;PQR
23;220;0,98
250;160;0,85

EG, МПа
t, °C;20 МПа;80 МПа
23;500;2400
250;560;2600
"""
CURVES = {
    "greatest_stress": {23: 220, 250: 160},
    "relaxation": {23: 0.98, 250: 0.85},
    "modulus": {23: {20: 500, 80: 2400}, 250: {20: 560, 80: 2600}},
    "leakage": [
        {"leak_class": 1, "pressure": 4, "seating_stress": 10, "service_stress": {20: 10, 40: 5, 80: 5}},
        {"leak_class": 0.1, "pressure": 4, "seating_stress": 18, "service_stress": {20: 12.5, 40: 5, 80: 5}},
        {"leak_class": 0.01, "pressure": 4, "seating_stress": 33, "service_stress": {40: 21, 80: 7}},
    ],
}


@pytest.mark.parametrize("text", [RULED, SPACED, TYPED], ids=["ruled", "spaced", "typed"])
def test_each_layout_gives_the_same_curves(text):
    reading = read_sheet(text)
    assert not reading.errors
    assert reading.curves.model_dump(exclude_defaults=True) == CURVES


def test_what_is_left_out_is_said():
    reading = read_sheet(RULED)
    assert reading.unread == ["1: Gasket type Seal 3000"]
    assert ["least value" in note for note in reading.notes] == [True]
    assert "Is it in bar?" in read_sheet(SPACED.replace("p = 4 MPa", "p = 40 MPa")).notes[-1]


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (RULED, " for p = 40 bar", "", "Line 5: The test pressure is not given"),
        (RULED, "40 bar", "580 psi", "“psi” is not read"),
        (RULED, "\t\t21\t7", "\t21\t7", "Line 7: .* Are the columns shifted"),
        (RULED, "\t21\t7", "\t45\t7", "Line 7: .* above the stress at assembly"),
        (RULED, "\t\t21\t7", "", "Line 7: .* no QSmin"),
        (RULED, "12,5", "12,5,5", "Line 6: .* more than one comma"),
        (RULED, "1E-02", "1E-01", "given twice for one pressure"),
        (RULED, "1E-02", "1E+02", "Line 7: .* must be from"),
        (RULED, "10^-1\t18", "10^-1\t8", "tighter leak class has a lower seating stress"),
        (RULED, "0,85", "85", "Line 12: .* must be from 0.01 to 1"),
        (RULED, "0,85", "0.8S", "Line 12: "),
        (RULED, "2600", "2,600", "Line 20: .* below its stress"),
        (RULED, "QSmax [MPa]\t220\t\t160\t\n", "", "no row of the greatest stress"),
        (RULED, "23 °C", "100 °C", "no value at room temperature"),
        (SPACED, "80 2400 2600", "80 2400", "Line 15: .* Put a dash"),
        (SPACED, "80 2400 2600", "80 2400 26OO", "Line 15: "),
        (SPACED, "10-1 18 12.5 5 5", "10-1 18 12.5 5 S", "Line 5: "),
        (TYPED, "20 МПа;80 МПа", "20;80", "does not give the temperatures|fits no heading"),
        (TYPED, TYPED, "a letter", "no table of leakage"),
    ],
)
def test_a_bad_sheet_is_refused_with_the_cause(text, old, new, cause):
    assert old in text
    reading = read_sheet(text.replace(old, new))
    assert reading.curves is None
    assert re.search(cause, "\n".join(reading.errors)), reading.errors


def shipped():
    return Gasket.objects.get(key="en-spiral-graphite")


@pytest.mark.parametrize("language", ["ru", "en"])
def test_the_written_tables_are_read_back(library, language):
    curves = En13555.model_validate(shipped().en_13555)
    with translation.override(language):
        reading = read_sheet(as_text(curves))
    assert (reading.errors, reading.notes, reading.unread) == ([], [], [])
    assert reading.curves.by_pressure() == curves.by_pressure()
    assert reading.curves.model_dump(exclude={"leakage", "provenance"}) == curves.model_dump(
        exclude={"leakage", "provenance"}
    )


def sheet_url(*pk):
    return reverse("admin:materials_gasket_sheet", args=pk)


def previewed(client, url, **fields):
    """Return the fields that save what the preview shows."""
    form = client.post(url, fields).context["form"]
    assert form.is_valid(), form.errors
    return {name: form.data[name] for name in form.data} | {"save": form.preview_mark()}


def new_sheet(**changes):
    kind = Gasket.objects.get(key="en-graphite-perforated").pk
    return {"name": "Seal 3000", "kind": kind, "thickness": "2", "source": "Sheet 12", "tables": RULED} | changes


def test_a_pasted_sheet_becomes_a_gasket_that_meets_a_leak_class(editing):
    fields = previewed(editing, sheet_url(), **new_sheet())
    assert not Gasket.objects.filter(name="Seal 3000").exists()
    assert editing.post(sheet_url(), fields | {"tables": RULED.replace("220", "230")}).status_code == 200
    assert editing.post(sheet_url(), fields).status_code == 302

    gasket = Gasket.objects.get(name="Seal 3000")
    assert (gasket.form, gasket.max_temperature, gasket.en_1591_only) == ("soft", 250, True)
    data = get_kind("flange_joint").example("en1591_leak_class")
    data["gasket"] |= {"material": "Seal 3000", "thickness": 2}
    result = calculate(data).result
    seating = next(step for step in result.steps if step.symbol == "Q_{min}")
    assert (seating.value, seating.status, "Sheet 12" in str(seating.source)) == (33, "edited", True)
    assert result.values["gasket.leak_class"] == 0.01


def test_a_taken_name_is_refused_and_the_tables_are_kept(editing):
    form = editing.post(sheet_url(), new_sheet(name="паронит")).context["form"]
    assert (list(form.errors), form["tables"].value()) == (["name"], RULED)


@pytest.mark.parametrize(("extension", "language"), [("xlsx", "en"), ("csv", "en"), ("csv", "ru")])
def test_an_export_is_imported_unchanged(editing, extension, language):
    gasket = shipped()
    editing.cookies["django_language"] = language
    exported = editing.get(reverse("admin:materials_gasket_sheet_file", args=[gasket.pk, extension])).content
    opened = editing.get(sheet_url(gasket.pk)).context["form"].initial
    upload = SimpleUploadedFile(f"sheet.{extension}", exported)
    fields = previewed(editing, sheet_url(gasket.pk), **opened | {"tables": "", "file": upload})
    assert editing.post(sheet_url(gasket.pk), fields).status_code == 302
    assert shipped().content() == gasket.content()


def test_a_change_is_in_the_history_row_by_row_and_overwrites_no_other(editing):
    url = sheet_url(shipped().pk)
    opened = editing.get(url).context["form"].initial
    first, second = (
        previewed(editing, url, **opened | {"tables": opened["tables"].replace("\t311\t", f"\t{stress}\t")})
        for stress in (300, 290)
    )
    assert editing.post(url, first).status_code == 302
    assert "Someone changed this record" in editing.post(url, second).text
    assert shipped().en_13555["provenance"]["status"] == "edited"
    changes = editing.get(reverse("admin:materials_gasket_history", args=[shipped().pk])).context["entries"][0][
        "changes"
    ]
    assert any("20 °C: 311" in change.before and "20 °C: 300" in change.after for change in changes)
    assert all(len(change.after) < 200 for change in changes)


def test_curves_are_shown_to_all_and_changed_only_by_editors(signed_in):
    assert "QA = 320" in signed_in.get(shipped().get_absolute_url()).text
    signed_in.post(sheet_url(shipped().pk), {"remove": "1"})
    assert shipped().en_13555
