"""Run the manual's worked examples.

A comment in a page states one: `<!-- example NAME, PATH = JSON: STANDING; FIGURE = NUMBER -->`.
A figure is the key of a value or a check. `KEY%` is a check's utilisation, and `KEY/1000` changes the unit.
Each number must also stand in the page's text.
"""

import json
import re

import pytest

from calculations.case.paths import changed
from calculations.engine.verdict import judgement
from calculations.kinds import all_kinds
from calculations.services import calculate
from tests.support import ROOT

COMMENT = re.compile(r"<!-- example (.*?): (.*?) -->")
PAGES = sorted((ROOT / "docs" / "manual").glob("*/*.md"))
EXAMPLES = [
    pytest.param(page, *found, id=f"{page.parent.name}-{page.stem}-{number}")
    for page in PAGES
    for number, found in enumerate(COMMENT.findall(page.read_text(encoding="utf-8")))
]


def figure(result, name):
    key, _, divisor = name.removesuffix("%").partition("/")
    check = next((check for check in result.checks if check.key == key), None)
    if name.endswith("%"):
        return check.utilisation
    return result.values.get(key, check and check.value) / float(divisor or 1)


@pytest.mark.parametrize(("page", "case", "outcome"), EXAMPLES)
def test_an_example_gives_what_its_page_says(library, page, case, outcome):
    name, *changes = case.split(", ")
    (data,) = (kind.example(name) for kind in all_kinds() if name in kind.examples)
    result = calculate(
        changed(data, {path: json.loads(value) for path, value in (c.split(" = ") for c in changes)})
    ).result
    standing, *figures = outcome.split("; ")
    assert judgement(result).standing == standing
    text = re.sub(r"(?<=\d)\s(?=\d{3})", "", COMMENT.sub("", page.read_text(encoding="utf-8")))
    for key, stated in (stated.split(" = ") for stated in figures):
        assert f"{figure(result, key):.{len(stated.partition('.')[2])}f}" == stated, key
        assert (stated.replace(".", ",") if page.parent.name == "ru" else stated) in text, key


def test_every_section_that_is_an_example_is_run():
    texts = {page: page.read_text(encoding="utf-8") for page in PAGES}
    assert [page for page, text in texts.items() if '<a id="example">' in text and not COMMENT.search(text)] == []
