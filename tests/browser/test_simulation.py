"""The simulation in a browser."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_an_example_is_simulated_as_one_types_and_downloads_its_deck(log_in, engineer, live_server):
    page = log_in(engineer)
    page.goto(f"{live_server.url}/calc/flange_joint/?example=flange_standard")
    exhibit = page.locator(".exhibit")
    expect(exhibit).to_contain_text("от 2816")
    page.fill("[name='regimes.0.pressure']", "1")
    expect(exhibit).not_to_contain_text("от 2816")
    expect(exhibit.locator("svg")).to_have_count(3)
    with page.expect_download() as download:
        exhibit.get_by_role("button", name="CalculiX").click()
    assert "*END STEP" in Path(download.value.path()).read_text(encoding="ascii")
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
