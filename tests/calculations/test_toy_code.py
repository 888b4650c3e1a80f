"""A code of no known family gets the whole product from its contract alone."""

import json
import re
import subprocess
import sys

import pytest

from tests import database
from tests.support import environment


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy")
    database.provide(folder / "data")
    command = [sys.executable, "-m", "tests.calculations.toy.tour", folder]
    variables = environment(folder / "data", DJANGO_SETTINGS_MODULE="config.settings")
    finished = subprocess.run(command, env=variables, capture_output=True, encoding="utf-8")
    assert finished.returncode == 0, finished.stderr
    return json.loads(finished.stdout)


@pytest.mark.parametrize(
    ("part", "words"),
    [
        ("form", "Grip of the pins"),
        ("pressure", "Web, 9.2"),
        ("lightest", "Lightest plate"),
        ("suggestions", "Thicker plate"),
        ("list", "Toy Code"),
        ("card", "Snug load"),
        ("pdf", "Stress in the web"),
        ("word", "Stress in the web"),
    ],
)
def test_it_is_served_and_no_other_code_is_cited(said, part, words):
    assert words in said[part]
    # GOST 28759 is a catalogue, whose flanges may be proposed under any code.
    assert re.findall(r".{0,80}(?:GOST|ГОСТ)(?!.28759).{0,40}", said[part]) == []
