"""Lay views out in pixels and write them as SVG. Colours are attributes; `css/drawings.css` adds the highlights."""

from collections.abc import Collection, Iterable, Iterator
from html import escape

from django.utils.translation import gettext as _

from calculations.drawings.hatching import hatch
from calculations.drawings.sizes import Caption
from calculations.drawings.view import Point, Solid, View
from calculations.engine.quantity import split_symbol

INK, THIN, FAILED, FAILED_FILL = "#1b2733", "#44525f", "#b3261e", "#f6c9c5"
FILLS = {
    "rising": "#f1f4f7",
    "falling": "#f1f4f7",
    "gasket": "#a8854a",
    "weld": THIN,
    "plain": "#dfe5eb",
    "void": "#ffffff",
}
FONT, ROW, ARROW = 13, 19, 7
# Room for the captions on the side of the bore.
LEFT = 92


def render(views: list[View], failed: Collection[str], standalone: bool) -> str:
    x = y = width = height = 0.0
    groups = []
    for view in views:
        layout = _Layout(view, failed)
        groups.append(f'<g transform="translate({x:.1f} {y:.1f})">{"".join(layout.elements())}</g>')
        width, height = max(width, x + layout.width), max(height, y + layout.height)
        x, y = (width + ROW, 0.0) if standalone else (0.0, height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" role="img" '
        f'aria-label="{escape(_("Section of the joint; sizes in mm"))}" font-family="sans-serif" font-size="{FONT}">'
        f"{''.join(groups)}</svg>"
    )


class _Layout:
    def __init__(self, view: View, failed: Collection[str]) -> None:
        self.view, self.failed = view, failed
        radii, levels = zip(*(point for solid in view.solids for point in solid.points), strict=True)
        self.r_0, self.z_0 = min(radii), max(levels)
        across, along = max(radii) - self.r_0, self.z_0 - min(levels)
        self.scale = min(view.room[0] / max(across, 1e-3), view.room[1] / max(along, 1e-3))
        self.above = sorted((d for d in view.diameters if d.above), key=lambda d: d.at[0])
        self.below = sorted((d for d in view.diameters if not d.above), key=lambda d: d.at[0])
        self.top = ROW * (len(self.above) + bool(view.title)) + 12.0
        self.right, self.bottom = LEFT + across * self.scale, self.top + along * self.scale
        self.columns = self._columns()
        self.width = self.right + ROW * (max(self.columns, default=-1) + 1) + 14
        self.height = self.bottom + ROW * len(self.below) + 14

    def pixel(self, point: Point) -> Point:
        return LEFT + (point[0] - self.r_0) * self.scale, self.top + (self.z_0 - point[1]) * self.scale

    def elements(self) -> Iterator[str]:
        if self.view.title:
            yield f'<text x="2" y="{FONT}" fill="{THIN}" font-size="{FONT - 2}">{escape(self.view.title)}</text>'
        yield from map(self._solid, self.view.solids)
        for start, end in self.view.centre_lines:
            (x, y_1), (_, y_2) = self.pixel(start), self.pixel(end)
            line = _path([[(x, y_1 + 4), (x, y_2 - 4)]])
            yield f'<path d="{line}" stroke="{THIN}" stroke-width="0.6" stroke-dasharray="12 3 2 3"/>'
        for spot in self.view.spots:
            (x, y), failed = self.pixel(spot.at), spot.place in self.failed
            yield (
                f'<circle class="spot{" is-failed" * failed}" data-place="{spot.place}" cx="{x:.1f}" cy="{y:.1f}" '
                f'r="15" fill="none" stroke="{FAILED if failed else "none"}" stroke-width="2.5"/>'
            )
        yield from self._diameters()
        yield from self._heights()
        yield from self._captions_on_the_left()

    def _solid(self, solid: Solid) -> str:
        outline = list(map(self.pixel, solid.points))
        # A check of `flange1` as a whole marks `flange1.plate` too.
        failed = bool(solid.place) and any(f"{solid.place}.".startswith(f"{place}.") for place in self.failed)
        body = (
            f'<path class="outline" d="{_path([outline])}Z" fill="{FAILED_FILL if failed else FILLS[solid.finish]}" '
            f'stroke="{FAILED if failed else INK}" stroke-width="1.3" stroke-linejoin="round"/>'
        )
        if solid.finish in ("rising", "falling"):
            lines = _path(hatch(outline, 1 if solid.finish == "rising" else -1))
            body += f'<path d="{lines}" stroke="{THIN}" stroke-width="0.5"/>' if lines else ""
        return (
            f'<g class="part{" is-failed" * failed}" data-place="{solid.place}" data-field="{solid.fields}">{body}</g>'
        )

    def _diameters(self) -> Iterator[str]:
        """Each runs from the axis, which is off the sheet, so it has one arrow."""
        for diameters, edge, outwards in ((self.above, self.top, -1), (self.below, self.bottom, 1)):
            for row, diameter in enumerate(diameters):
                x, y = self.pixel(diameter.at)
                level = edge + outwards * ROW * row + (-8 if outwards < 0 else ROW)
                lines = [[(x, y), (x, level + 3 * outwards)], [(2, level), (x, level)]]
                yield _dimension(diameter.caption, lines, [_arrow((x, level), 1, 0)], (4, level - 4))

    def _span(self, index: int) -> tuple[float, float]:
        """What a height takes of its column, with its caption."""
        height = self.view.heights[index]
        y_1, y_2 = self.pixel(height.first)[1], self.pixel(height.second)[1]
        half = max(abs(y_1 - y_2), _length(height.caption) + 4) / 2
        return (y_1 + y_2) / 2 - half, (y_1 + y_2) / 2 + half

    def _columns(self) -> list[int]:
        """For each height, the nearest column in which it overlaps no other."""
        columns: list[int] = []
        for index in range(len(self.view.heights)):
            low, high = self._span(index)
            taken = {
                column
                for other, column in enumerate(columns)
                if min(high, self._span(other)[1]) - max(low, self._span(other)[0]) > 0.5
            }
            columns.append(min(set(range(len(taken) + 1)) - taken))
        return columns

    def _heights(self) -> Iterator[str]:
        # The outer ones first, so that their extension lines pass under the inner captions.
        for height, column in sorted(zip(self.view.heights, self.columns, strict=True), key=lambda pair: -pair[1]):
            (x_1, y_1), (x_2, y_2) = sorted(map(self.pixel, height[:2]), key=lambda point: point[1])
            x = self.right + ROW * (column + 1) + 4
            # Arrows that do not fit between the lines go outside them.
            inward, overrun = (1, 0) if y_2 - y_1 > 2.5 * ARROW else (-1, ARROW + 3)
            lines = [[(x_1, y_1), (x + 3, y_1)], [(x_2, y_2), (x + 3, y_2)], [(x, y_1 - overrun), (x, y_2 + overrun)]]
            arrows = [_arrow((x, y_1), 0, -inward), _arrow((x, y_2), 0, inward)]
            yield _dimension(
                height.caption, lines, arrows, (x - 5, (y_1 + y_2 + _length(height.caption)) / 2), upright=True
            )

    def _captions_on_the_left(self) -> Iterator[str]:
        taken = []
        for width in self.view.widths:
            (x_1, y), x_2 = self.pixel(width.inner), self.pixel((width.outer_r, 0))[0]
            taken.append(y)
            lines = [[(2, y), (x_2 + ARROW + 4, y)]]
            yield _dimension(width.caption, lines, [_arrow((x_1, y), 1, 0), _arrow((x_2, y), -1, 0)], (4, y - 4))
        for note in sorted(self.view.notes, key=lambda note: -note.at[1]):
            x, y = self.pixel(note.at)
            levels = (y + shift for step in range(60) for shift in (-3 * step, 3 * step))
            level = next(
                (at for at in levels if at > self.top + FONT and all(abs(at - t) >= ROW - 2 for t in taken)), y
            )
            taken.append(level)
            dot = [(x - 2, y), (x, y - 2), (x + 2, y), (x, y + 2)]
            yield _dimension(note.caption, [[(2, level), (LEFT - 12, level), (x, y)]], [dot], (4, level - 4))


def _path(lines: Iterable[Iterable[Point]]) -> str:
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line) for line in lines)


def _arrow(tip: Point, dx: int, dy: int) -> list[Point]:
    x, y = tip[0] - ARROW * dx, tip[1] - ARROW * dy
    return [tip, (x + 1.8 * dy, y + 1.8 * dx), (x - 1.8 * dy, y - 1.8 * dx)]


def _length(caption: Caption) -> float:
    """An estimate: the font is the reader's."""
    base, sub, _ = split_symbol(caption.symbol)
    return FONT * (0.52 * len(base + caption.text) + 0.38 * len(sub))


def _dimension(
    caption: Caption, lines: list[list[Point]], arrows: list[list[Point]], at: Point, *, upright: bool = False
) -> str:
    base, sub, _ = split_symbol(caption.symbol)
    lettering = f'<tspan font-style="italic">{base}</tspan>' if base else ""
    lettering += f'<tspan dy="2.5" font-size="{FONT - 3}">{sub}</tspan>' if sub else ""
    value = escape(caption.text).replace(" ", "\N{NO-BREAK SPACE}")
    lettering += f'<tspan dy="{-2.5 if sub else 0}">{value}</tspan>'
    transform = f"translate({at[0]:.1f} {at[1]:.1f})" + (" rotate(-90)" if upright else "")
    backing = f'<rect y="{2 - FONT}" width="{_length(caption):.0f}" height="{FONT + 1}" fill="#ffffff"/>' * upright
    return (
        f'<g class="dimension" data-field="{caption.fields}">'
        f'<path class="line" d="{_path(lines)}" fill="none" stroke="{THIN}" stroke-width="0.6"/>'
        f'<path class="arrow" d="{_path(arrows)}" fill="{THIN}"/>'
        f'<g transform="{transform}">{backing}<text fill="{INK}">{lettering}</text></g></g>'
    )
