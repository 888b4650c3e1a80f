"""A small calculation of the tests' own, and outside readers of PDF and Word files."""

import dataclasses
import json
import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from django.utils import translation

from calculations.common import fitness
from calculations.engine.maths import pi, sqrt
from calculations.engine.printing import as_text
from calculations.engine.quantity import MM, MPA, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import STANDARDS, Reading, Standard
from calculations.engine.text import FixedText
from calculations.engine.units import Mm
from calculations.kinds import all_kinds
from calculations.services import calculate
from projects.reports.content.blocks import Equation, Paragraph, Table, Title, Verdict, spans
from projects.reports.content.report import compose
from projects.reports.document import Heading, Order, Part
from projects.reports.rendering import render_pdf
from tests.support import ROOT, case

SAMPLE = Standard("sample", FixedText("SAMPLE 1-2000"))
# It is no method of the product, so the walks over all standards must not meet it.
del STANDARDS["sample"]
SIZE = Quantity("D_{сп}", MM, FixedText("Diameter"))
STRESS = Quantity("σ_{1}^{м}", MPA, FixedText("Stress"))
LIMIT = Quantity("[σ]", MPA, FixedText("Allowable stress"))
STRENGTH = SAMPLE.condition("(2)", FixedText("Strength"))
HEADING = Heading("П-17", "Reactor", "Plant", "АБВГ.301511.001 РР", 3, "After checking", "Engineer")
MARKUP = "<b>&amp;{{7}} a_b %s ) Tj </w:t>"


@SAMPLE.formula("(1)", STRESS)
def stress(D: Mm):
    return sqrt(D) / (pi * (D - 1) ** 2) * 1e6


def sample(*, limit=200.0, title="Sample joint", rows=1, words="Regime", remarks=0, cold=False, waivers=None):
    """Its stress is 10⁷/(π·99²) = 324.77 MPa in each of `rows` sections."""
    sheet = Sheet(SAMPLE, record=True, waivers=waivers or {})
    sheet.section(FixedText("General data"), is_input=True)
    sheet.choice("name", FixedText("Name"), FixedText(words))
    diameter = sheet.given(SIZE, 100.0, "diameter")
    for row in range(rows):
        sheet.section(FixedText(f"Part {row}"), context=FixedText(words))
        allowable = sheet.tabulated(LIMIT, limit, FixedText(f"Handbook, {words}"), "doubtful")
        sheet.check(STRENGTH, f"part{row}", sheet.calc(stress, diameter), allowable, part=FixedText(f"Part {row}"))
    if cold:
        sheet.rule(fitness.STEEL_COLD, "", diameter, sheet.given(SIZE, 40.0, "limit"), FixedText("Too cold."))
    for remark in range(remarks):
        sheet.warn("", FixedText(f"Caution {remark} about {words}. " * 5))
    sheet.note(FixedText(f"A note on {words}"))
    sheet.not_checked(FixedText("Creep"))
    sheet.use(Reading("sample", "sample", FixedText("Table 1"), FixedText("Here α_M is 1.")))
    return Part(sheet.finish("sample", title), {"format": 1, "kind": "sample", "title": title})


def part_of(data):
    outcome = calculate(data)
    return Part(outcome.result, outcome.resolved.as_data(), entered=data)


def example_data(name):
    return next(kind for kind in all_kinds() if name in kind.examples).example(name)


def example(name):
    return part_of(example_data(name))


def verdict_case(name):
    return json.loads((ROOT / "tests" / "verdicts" / f"{name}.json").read_bytes())


def unsearched(data):
    """A part whose report has no greatest pressure and no card, which would take most of the time."""
    return dataclasses.replace(part_of(data), figures={})


def with_test(data=None, pressure=2.9):
    data = data or case("flange_coursework_99")
    return {**data, "regimes": [*data["regimes"], {"kind": "hydraulic_test", "pressure": pressure, "temperature": 20}]}


def blocks(part, kind=object, language="en", **form):
    with translation.override(language):
        report = compose(Order((part,), HEADING, language, **form))
    return [block for block in report.blocks if isinstance(block, kind)]


def table(found, caption):
    return next(block for block in found if isinstance(block, Table) and block.caption.startswith(caption))


def words_of(found):
    """All that the blocks print, with plain spaces."""
    contents = []
    for block in found:
        match block:
            case Title():
                contents.append(block.label)
            case Paragraph():
                contents.append(block.content)
            case Verdict():
                contents += [block.headline, block.details, *block.items]
            case Equation():
                contents += [block.caption, *([side] for side in block.sides), block.clause, block.remark]
            case Table():
                contents += [block.caption, *(column.title for column in block.columns)]
                contents += [cell for row in block.rows for cell in row.cells]
    lines = ("".join(span if isinstance(span, str) else as_text(span) for span in spans(one)) for one in contents)
    return "\n".join(lines).replace("\xa0", " ")


def require(tool):
    if not shutil.which(tool):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{tool} is not on PATH")


def pdf_of(*parts, heading=HEADING, language="en", **form):
    return render_pdf(parts or [sample(limit=400)], heading, language=language, in_process=True, **form)


def poppler(tool, pdf, *options):
    require(tool)
    output = ["-"] if tool == "pdftotext" else []
    return subprocess.run([tool, *options, "-", *output], input=pdf, capture_output=True, check=True).stdout


def pages(pdf):
    """The text of each page as poppler reads it, with plain single spaces."""
    return [" ".join(page.split()) for page in poppler("pdftotext", pdf, "-raw").decode().split("\f")[:-1]]


def word_boxes(pdf):
    """For each page, its words with their left, top, right and bottom in millimetres."""
    root = ElementTree.fromstring(poppler("pdftotext", pdf, "-bbox"))
    edges = ("xMin", "yMin", "xMax", "yMax")
    return [
        [(word.text, *(float(word.get(edge)) * 25.4 / 72 for edge in edges)) for word in page]
        for page in root.iterfind(".//{*}page")
    ]


def assert_within_frames(pdf, *, summary=False):
    """No word crosses the frame or the upper edge of a title block."""
    for sheet, words in enumerate(word_boxes(pdf), 2 if summary else 1):
        block = {1: 292, 2: 252}.get(sheet, 277)
        for word, left, top, right, bottom in words:
            assert 5 < top < bottom < 297, (sheet, word)
            assert right < 205, (sheet, word)
            assert not left < 19.9 < right, (sheet, word)
            assert right < 20 or not top < block - 0.5 < block + 0.5 < bottom, (sheet, word)


def pdfsig(pdf, folder):
    require("pdfsig")
    (folder / "signed.pdf").write_bytes(pdf)
    return subprocess.run(["pdfsig", "-nocert", folder / "signed.pdf"], capture_output=True, encoding="utf-8").stdout
