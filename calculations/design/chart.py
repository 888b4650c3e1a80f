"""An envelope as a diagram."""

from itertools import groupby
from xml.etree.ElementTree import Element

from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.design import svg
from calculations.design.envelope import Envelope, Mark, Point
from calculations.engine.numbers import format_number
from config.lib.axes import Axis

WIDTH, HEIGHT = 640, 340
LEFT, RIGHT, TOP, BOTTOM = 56, 620, 26, 298
NAME_LENGTH = 30
LINE_HEIGHT, LETTER_WIDTH = 16, 7.7


def envelope_svg(envelope: Envelope) -> SafeString:
    """In the active language, and the same for a page and a report."""
    pressures = [point.greatest or 0 for point in envelope.points] + [mark.pressure for mark in envelope.marks]
    x = Axis.over(envelope.points[0].temperature, envelope.points[-1].temperature, LEFT, RIGHT)
    y = Axis.over(0, 1.08 * max(pressures), BOTTOM, TOP)
    root = svg.canvas(WIDTH, HEIGHT, gettext("Pressure–temperature envelope"))
    stretches = [list(run) for passes, run in groupby(envelope.points, lambda point: bool(point.greatest)) if passes]
    for stretch in stretches:
        outline = _line(stretch, x, y, upper=True) + _line(stretch, x, y, upper=False)[::-1]
        svg.add(root, "polygon", points=" ".join(outline), fill="#e4f1e8")
    _axes(root, x, y, is_external=envelope.is_external)
    for stretch in stretches:
        for upper in (True, False) if stretch[0].least else (True,):
            line = " ".join(_line(stretch, x, y, upper=upper))
            svg.add(root, "polyline", points=line, fill="none", stroke=svg.INK, stroke_width=2 if upper else 1)
        for point in stretch:
            svg.add(root, "circle", cx=x(point.temperature), cy=y(point.greatest or 0), r=2.2, fill=svg.INK)
    taken: list[float] = []
    for mark in envelope.marks:
        _mark(root, mark, x(mark.temperature), y(mark.pressure), taken)
    return svg.markup(root)


def _line(points: list[Point], x: Axis, y: Axis, *, upper: bool) -> list[str]:
    return [f"{x(p.temperature):.1f},{y((p.greatest if upper else p.least) or 0):.1f}" for p in points]


def _axes(root: Element, x: Axis, y: Axis, *, is_external: bool) -> None:
    for tick in x.ticks:
        svg.add(root, "line", x1=x(tick), x2=x(tick), y1=TOP, y2=BOTTOM, stroke=svg.GRID, stroke_width=0.7)
        svg.add(root, "text", format_number(tick), x=x(tick), y=BOTTOM + 16, text_anchor="middle")
    for tick in y.ticks:
        svg.add(root, "line", x1=LEFT, x2=RIGHT, y1=y(tick), y2=y(tick), stroke=svg.GRID, stroke_width=0.7)
        svg.add(root, "text", format_number(tick), x=LEFT - 6, y=y(tick) + 4, text_anchor="end")
    svg.add(root, "path", d=f"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}", fill="none", stroke=svg.GREY)
    svg.add(root, "text", gettext("External pressure, MPa") if is_external else gettext("Pressure, MPa"), x=8, y=14)
    svg.add(root, "text", gettext("Temperature, °C"), x=RIGHT, y=HEIGHT - 6, text_anchor="end")


def _mark(root: Element, mark: Mark, x: float, y: float, taken: list[float]) -> None:
    """A diamond that passes or a cross that fails, so that a print without colour tells them apart."""
    colour = svg.PASS if mark.passed else svg.FAIL
    shape = "m0 -6l6 6l-6 6l-6 -6z" if mark.passed else "m-5 -5l10 10m0 -10l-10 10"
    svg.add(root, "path", d=f"M{x:.1f} {y:.1f}{shape}", fill=colour, stroke=colour, stroke_width=2, data_duty="")
    name = str(mark.name)
    label = gettext("{name}: {pressure} MPa, {temperature} °C").format(
        name=name if len(name) <= NAME_LENGTH else f"{name[: NAME_LENGTH - 1]}…",
        pressure=format_number(mark.pressure),
        temperature=format_number(mark.temperature),
    )
    first = y + 21 if mark.passed and y + 21 < BOTTOM else y - 12
    lines = (first + shift * LINE_HEIGHT for shift in (0, 1, -1, 2, -2))
    free = (line for line in lines if TOP <= line < BOTTOM and all(abs(line - t) >= LINE_HEIGHT for t in taken))
    if (baseline := next(free, None)) is not None:
        taken.append(baseline)
        # The line falls to the right, so there is room below it on the left and above it on the right.
        width = LETTER_WIDTH * len(label)
        left = max(LEFT + 4, min(x - width if mark.passed else x, RIGHT - width))
        svg.add(root, "rect", x=left, y=baseline - 12, width=width, height=LINE_HEIGHT, fill="#fff", fill_opacity=0.8)
        svg.add(root, "text", label, x=left + width / 2, y=baseline, fill=colour, text_anchor="middle")
