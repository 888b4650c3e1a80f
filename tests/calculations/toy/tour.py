"""Register the toy code, take its joint through the whole product, and print what each part says, as JSON.

The list of codes is read once, so this runs in a process of its own.
"""

import io
import json
import sys
from contextlib import suppress
from pathlib import Path

import django

from calculations.flange import codes

codes.__path__.append(str(Path(__file__).parent.parent))
codes.CODES.append("toy")
django.setup()

# With such an allowance the code decides, not the flange's rating.
LIST = """Joint tag;Design code;Flange designation;Pipe, outer diameter × wall;Design pressure, MPa;\
Design temperature, °C;Flange steel;Bolt steel;Corrosion allowance, mm;Section area of one bolt, mm2;Gasket material
T-1;Toy Code;NPS 4 Class 300 WN RF;114.3×11.1;2;100;SA-105;SA-193 B7;3.5;195;спирально-навитая, нержавеющая лента
"""


def words(html, place="//main"):
    import lxml.html

    page = lxml.html.fromstring(html)
    # The lists of codes and materials to choose from name every standard.
    for choice in page.xpath("//select | //datalist | //script"):
        choice.drop_tree()
    return " ".join(" ".join((page.xpath(place) or [page])[0].itertext()).split())


def tour(folder):
    import docx
    import openpyxl
    import pypdf
    from django.conf import settings
    from django.contrib.auth.models import User
    from django.core.management import call_command
    from django.test import Client
    from django.urls import reverse

    from calculations.case.paths import changed
    from calculations.workers import CALCULATORS
    from config.installation import prepare
    from tests.calculations.views.pages import Page

    prepare()
    # A worker process would not know the code.
    CALCULATORS.in_process = True
    settings.ALLOWED_HOSTS = ["testserver"]
    source = Path(__file__).parent / "toy_joint.json"
    joint, client = json.loads(source.read_bytes()), Client()
    client.force_login(User.objects.create_user("toy"), backend="django.contrib.auth.backends.ModelBackend")
    client.cookies["django_language"] = "en"
    page, thin = Page.of(client, joint), Page.of(client, changed(joint, {"flanges.0.thickness": 20}))

    def answer(page, question):
        return words(page.post({}, reverse("calculations:answer", args=["flange_joint", question])).text)

    card = page.post({}, reverse("calculations:tightening", args=["flange_joint"]))
    said = {
        "form": words(page.response.text),
        "pressure": answer(page, "pressure"),
        "lightest": answer(page, "lightest"),
        "suggestions": answer(thin, "suggestions"),
        "card": words(client.get(card.url).text),
    }
    for suffix in ("pdf", "docx"):
        call_command(
            "report", source, output=folder / f"toy.{suffix}", lang="en", draft=True, full=True, stdout=io.StringIO()
        )
    said["pdf"] = " ".join(" ".join(one.extract_text() for one in pypdf.PdfReader(folder / "toy.pdf").pages).split())
    said["word"] = " ".join(docx.Document(str(folder / "toy.docx")).element.body.itertext())

    (folder / "list.csv").write_text(LIST, encoding="utf-8")
    with suppress(SystemExit):
        call_command("batch", folder / "list.csv", output=folder / "list.xlsx", lang="en", stdout=io.StringIO())
    sheet = openpyxl.load_workbook(folder / "list.xlsx").worksheets[0]
    said["list"] = " ".join(str(cell) for row in sheet.values if "T-1" in row for cell in row)
    return said


if __name__ == "__main__":
    print(json.dumps(tour(Path(sys.argv[1]))))
