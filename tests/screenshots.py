"""`python -m tests.screenshots` retakes the pictures in docs/images, and the sample report."""

import json
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.browser.forms import enter, expect_standing, field
from tests.installations import new_installation
from tests.support import PASSWORD, ROOT

DOCS = ROOT / "docs"
SUFFIXES = {"ru": ".png", "en": ".en.png"}
HEADING = {
    "number": "АБВГ.301511.001 РР",
    "project": "Пример отчёта",
    "vessel": "Сепаратор ⌀1000",
    "medium": "вода",
    "city": "Москва",
    "letter": "И",
}
# A sheet of the sample that is full of formulas.
SHOWN_SHEET = 8


def add_engineer():
    from django.contrib.auth.models import User

    User.objects.create_user("engineer", password=PASSWORD)


def take_pages(browser, url, language):
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.add_cookies([{"name": "django_language", "value": language, "url": url}])
    page = context.new_page()
    page.goto(f"{url}/accounts/login/")
    enter(page, {"username": "engineer", "password": PASSWORD})
    with page.expect_navigation():
        field(page, "password").press("Enter")

    def take(name, element=page):
        element.screenshot(path=DOCS / "images" / f"{name}{SUFFIXES[language]}")

    page.goto(f"{url}/calc/flange_joint/?example=flange_standard")
    take("workbench")
    page.goto(f"{url}/calc/flange_joint/?example=flange_cover")
    expect_standing(page, "reserved")
    take("reservation", page.locator("[data-verdict]"))
    page.goto(f"{url}/calc/selection/")
    enter(page, {"diameter": "500", "pressure": "1", "temperature": "150", "steel": "20"})
    with page.expect_navigation():
        field(page, "pressure").press("Enter")
    take("selection")


def make_sample(installation, folder):
    joint = json.loads((ROOT / "calculations" / "examples" / "flange_standard.json").read_bytes())
    joint["simulate"] = True
    joint["regimes"][0] |= {"pressure": 1.6, "temperature": 200}
    joint["regimes"].append({"name": "Гидроиспытание", "kind": "hydraulic_test", "pressure": 2.3, "temperature": 20})
    (folder / "case.json").write_text(json.dumps(joint))
    sample, options = DOCS / "sample-report.pdf", [f"--{name}={value}" for name, value in HEADING.items()]
    installation.output_of("report", folder / "case.json", "-o", sample, *options)
    sheet = ["-f", str(SHOWN_SHEET), "-singlefile"]
    subprocess.run(["pdftoppm", "-png", "-r", "80", *sheet, sample, DOCS / "images" / "report"], check=True)


def main():
    with TemporaryDirectory() as folder, new_installation(Path(folder, "data"), server_url="") as installation:
        installation.call("tests.screenshots", "add_engineer")
        make_sample(installation, Path(folder))
        with installation.serve() as server, sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            for language in SUFFIXES:
                take_pages(browser, server.url, language)


if __name__ == "__main__":
    main()
