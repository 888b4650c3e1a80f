"""A title calls a flange by its designation only while it is that standard flange."""

import pytest

from calculations.case.paths import changed
from calculations.flange.titles import honest_title
from calculations.kinds import get_kind
from calculations.kinds.resolver import Resolver
from calculations.services import calculate

STANDARD = "Фланец 1-1000-2,5-09Г2С ГОСТ 28759.3-90"
ALTERED = "Фланец DN 1000 (нестандартный)"
THICKER = {"flanges.0.thickness": 90}
UNNAMED = {"flanges.0.designation": None, "flanges.1.designation": None}


@pytest.mark.parametrize(
    ("title", "changes", "expected"),
    [
        (STANDARD, {}, STANDARD),
        (STANDARD, UNNAMED, STANDARD),
        (STANDARD, THICKER, ALTERED),
        (STANDARD, {"bolts.count": 48}, ALTERED),
        (STANDARD, THICKER | UNNAMED | {"flanges.1.thickness": 90}, ALTERED),
        (f"Люк. {STANDARD}", THICKER, f"Люк. {ALTERED}"),
        ("1-1000-2.5 ГОСТ 28759.3", THICKER, ALTERED),
        ("Разъём корпуса по ГОСТ 28759.3", THICKER, "Разъём корпуса по ГОСТ 28759.3 (нестандартный)"),
        ("Разъём корпуса по ГОСТ 28759.3", {}, "Разъём корпуса по ГОСТ 28759.3"),
        ("Фланец 1-600-1,6 ГОСТ 28759.3-90", {}, STANDARD),
        ("Разъём корпуса", THICKER, "Разъём корпуса"),
    ],
)
def test_the_title_follows_the_sizes(library, title, changes, expected):
    outcome = calculate(changed(get_kind("flange_joint").example("flange_standard"), {"title": title, **changes}))
    assert honest_title(outcome.resolved, Resolver()) == expected
    assert honest_title(outcome.resolved.model_copy(update={"title": expected}), Resolver()) == expected
    assert outcome.entered.title == title
