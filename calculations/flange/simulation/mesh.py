"""The mesh of one part: nine-node quadrilaterals, finest at the hub's corner and at the edges of the contacts."""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from skfem import Basis, ElementQuad2, MeshQuad
from skfem.quadrature import get_quadrature

from calculations.flange.simulation.model import Band, Holes, MeshError, Shape

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

# An element is larger than the finest by this share of its distance from it.
GROWTH = 0.9
# No element is asked to be smaller than this share of the length that it divides, which bounds their number.
FINEST = 1 / 400
# Beyond this ratio of a part's greatest size to its least, rounding spoils the solution.
MOST_SLENDER = 2e4
GASKET_POINTS, SEAT_POINTS = 28, 9
# Three by three points.
_QUADRATURE = get_quadrature(ElementQuad2.refdom, 4)


class Mesh(NamedTuple):
    """`basis` numbers the corners of the elements first."""

    shape: Shape
    basis: Basis

    @property
    def nodes(self) -> Array:
        """The rows r and z of all nodes."""
        return self.basis.doflocs

    def at_level(self, z: float) -> Indices:
        """Return the nodes of a line across the axis, from the inside out."""
        r, levels = self.nodes
        found = np.flatnonzero(np.abs(levels - z) < 1e-9 * self.shape.thickness)
        return found[np.argsort(r[found])]

    def on_bore(self) -> Indices:
        r, z = self.nodes
        found = np.flatnonzero(r - self.shape.plate.inner < 1e-12 * self.shape.plate.outer)
        return found[np.argsort(z[found])]


def mesh_of(shape: Shape, fineness: int = 1) -> Mesh:
    """`fineness` divides each element into that many along each side. Raises MeshError."""
    _refuse_degenerate(shape)
    radii, levels = _split(_radii(shape), fineness), _split(_levels(shape), fineness)
    r, z = np.meshgrid(radii, levels, indexing="ij")
    middle_r, middle_z = (r[1:, 1:] + r[:-1, :-1]) / 2, (z[1:, 1:] + z[:-1, :-1]) / 2
    bore, h = shape.plate.inner, shape.thickness
    solid = (middle_z > 0) & (middle_z < h)
    if neck := shape.neck:
        solid |= (middle_z > h) & (middle_r < bore + neck.hub)
        if neck.hub_length:
            r = bore + (r - bore) * np.interp(z, (h, h + neck.hub_length), (1, neck.shell / neck.hub))
    if rim := shape.rim:
        solid = np.where(middle_r > rim.radius, middle_z > h - rim.thickness, solid)
    cells = np.argwhere(solid)
    first = cells[:, 0] * len(levels) + cells[:, 1]
    used, corners = np.unique(first + np.array([[0], [len(levels)], [len(levels) + 1], [1]]), return_inverse=True)
    grid = MeshQuad(np.array([r.ravel()[used], z.ravel()[used]]), corners.reshape(4, -1))
    return Mesh(shape, Basis(grid, ElementQuad2(), quadrature=_QUADRATURE))


def solid_share(holes: Holes | None, r: Array) -> Array:
    """Return the share of each circle that the bolt holes leave."""
    if not holes:
        return np.ones_like(r)
    R = holes.circle_radius
    return 1 - holes.number / math.pi * np.arccos(np.minimum((r**2 + R**2 - holes.radius**2) / (2 * r * R), 1))


def contact_points(band: Band, count: int) -> tuple[Array, Array]:
    """Return the radii of a contact's points, with both edges, and the area that each stands for."""
    shares, weights = _lobatto(count)
    radii = band.inner + band.width * shares
    return radii, 2 * math.pi * radii * band.width * weights


def point_counts(shape: Shape, fineness: int) -> tuple[int, int]:
    """Return the numbers of contact points on the face and on the back. The nuts are not a contact."""
    return fineness * (GASKET_POINTS if shape.sealed else SEAT_POINTS), 0 if shape.holes else fineness * SEAT_POINTS


@cache
def _lobatto(count: int) -> tuple[Array, Array]:
    """Return the Gauss–Lobatto rule from 0 to 1."""
    legendre = np.polynomial.Legendre.basis(count - 1)
    x = np.concatenate([[-1], np.sort(legendre.deriv().roots().real), [1]])
    return (x + 1) / 2, 1 / (count * (count - 1) * legendre(x) ** 2)


def _refuse_degenerate(shape: Shape) -> None:
    plate, neck, rim, holes = shape.plate, shape.neck, shape.rim, shape.holes
    sizes = [shape.thickness, plate.outer, plate.width, shape.face.width, shape.back.width]
    if neck:
        sizes += [neck.shell, plate.width - neck.hub, neck.hub_length or neck.hub]
    if rim:
        sizes += [rim.thickness, rim.radius - plate.inner, plate.outer - rim.radius]
    off_the_plate = any(band.inner < plate.inner or band.outer > plate.outer for band in (shape.face, shape.back))
    holes_merge = holes and holes.radius >= holes.circle_radius * math.sin(math.pi / holes.number)
    if min(sizes) * MOST_SLENDER < max(sizes) or off_the_plate or holes_merge:
        raise MeshError


def _radii(shape: Shape) -> list[float]:
    plate, face, h = shape.plate, shape.face, shape.thickness
    corners, edges = [*plate], [*face]
    finest = {face.outer: min(face.width, h) / (6 if shape.sealed else 8), face.inner: min(face.width, h) / 2}
    if neck := shape.neck:
        corners.append(plate.inner + neck.hub)
        finest[plate.inner + neck.hub] = min(neck.hub, h) / 7
    if shape.rim:
        corners.append(shape.rim.radius)
    if holes := shape.holes:
        edges += [holes.circle_radius - holes.radius, holes.circle_radius, holes.circle_radius + holes.radius]
    else:
        edges += shape.back
        finest[shape.back.outer] = min(shape.back.width, h) / 6
    return _graded(corners, edges, finest, plate.width / 5)


def _levels(shape: Shape) -> list[float]:
    h, neck = shape.thickness, shape.neck
    finest = {0.0: min(shape.face.width, h) / (4 if shape.sealed else 6)}
    if rim := shape.rim:
        step = h - rim.thickness
        # A step too low to mesh is none.
        return _graded([0, h, step] if abs(step) > 1e-4 * h else [0, h], [], finest, h / 2)
    if not neck:
        return _graded([0, h / 2, h], [], finest, h / 2)
    plate = _graded([0, h / 2, h], [], finest | {h: min(neck.hub, h) / 7}, h / 2)
    wave, hub_end = math.sqrt(2 * shape.plate.inner * neck.shell), h + neck.hub_length
    finest = {h: min(neck.hub, wave) / 5, hub_end: min(neck.shell, wave / 8) / (2 if neck.hub_length else 6)}
    return plate + _graded([h, hub_end, hub_end + 4 * wave], [], finest, math.inf, 0.45 * GROWTH)[1:]


def _graded(
    corners: list[float], edges: list[float], finest: dict[float, float], largest: float, growth: float = GROWTH
) -> list[float]:
    """Return grid lines through all `corners`, and through those `edges` that would leave no sliver.

    `finest` gives the size of the elements at some places, from which they grow to `largest`.
    """
    lines = sorted(set(corners))
    floor = FINEST * (lines[-1] - lines[0])

    def size(x: float) -> float:
        return min(largest, *(max(least, floor) + growth * abs(x - at) for at, least in finest.items()))

    for edge in edges:
        if lines[0] < edge < lines[-1] and min(abs(edge - line) for line in lines) > size(edge) / 20:
            lines = sorted([*lines, edge])
    graded = lines[:1]
    for start, end in pairwise(lines):
        # Walk in quarters of an element, then share the walk out among whole ones.
        walk = [start]
        while (x := walk[-1] + size(walk[-1]) / 4) < end:
            walk.append(x)
        quarters = [*range(len(walk)), len(walk) - 1 + (end - walk[-1]) / (x - walk[-1])]
        count = max(1, math.ceil(quarters[-1] / 4 - 0.25))
        graded += [*np.interp(np.arange(1, count) * quarters[-1] / count, quarters, [*walk, end]), end]
    return graded


def _split(lines: list[float], parts: int) -> Array:
    return np.interp(np.arange((len(lines) - 1) * parts + 1) / parts, np.arange(len(lines)), lines)
