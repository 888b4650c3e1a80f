"""The outline of the area in which a field on a mesh reaches a level."""

from collections.abc import Iterator, Sequence

from calculations.drawings.view import Point

Quad = Sequence[int]
# A node twice, or the two nodes of the side on which the level is crossed.
_Vertex = tuple[int, int]


def outlines(points: list[Point], quads: list[Quad], values: list[int], level: float) -> Iterator[list[Point]]:
    """Yield closed outlines. No value may equal `level`, and all elements must turn the same way."""
    sides: set[tuple[_Vertex, _Vertex]] = set()
    for quad in quads:
        ring: list[_Vertex] = []
        before = quad[-1]
        for node in quad:
            if (values[before] > level) != (values[node] > level):
                ring.append((before, node) if before < node else (node, before))
            if values[node] > level:
                ring.append((node, node))
            before = node
        # A side that two elements share lies inside the area.
        for start, end in zip(ring, ring[1:] + ring[:1], strict=True):
            if (end, start) in sides:
                sides.remove((end, start))
            else:
                sides.add((start, end))

    def place(a: int, b: int) -> Point:
        share = 0 if a == b else (level - values[a]) / (values[b] - values[a])
        (x_a, y_a), (x_b, y_b) = points[a], points[b]
        return x_a + share * (x_b - x_a), y_a + share * (y_b - y_a)

    following = dict(sorted(sides))
    while following:
        vertex, outline = next(iter(following)), []
        while vertex in following:
            outline.append(place(*vertex))
            vertex = following.pop(vertex)
        yield outline
