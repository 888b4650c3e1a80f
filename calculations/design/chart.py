"""The diagrams of the pressure–temperature envelope and of the external loads."""

from collections.abc import Iterable
from itertools import groupby
from xml.etree.ElementTree import Element

from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.design import svg
from calculations.design.envelope import Envelope, Mark
from calculations.design.loads import KILONEWTON, KILONEWTON_METRE, LoadLimits
from calculations.engine.numbers import format_number
from config.lib.axes import Axis

WIDTH, HEIGHT = 640, 340
LEFT, RIGHT, TOP, BOTTOM = 56, 620, 26, 298
NAME_LENGTH = 30
LINE_HEIGHT, LETTER_WIDTH = 16, 7.7

Pair = tuple[float, float]


def envelope_svg(envelope: Envelope) -> SafeString:
    """Return the diagram in the active language, the same for a page and a report."""
    pressures = [point.greatest or 0 for point in envelope.points] + [mark.pressure for mark in envelope.marks]
    plot = _Plot(
        gettext("Pressure–temperature envelope"),
        Axis.over(envelope.points[0].temperature, envelope.points[-1].temperature, LEFT, RIGHT),
        Axis.over(0, 1.08 * max(pressures), BOTTOM, TOP),
    )
    stretches = [list(run) for passes, run in groupby(envelope.points, lambda point: bool(point.greatest)) if passes]
    outlines = [
        ([(p.temperature, p.greatest or 0) for p in stretch], [(p.temperature, p.least or 0) for p in stretch])
        for stretch in stretches
    ]
    for upper, lower in outlines:
        plot.area(upper + lower[::-1])
    pressure = gettext("External pressure, MPa") if envelope.is_external else gettext("Pressure, MPa")
    plot.axes(gettext("Temperature, °C"), pressure)
    for stretch, (upper, lower) in zip(stretches, outlines, strict=True):
        if stretch[0].least:
            plot.line(lower, width=1)
        plot.line(upper)
        for point, at in zip(stretch, upper, strict=True):
            plot.dot(at, is_reserved=bool(point.reservations))
    for mark in envelope.marks:
        plot.mark((mark.temperature, mark.pressure), _label(mark), passed=mark.passed)
    return svg.markup(plot.root)


def loads_svg(limits: LoadLimits) -> SafeString:
    """Return the diagram of the greatest moment against the axial force, with the entered loads marked."""
    line = [(point.force / KILONEWTON, point.moment / KILONEWTON_METRE) for point in limits.points]
    entered = limits.entered_force / KILONEWTON, abs(limits.entered_moment) / KILONEWTON_METRE
    forces, moments = zip(*line, entered, strict=True)
    plot = _Plot(
        gettext("Allowable external loads"),
        Axis.over(min(forces), max(forces), LEFT, RIGHT, intervals=8),
        Axis.over(0, 1.08 * max(moments), BOTTOM, TOP),
    )
    if line:
        plot.area([(line[0][0], 0), *line])
    plot.axes(gettext("Axial force, kN; tension is positive"), gettext("Bending moment, kN·m"))
    plot.line(line)
    for point, at in zip(limits.points, line, strict=True):
        plot.dot(at, is_reserved=bool(point.reservations))
    label = gettext("Entered: {force} kN, {moment} kN·m")
    plot.mark(
        entered, label.format(force=format_number(entered[0]), moment=format_number(entered[1])), passed=limits.passed
    )
    return svg.markup(plot.root)


def _label(mark: Mark) -> str:
    name = str(mark.name)
    return gettext("{name}: {pressure} MPa, {temperature} °C").format(
        name=name if len(name) <= NAME_LENGTH else f"{name[: NAME_LENGTH - 1]}…",
        pressure=format_number(mark.pressure),
        temperature=format_number(mark.temperature),
    )


class _Plot:
    """Draws in the units of its axes. Shapes tell things apart as well as colours do, for a print without colour."""

    def __init__(self, title: str, x: Axis, y: Axis) -> None:
        self.root: Element = svg.canvas(WIDTH, HEIGHT, title)
        self.x, self.y = x, y
        self.label_lines: list[float] = []
        self.has_legend = False

    def area(self, outline: Iterable[Pair]) -> None:
        svg.add(self.root, "polygon", points=self._points(outline), fill="#e4f1e8")

    def line(self, pairs: Iterable[Pair], width: float = 2) -> None:
        svg.add(self.root, "polyline", points=self._points(pairs), fill="none", stroke=svg.INK, stroke_width=width)

    def axes(self, x_title: str, y_title: str) -> None:
        root, x, y = self.root, self.x, self.y
        for tick in x.ticks:
            svg.add(root, "line", x1=x(tick), x2=x(tick), y1=TOP, y2=BOTTOM, stroke=svg.GRID, stroke_width=0.7)
            svg.add(root, "text", format_number(tick), x=x(tick), y=BOTTOM + 16, text_anchor="middle")
        for tick in y.ticks:
            svg.add(root, "line", x1=LEFT, x2=RIGHT, y1=y(tick), y2=y(tick), stroke=svg.GRID, stroke_width=0.7)
            svg.add(root, "text", format_number(tick), x=LEFT - 6, y=y(tick) + 4, text_anchor="end")
        svg.add(root, "path", d=f"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}", fill="none", stroke=svg.GREY)
        svg.add(root, "text", y_title, x=8, y=14)
        svg.add(root, "text", x_title, x=RIGHT, y=HEIGHT - 6, text_anchor="end")

    def dot(self, at: Pair, *, is_reserved: bool) -> None:
        """Draw a calculated point: a ring if it passes with reservations."""
        if not is_reserved:
            svg.add(self.root, "circle", cx=self.x(at[0]), cy=self.y(at[1]), r=2.2, fill=svg.INK)
            return
        self._ring(self.x(at[0]), self.y(at[1]))
        if not self.has_legend:
            self.has_legend = True
            self._ring(LEFT + 4, HEIGHT - 10)
            svg.add(self.root, "text", gettext("with reservations"), x=LEFT + 13, y=HEIGHT - 6, fill=svg.RESERVED)

    def mark(self, at: Pair, label: str, *, passed: bool) -> None:
        """Draw an entered duty: a diamond if it passes, or else a cross."""
        root, x, y = self.root, self.x(at[0]), self.y(at[1])
        colour = svg.PASS if passed else svg.FAIL
        shape = "m0 -6l6 6l-6 6l-6 -6z" if passed else "m-5 -5l10 10m0 -10l-10 10"
        svg.add(root, "path", d=f"M{x:.1f} {y:.1f}{shape}", fill=colour, stroke=colour, stroke_width=2, data_duty="")
        first = y + 21 if passed and y + 21 < BOTTOM else y - 12
        lines = (first + shift * LINE_HEIGHT for shift in (0, 1, -1, 2, -2))
        if (baseline := next(filter(self._is_free, lines), None)) is None:
            return
        self.label_lines.append(baseline)
        # The line falls to the right, so there is room below it on the left and above it on the right.
        width = LETTER_WIDTH * len(label)
        left = max(LEFT + 4, min(x - width if passed else x, RIGHT - width))
        svg.add(root, "rect", x=left, y=baseline - 12, width=width, height=LINE_HEIGHT, fill="#fff", fill_opacity=0.8)
        svg.add(root, "text", label, x=left + width / 2, y=baseline, fill=colour, text_anchor="middle")

    def _is_free(self, line: float) -> bool:
        return TOP <= line < BOTTOM and all(abs(line - taken) >= LINE_HEIGHT for taken in self.label_lines)

    def _ring(self, x: float, y: float) -> None:
        svg.add(self.root, "circle", cx=x, cy=y, r=3.2, fill="#fff", stroke=svg.RESERVED, stroke_width=1.6)

    def _points(self, pairs: Iterable[Pair]) -> str:
        return " ".join(f"{self.x(x):.1f},{self.y(y):.1f}" for x, y in pairs)
