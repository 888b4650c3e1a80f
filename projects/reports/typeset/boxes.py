"""Boxes of PDF operators. Lengths are in points; the origin is the left end of the baseline, and y runs up."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import pydyf

from projects.reports.typeset.fonts import FACES, REGULAR, Face, drawable, face_for

MM = 72 / 25.4
# Of a line of text, in ems.
ASCENT, DESCENT = 0.76, 0.24

Point = tuple[float, float]
Colour = tuple[float, float, float]
WHITE: Colour = (1, 1, 1)

_SHOWN = re.compile(r"/(\w+) [\d.]+ Tf <([0-9a-f]+)>")


class Box(NamedTuple):
    width: float = 0
    ascent: float = 0
    descent: float = 0
    operators: str = ""

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def at(self, x: float, y: float) -> str:
        """The operators that draw the box with its origin at (x, y)."""
        return f"q 1 0 0 1 {x:.2f} {y:.2f} cm {self.operators}Q\n" if self.operators else ""

    def scaled(self, factor: float) -> "Box":
        operators = f"q {factor:.4f} 0 0 {factor:.4f} 0 0 cm {self.operators}Q\n"
        return Box(self.width * factor, self.ascent * factor, self.descent * factor, operators)

    def within(self, width: float) -> "Box":
        return self if self.width <= width else self.scaled(width / self.width)

    def coloured(self, colour: Colour) -> "Box":
        return self._replace(operators=f"q {ink(colour)}{self.operators}Q\n")


@lru_cache(maxsize=4096)
def text(words: str, size: float, face: Face = REGULAR) -> Box:
    """One line. The words reach the file only as hexadecimal codes, so they cannot become operators."""
    width, shown = 0.0, ""
    for used, group in groupby(drawable(words), lambda character: face_for(character, face) or face):
        run = "".join(group)
        width += size * sum(map(used.advances.__getitem__, run))
        shown += f"/{used.name} {size:.2f} Tf <{used.encoded(run)}> Tj "
    return Box(width, ASCENT * size, DESCENT * size, f"BT {shown}ET\n" if shown else "")


def beside(boxes: Sequence[Box]) -> Box:
    """Boxes on one baseline."""
    if len(boxes) == 1:
        return boxes[0]
    x, operators = 0.0, []
    for box in boxes:
        operators.append(box.at(x, 0) if x else box.operators)
        x += box.width
    ascent = max((box.ascent for box in boxes), default=0)
    return Box(x, ascent, max((box.descent for box in boxes), default=0), "".join(operators))


def stacked(lines: Sequence[Box], gap: float = 0, *, width: float = 0, align: float = 0) -> Box:
    """Lines one under another, hanging from the origin. `align` is 0 for left, 0.5 for centred and 1 for right."""
    width = max([width, *(line.width for line in lines)])
    y, operators = 0.0, []
    for line in lines:
        operators.append(line.at((width - line.width) * align, -y - line.ascent))
        y += line.height + gap
    return Box(width, 0, max(y - gap, 0), "".join(operators))


def stroke(points: Iterable[Point], thickness: float) -> str:
    path = " ".join(f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))
    return f"{thickness:.2f} w {path} S\n"


def outline(x: float, y: float, width: float, height: float, thickness: float) -> str:
    return f"{thickness:.2f} w {x:.2f} {y:.2f} {width:.2f} {height:.2f} re S\n"


def fill(x: float, y: float, width: float, height: float, colour: Colour) -> str:
    return f"q {ink(colour)}{x:.2f} {y:.2f} {width:.2f} {height:.2f} re f Q\n"


def ink(colour: Colour) -> str:
    components = " ".join(f"{component:.2f}" for component in colour)
    return f"{components} rg {components} RG "


def embed_fonts(pdf: pydyf.PDF, operators: Iterable[str]) -> dict[str, bytes]:
    """Add the glyphs that the operators show; the result is the `Font` entry of their resources."""
    used: defaultdict[str, set[int]] = defaultdict(set)
    for name, codes in {shown for part in operators for shown in _SHOWN.findall(part)}:
        used[name].update(int(codes[start : start + 4], 16) for start in range(0, len(codes), 4))
    return {name: FACES[name].embed(pdf, used[name]) for name in sorted(used)}
