"""The pictures and tables of a simulation."""

import json
from itertools import pairwise
from xml.etree.ElementTree import fromstring

import pytest
from django.urls import reverse
from django.utils import translation

from calculations.engine.storage import dump_result, load_result
from calculations.exhibits import Picture, Table, exhibits_of
from calculations.flange.simulation.contours import Field, boundary
from calculations.flange.simulation.sections import SHADES
from calculations.workbench import form_data
from tests.calculations.simulation.support import joint, many_regimes, simulated
from tests.projects.reports.support import part_of, pdf_of, word_boxes

pytestmark = pytest.mark.django_db


def words(items):
    """All the text of some items, with that inside their pictures."""
    found = []
    for item in items:
        if isinstance(item, Picture):
            found += [item.caption, *fromstring(item.svg).itertext()]
        elif isinstance(item, Table):
            found += [item.caption, *item.heads, *(" | ".join(map(str, row)) for row in item.rows)]
        else:
            found.append(item)
    return "\n".join(map(str, found))


def test_the_exhibit_says_what_was_found_in_both_languages():
    result = simulated("flat_cover", record=True)
    english = words(exhibits_of(result)[0].items)
    for part in ("stays tight from a tightening load of 880.", "Regime 1: 34 % pressed", "Simulated: 999 kN"):
        assert part in english
    # The simulation's figures, each before the formula's at the same load.
    assert "Regime 1 | 743.4 | 191.2 (95.72) | 93.5 / 137 (226) | 220 / 254 (589) | 5.69 / 5.41" in english
    assert "Window: 880." in english
    with translation.override("ru"):
        assert "Режим 1: сжато 34 %" in words(exhibits_of(result)[0].items)


@pytest.mark.parametrize("name", ["loose", "flange_tubesheet"])
def test_stored_figures_are_small_and_give_the_same_pictures(name):
    result = simulated(name, record=True)
    assert len(json.dumps(result.exhibits)) < 6000
    stored = load_result(json.loads(json.dumps(dump_result(result), allow_nan=False)))
    assert exhibits_of(stored) == exhibits_of(result)


def test_of_many_regimes_a_report_shows_the_worst_and_a_page_all():
    [exhibit] = exhibits_of(simulated("weld_neck", {"regimes": many_regimes(20)}, record=True))
    shown, more = words(exhibit.items), words(exhibit.more)
    assert [n for n in range(1, 21) if f"Regime {n}:" in shown] == [17, 18, 19, 20]
    assert all(f"Regime {n}:" in more for n in range(1, 17))


def test_an_open_joint_is_drawn_open():
    assert "Regime 1: open" in words(exhibits_of(simulated("flat_cover", {"bolts.preload": 1}, record=True))[0].items)


def test_the_shades_keep_their_order_in_black_and_white():
    greys = [sum(map(lambda w, c: w * c, (0.299, 0.587, 0.114), bytes.fromhex(shade[1:]))) for shade in SHADES]
    assert all(lighter - darker > 20 for lighter, darker in pairwise(greys))


def test_an_outline_cuts_elements_where_the_level_is_crossed():
    points = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1)]
    quads = [(0, 1, 4, 3), (1, 2, 5, 4)]
    [outline] = Field(points, quads, boundary(quads), [0, 10, 20, 0, 10, 20]).outlines(5)
    assert outline == [(0.5, 0), (1, 0), (2, 0), (2, 1), (1, 1), (0.5, 1)]


def test_the_workbench_shows_it_as_one_types(signed_in):
    url = reverse("calculations:live", args=["flange_joint"])
    page = signed_in.post(url, form_data(joint("weld_neck")), headers={"HX-Request": "true"}).text
    assert "Von Mises stress, MPa" in page
    assert reverse("calculations:calculix_deck") in page


def test_its_longest_form_takes_well_under_two_sheets_of_a_report():
    """Two unlike flanges, and more regimes than are shown. The rest is room for the breaks between sheets."""
    regimes = [regime | {"pressure": regime["pressure"] / 2} for regime in many_regimes(5)]
    sheets = word_boxes(pdf_of(part_of(joint("flange_tubesheet", {"regimes": regimes})), language="ru"))
    first, last = (
        next(n + box[2] / 297 for n, sheet in enumerate(sheets) for box in sheet if box[0].startswith(word))
        for word in ("осесимметричная", "галтели")
    )
    assert 0.5 < last - first < 1.7
