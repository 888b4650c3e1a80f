"""The outlines of the areas in which a field on a mesh exceeds a level."""

from collections.abc import Iterator, Sequence

from calculations.drawings.view import Point

Quad = tuple[int, int, int, int]
# Two nodes: the ends of a side. As a vertex of an outline, a node twice or the side on which the level is crossed.
Side = tuple[int, int]


def boundary(quads: Sequence[Quad]) -> list[Side]:
    """Return the sides that only one element has. All elements must turn the same way."""
    sides = {side for a, b, c, d in quads for side in ((a, b), (b, c), (c, d), (d, a))}
    return sorted((a, b) for a, b in sides if (b, a) not in sides)


class Field:
    def __init__(self, points: list[Point], quads: Sequence[Quad], edge: list[Side], values: list[int]) -> None:
        """`edge` is the `boundary` of the quads."""
        self.points, self.edge, self.values = points, edge, values
        self.ranges = [
            (min(at := (values[a], values[b], values[c], values[d])), max(at), a, b, c, d) for a, b, c, d in quads
        ]

    def outlines(self, level: float) -> Iterator[list[Point]]:
        """Yield closed outlines. No value may equal `level`."""
        above = [value > level for value in self.values]
        following: dict[Side, Side] = {}
        # A crossed side is named from its node above the level to the one below.
        for a, b in self.edge:
            if above[a] or above[b]:
                following[(a, a) if above[a] else (b, a)] = (b, b) if above[b] else (a, b)
        for least, greatest, a, b, c, d in self.ranges:
            if least < level < greatest:
                crossed = [side for side in ((a, b), (b, c), (c, d), (d, a)) if above[side[0]] != above[side[1]]]
                for leaving, (below, entered) in zip(crossed, crossed[1:] + crossed[:1], strict=True):
                    if above[entered]:
                        following[leaving] = entered, below
        while following:
            vertex, outline = next(iter(following)), []
            while vertex in following:
                outline.append(self._place(*vertex, level))
                vertex = following.pop(vertex)
            yield outline

    def _place(self, a: int, b: int, level: float) -> Point:
        if a == b:
            return self.points[a]
        share = (level - self.values[a]) / (self.values[b] - self.values[a])
        (x_a, y_a), (x_b, y_b) = self.points[a], self.points[b]
        return x_a + share * (x_b - x_a), y_a + share * (y_b - y_a)
