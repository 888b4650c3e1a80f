"""A report from the case to the signature, and the memory that a project's documents take."""

import io
import resource
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfReader
from weasyprint import HTML

from calculations.case.files import write_case
from calculations.case.paths import changed
from calculations.services import calculate
from projects.reports.document import Heading, Part
from projects.reports.rendering import render_pdf
from projects.reports.signing import sign
from tests.benchmark.commands import megabytes, zatvor
from tests.benchmark.figures import Figure, compared, medians, span
from tests.benchmark.pages import two_regimes

REPORTS = 100
SETTLED_AFTER = 10
WORDS_IN_A_PARAGRAPH = 40


def report(pressure):
    outcome = calculate(changed(two_regimes(), {"regimes.0.pressure": pressure}))
    parts = [Part(outcome.result, outcome.resolved.as_data())]
    pdf = render_pdf(parts, Heading(document_number="Т-101.001 РР"), language="ru", in_process=True)
    return sign(pdf, user=None, step="developed")


def as_plain_paragraphs(pages):
    words = " ".join(page.extract_text() for page in pages).split()
    starts = range(0, len(words), WORDS_IN_A_PARAGRAPH)
    return "".join(f"<p>{escape(' '.join(words[start : start + WORDS_IN_A_PARAGRAPH]))}</p>" for start in starts)


def signed_report():
    peaks = []
    for n in range(REPORTS):
        pdf = report(1 + n / REPORTS)
        peaks.append(megabytes(resource.getrusage(resource.RUSAGE_SELF)))
    pages = PdfReader(io.BytesIO(pdf)).pages
    text, pressures = as_plain_paragraphs(pages), iter(range(2001, 3000))
    full, plain = medians(5, lambda: report(next(pressures) / 1000), lambda: HTML(string=text).write_pdf())
    early, last = peaks[SETTLED_AFTER - 1], peaks[-1]
    return [
        Figure(
            f"Signed report, two regimes, {len(pages)} pages",
            compared(full, plain),
            f"its text as plain paragraphs: {span(plain)}",
            "3 s, 1.5×",
            full <= min(3, 1.5 * plain),
        ),
        Figure(
            f"Peak memory over {REPORTS} reports",
            f"{last:.0f} MB",
            f"over the first {SETTLED_AFTER}: {early:.0f} MB",
            "300 MB, not growing",
            last <= min(300, 1.1 * early),
        ),
    ]


def peak_memory(count, regimes, output, *options):
    """Return the megabytes that `zatvor report` takes for one document of `count` joints."""
    joint = two_regimes()
    service, test = joint["regimes"]
    with TemporaryDirectory() as folder:
        files = [Path(folder) / f"{n}.json" for n in range(count)]
        for n, file in enumerate(files):
            duties = [{**service, "pressure": 1 + n / count, "temperature": 300 - 40 * k} for k in range(regimes - 1)]
            file.write_bytes(write_case({**joint, "title": f"Joint {n}", "regimes": [*duties, test]}))
        return zatvor("report", *files, "-o", Path(folder) / output, *options)


def document_memory():
    figures = []
    for work, count, *how in [
        ("Word file of 30 joints with five regimes", 30, 5, "a.docx"),
        ("PDF of 50 joints", 50, 2, "a.pdf"),
        ("PDF of 500 summaries", 500, 2, "a.pdf", "--summary"),
    ]:
        few, many = peak_memory(count // 10, *how), peak_memory(count, *how)
        measured, baseline = f"{many:.0f} MB ({many / few:.1f}×)", f"a tenth of the joints: {few:.0f} MB"
        figures.append(Figure(f"Memory for a {work}", measured, baseline, "2×", many <= 2 * few))
    return figures
