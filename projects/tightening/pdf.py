"""The torque table and the cards as one PDF. Runs of sheets are laid out on every core, and then joined."""

import io
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

import config
from calculations.design.tightening.card import SHARES
from calculations.design.tightening.pattern import pattern_svg
from calculations.design.tightening.tooling import Tooling
from projects.reports.pictures import for_print
from projects.reports.workers import RENDERERS
from projects.tightening.cards import JointCards
from projects.tightening.table import lines_of

# The joints in one run of the table, and of the cards.
TABLE_RUN, CARDS_RUN = 200, 12
SECONDS = 600

# Pango's font map is shared, and not safe between threads.
_LAYOUT = threading.Lock()


class _Run(NamedTuple):
    template: str
    # With their numbers in the table.
    joints: Sequence[tuple[int, JointCards]]


def write_pdf(
    source: str,
    joints: Sequence[JointCards],
    tooling: Tooling,
    progress: Callable[[int, int], None],
    *,
    with_table: bool = True,
) -> bytes:
    """`source` names the project or the list on every sheet. Raises RenderError."""
    from pypdf import PdfWriter

    numbered = list(enumerate(joints, 1))
    runs = [*_runs("table", numbered, TABLE_RUN)] if with_table else []
    runs += _runs("cards", [pair for pair in numbered if pair[1].cards], CARDS_RUN)
    shared = {
        "source": source,
        "tooling": tooling,
        "with_table": with_table,
        "shares": SHARES,
        "date": timezone.localdate(),
        "version": config.__version__,
    }
    writer, output = PdfWriter(), io.BytesIO()
    for done, content in enumerate(RENDERERS.spread(SECONDS, partial(_lay_out, shared), runs), 1):
        writer.append(io.BytesIO(content))
        progress(done, len(runs))
    writer.add_metadata({"/Title": source, "/Creator": f"Zatvor {config.__version__}"})
    writer.write(output)
    return output.getvalue()


def _runs(template: str, joints: list[tuple[int, JointCards]], size: int) -> Iterator[_Run]:
    return (_Run(template, joints[start : start + size]) for start in range(0, len(joints), size))


def _lay_out(shared: dict[str, Any], run: _Run) -> bytes:
    from projects.reports.pdf.pango import require_pango

    require_pango()
    from weasyprint import HTML

    from projects.reports.pdf.sheets import BundledOnly
    from projects.reports.typeset.fonts import drawable

    counts = {card.count for _number, joint in run.joints for _occasion, card in joint.cards}
    pictures = {f"pattern:{count}": (_pattern(count), "image/svg+xml") for count in counts}
    entries = [
        (number, joint, [(line, _picture(line.card.count)) for line in lines_of(joint)]) for number, joint in run.joints
    ]
    page = drawable(render_to_string(f"tightening/{run.template}.html", shared | {"entries": entries}))
    with _LAYOUT:
        stylesheet, fonts = _style()
        document = HTML(string=page, url_fetcher=BundledOnly(pictures))
        return bytes(document.write_pdf(stylesheets=[stylesheet], font_config=fonts))


def _pattern(count: int) -> bytes:
    return for_print(pattern_svg(count), "Zatvor Serif", 1, 1)[0].encode()


def _picture(count: int) -> SafeString:
    return mark_safe(f'<img src="pattern:{count:d}">')


@cache
def _style() -> tuple[Any, Any]:
    from weasyprint import CSS

    from projects.reports.pdf.lasting_fonts import LastingFonts
    from projects.reports.pdf.sheets import BundledOnly

    fonts = LastingFonts()
    rules = (settings.ASSETS_DIR / "static" / "reports" / "torque-table.css").read_text(encoding="utf-8")
    return CSS(string=rules, font_config=fonts, url_fetcher=BundledOnly({})), fonts
