"""A plot on two axes, as SVG."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from django.utils.translation import gettext

from calculations.design import svg
from calculations.engine.numbers import format_number
from config.lib.axes import Axis

WIDTH = 640
# Where the axes end. A lower plot takes another bottom for its y axis.
LEFT, RIGHT, TOP, BOTTOM = 56, 620, 26, 298
# The room under the x axis.
FOOT = 42
HEIGHT = BOTTOM + FOOT
LINE_HEIGHT, LETTER_WIDTH, KEY_LENGTH = 16, 7.7, 30

Pair = tuple[float, float]


class Plot:
    """Draws in the units of its axes. Shapes tell things apart as well as colours do, for a print without colour."""

    def __init__(self, title: str, x: Axis, y: Axis) -> None:
        self.top, self.bottom = y.end, y.start
        self.root: Element = svg.canvas(WIDTH, round(self.bottom + FOOT), title)
        self.x, self.y = x, y
        self.label_lines: list[float] = []
        self.has_legend = False
        self.keys_end: Pair = WIDTH, self.bottom + FOOT - LINE_HEIGHT / 2

    def area(self, outline: Iterable[Pair]) -> None:
        svg.add(self.root, "polygon", points=self._points(outline), fill="#e4f1e8")

    def line(self, pairs: Iterable[Pair], width: float = 2, dashes: str = "", colour: str = svg.INK) -> None:
        self._stroke(self._points(pairs), width, dashes, colour)

    def key(self, label: str, width: float = 2, dashes: str = "", colour: str = svg.INK) -> None:
        """Name a style of line in a legend under the plot, which grows to hold it."""
        (x, y), length = self.keys_end, KEY_LENGTH + 16 + LETTER_WIDTH * len(label)
        if x + length > WIDTH:
            x, y = 8, y + LINE_HEIGHT + 2
            self.root.set("viewBox", f"0 0 {WIDTH} {y + LINE_HEIGHT / 2:.0f}")
        self._stroke(f"{x:.1f},{y:.1f} {x + KEY_LENGTH:.1f},{y:.1f}", width, dashes, colour)
        svg.add(self.root, "text", label, x=x + KEY_LENGTH + 5, y=y + 4)
        self.keys_end = x + length, y

    def axes(self, x_title: str, y_title: str) -> None:
        root, x, y = self.root, self.x, self.y
        for tick in x.ticks:
            svg.add(
                root, "line", x1=x(tick), x2=x(tick), y1=self.top, y2=self.bottom, stroke=svg.GRID, stroke_width=0.7
            )
            svg.add(root, "text", format_number(tick), x=x(tick), y=self.bottom + 16, text_anchor="middle")
        for tick in y.ticks:
            svg.add(root, "line", x1=LEFT, x2=RIGHT, y1=y(tick), y2=y(tick), stroke=svg.GRID, stroke_width=0.7)
            svg.add(root, "text", format_number(tick), x=LEFT - 6, y=y(tick) + 4, text_anchor="end")
        svg.add(root, "path", d=f"M{LEFT} {self.top}V{self.bottom}H{RIGHT}", fill="none", stroke=svg.GREY)
        svg.add(root, "text", y_title, x=8, y=14)
        svg.add(root, "text", x_title, x=RIGHT, y=self.bottom + FOOT - 6, text_anchor="end")

    def dot(self, at: Pair, *, is_reserved: bool) -> None:
        """Draw a calculated point: a ring if it passes with reservations."""
        if not is_reserved:
            svg.add(self.root, "circle", cx=self.x(at[0]), cy=self.y(at[1]), r=2.2, fill=svg.INK)
            return
        self._ring(self.x(at[0]), self.y(at[1]))
        if not self.has_legend:
            self.has_legend = True
            self._ring(LEFT + 4, self.bottom + FOOT - 10)
            svg.add(
                self.root,
                "text",
                gettext("with reservations"),
                x=LEFT + 13,
                y=self.bottom + FOOT - 6,
                fill=svg.RESERVED,
            )

    def mark(self, at: Pair, label: str, *, passed: bool) -> None:
        """Draw an entered duty: a diamond if it passes, or else a cross."""
        root, x, y = self.root, self.x(at[0]), self.y(at[1])
        colour = svg.PASS if passed else svg.FAIL
        shape = "m0 -6l6 6l-6 6l-6 -6z" if passed else "m-5 -5l10 10m0 -10l-10 10"
        svg.add(root, "path", d=f"M{x:.1f} {y:.1f}{shape}", fill=colour, stroke=colour, stroke_width=2, data_duty="")
        first = y + 21 if passed and y + 21 < self.bottom else y - 12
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
        return self.top <= line < self.bottom and all(abs(line - taken) >= LINE_HEIGHT for taken in self.label_lines)

    def _ring(self, x: float, y: float) -> None:
        svg.add(self.root, "circle", cx=x, cy=y, r=3.2, fill="#fff", stroke=svg.RESERVED, stroke_width=1.6)

    def _stroke(self, points: str, width: float, dashes: str, colour: str) -> None:
        line = svg.add(self.root, "polyline", points=points, fill="none", stroke=colour, stroke_width=width)
        if dashes:
            line.set("stroke-dasharray", dashes)

    def _points(self, pairs: Iterable[Pair]) -> str:
        return " ".join(f"{self.x(x):.1f},{self.y(y):.1f}" for x, y in pairs)
