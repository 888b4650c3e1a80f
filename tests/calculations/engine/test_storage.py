import json

import pytest

from calculations.engine.storage import dump_result, load_result
from calculations.engine.text import LANGUAGES, Text
from calculations.services import calculate
from projects.services.snapshot import Snapshot
from tests.support import case


def worded(value):
    if isinstance(value, Text):
        return [value.into(language) for language in LANGUAGES]
    return [worded(item) for item in value] if isinstance(value, tuple) else value


@pytest.mark.parametrize("name", ["flange_tubesheet", "seal_double_cone_cold", "valve_general"])
def test_a_result_comes_back_whole(library, name):
    result = calculate(case(name)).result
    loaded = load_result(json.loads(json.dumps(dump_result(result))))
    assert list(loaded.values.items()) == list(result.values.items())
    for rows in ("steps", "checks", "sections", "choices", "readings", "reservations", "warnings", "not_checked"):
        assert worded(getattr(loaded, rows)) == worded(getattr(result, rows)), rows


def test_the_content_of_a_usual_revision_leaves_room_within_22_kb(library):
    snapshot = Snapshot.of(calculate(case("flange_coursework_99")))
    assert len(snapshot.packed_result) + len(snapshot.packed_resolved) + len(snapshot.entered_json.encode()) < 19_500
