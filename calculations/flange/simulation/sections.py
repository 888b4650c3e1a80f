"""The joint's section in several states, deformed and shaded by stress."""

from collections.abc import Iterable
from itertools import pairwise
from xml.etree.ElementTree import Element

from django.utils.translation import gettext

from calculations.design import svg
from calculations.design.plot import WIDTH
from calculations.drawings.svg import FILLS, INK, THIN
from calculations.drawings.view import Point, box
from calculations.engine.numbers import format_number
from calculations.flange.simulation.contours import Field, boundary
from calculations.flange.simulation.figures import TOP_STRESS, Figures, StateFigures, unpack
from calculations.flange.simulation.words import state_name

# Each is darker than the last, so that they keep their order in black and white. The last is above the legend's top.
SHADES = ("#fffbe6", "#fde79c", "#fbc15e", "#f2903f", "#d95a34", "#a32b3f", "#4f1046")
TOP, TALLEST, LEGEND = 22, 250, 46


def sections_svg(figures: Figures, states: list[StateFigures]) -> str:
    section, rows = figures["section"], unpack(figures["section"]["parts"])
    parts = [(rows[at], rows[at + 1], list(zip(*rows[at + 2 : at + 6], strict=True))) for at in range(0, len(rows), 6)]
    edges = [boundary(quads) for _, _, quads in parts]
    right = max(max(r) for r, _, _ in parts)
    low, high = min(min(z) for _, z, _ in parts), max(max(z) for _, z, _ in parts)
    room = WIDTH / len(states)
    scale = min(0.78 * room / right, TALLEST / (high - low))
    height = TOP + 16 + scale * (high - low)
    root = svg.canvas(WIDTH, round(height + LEGEND), gettext("The deformed section and its stresses"))
    for column, state in enumerate(states):
        middle = (column + 0.5) * room
        svg.add(root, "text", str(state_name(state["number"])), x=middle, y=14, text_anchor="middle")
        panel = _Panel(root, (middle - scale * right / 2, TOP + 8 + scale * high), scale)
        panel.gaskets(figures, state)
        fields = unpack(state["fields"])
        # Last to first, so that a loose ring hides nothing of its collar.
        for index, (r, z, quads) in reversed(list(enumerate(parts))):
            stresses, along_r, along_z = fields[3 * index : 3 * index + 3]
            moved = [(r[n] + along_r[n], z[n] + along_z[n]) for n in range(len(r))]
            panel.part(Field(moved, quads, edges[index], stresses))
        bolts = panel.path([[(section["bolt_circle"], 0.75 * low), (section["bolt_circle"], 0.75 * high)]])
        svg.add(root, "path", d=bolts, stroke=THIN, stroke_width=0.6, stroke_dasharray="12 3 2 3")
    _legend(root, height, section["top_stress"])
    return svg.markup(root)


class _Panel:
    def __init__(self, root: Element, origin: Point, scale: float) -> None:
        self.root, self.origin, self.scale = root, origin, scale

    def path(self, lines: Iterable[list[Point]], end: str = "") -> str:
        (x, y), k = self.origin, self.scale
        return "".join("M" + " ".join(f"{x + k * r:.1f} {y - k * z:.1f}" for r, z in line) + end for line in lines)

    def part(self, stresses: Field) -> None:
        """Paint the whole part, and over it the area above each level."""
        outline = self.path(stresses.outlines(-1), "Z")
        svg.add(self.root, "path", d=outline, fill=SHADES[0])
        for band, shade in enumerate(SHADES[1:], 1):
            level = band * TOP_STRESS / (len(SHADES) - 1) + 0.01
            if area := self.path(stresses.outlines(level), "Z"):
                svg.add(self.root, "path", d=area, fill=shade, stroke=THIN, stroke_width=0.25)
        svg.add(self.root, "path", d=outline, fill="none", stroke=INK, stroke_width=0.9, stroke_linejoin="round")

    def gaskets(self, figures: Figures, state: StateFigures) -> None:
        """Draw each gasket black where it is pressed and white where the faces stand open, and any tubesheet."""
        section, points = figures["section"], figures["points"]
        (inner, outer), face, insert = section["gasket"], section["face"], section["insert"]
        radii = [inner + (outer - inner) * at / points[-1] for at in points]
        if insert:
            self._box(0, outer, -insert, insert, FILLS["plain"])
        levels = [(insert, face), (-face, -insert)] if insert else [(-face, face)]
        for pressures, (low, high) in zip(unpack(state["pressures"]), levels, strict=False):
            self._box(inner, outer, low, high, FILLS["void"])
            spans = zip(pairwise(radii), pairwise(pressures), strict=True)
            if pressed := [r for span, ends in spans if sum(ends) > 0 for r in span]:
                self._box(pressed[0], pressed[-1], low, high, INK)

    def _box(self, inner: float, outer: float, low: float, high: float, fill: str) -> None:
        svg.add(
            self.root, "path", d=self.path([box(inner, outer, low, high)], "Z"), fill=fill, stroke=INK, stroke_width=0.6
        )


def _legend(root: Element, y: float, top_stress: float) -> None:
    left, width = 250, 52
    svg.add(root, "text", gettext("Von Mises stress, MPa"), x=left - 12, y=y + 17, text_anchor="end")
    for band, shade in enumerate(SHADES):
        x = left + band * width
        svg.add(root, "rect", x=x, y=y + 5, width=width, height=14, fill=shade, stroke=INK, stroke_width=0.6)
        svg.add(root, "text", format_number(band * top_stress / (len(SHADES) - 1)), x=x, y=y + 35, text_anchor="middle")
