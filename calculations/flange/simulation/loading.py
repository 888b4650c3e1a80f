"""Loads as nodal forces, and the weights that read a displacement.

Node n has the unknowns 2n along r and 2n + 1 along z. Forces are those on the whole circumference.
"""

import math

import numpy as np

from calculations.flange.simulation.mesh import Array, Indices, Mesh, contact_points, point_counts
from calculations.flange.simulation.model import Band

# The last two columns of `unit_loads`.
PRESSURE, PULL = -2, -1

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(2)


def unit_loads(mesh: Mesh, fineness: int) -> Array:
    """Return a column of nodal forces for each load of 1 N or 1 MPa.

    They are the points of the face, then the points of the back or else the nuts, then the pressure and the pull.
    """
    shape = mesh.shape
    on_face, on_back = point_counts(shape, fineness)
    face, back = mesh.at_level(0), mesh.at_level(shape.thickness)
    r, z = mesh.nodes
    loads = np.zeros((len(r), 2, on_face + (on_back or 1) + 2))
    radial, axial = loads[:, 0], loads[:, 1]
    axial[face, :on_face] = _shape_functions(r[face], contact_points(shape.face, on_face)[0])
    if on_back:
        axial[back, on_face:PRESSURE] = -_shape_functions(r[back], contact_points(shape.back, on_back)[0])
    else:
        axial[back, on_face] = -_integrals(r[back], shape.back) / shape.back.width
    if shape.sealed:
        bore = shape.plate.inner
        wall = mesh.on_bore()
        axial[:, PULL] = _pull(mesh, wall, face)
        axial[:, PRESSURE] = math.pi * bore**2 * axial[:, PULL]
        axial[face, PRESSURE] += _areas(r[face], Band(bore, shape.sealed))
        radial[wall, PRESSURE] = 2 * math.pi * bore * _integrals(z[wall], Band(0, z[wall[-1]]))
    return loads.reshape(2 * len(r), -1)


def slope_weights(mesh: Mesh) -> tuple[Indices, Array]:
    """Return the nodes of the plate's mid-plane, and the weights that give the least-squares slope of their z."""
    plate, nodes = mesh.shape.plate, mesh.at_level(mesh.shape.thickness / 2)
    r = mesh.nodes[0, nodes]
    moments = _integrals(r, plate, power=1) - sum(plate) / 2 * _integrals(r, plate)
    return nodes, moments * 12 / plate.width**3


def _pull(mesh: Mesh, wall: Indices, face: Indices) -> Array:
    """Return 1 N on the shell's end; for a cover on the edge of its opening, or else spread as the pressure is."""
    shape, (r, z) = mesh.shape, mesh.nodes
    forces = np.zeros(len(r))
    if shape.neck:
        end = mesh.at_level(z[wall[-1]])
        forces[end] = _areas(r[end], Band(r[end[0]], r[end[-1]]))
    elif shape.plate.inner:
        forces[wall] = _integrals(z[wall], Band(0, shape.thickness))
    else:
        forces[face] = _areas(r[face], Band(0, shape.sealed))
    return forces / forces.sum()


def _shape_functions(line: Array, at: Array) -> Array:
    """Return the quadratic shape functions of a line's nodes, with a column for each coordinate in `at`."""
    first = 2 * np.searchsorted(line[2:-1:2], at)
    x = (at - line[first]) / (line[first + 2] - line[first])
    values = np.zeros((len(line), len(at)))
    values[first + np.arange(3)[:, None], np.arange(len(at))] = (1 - x) * (1 - 2 * x), 4 * x * (1 - x), x * (2 * x - 1)
    return values


def _integrals(line: Array, over: Band, power: int = 0) -> Array:
    """Return the integral of each node's shape function, times the coordinate to `power`."""
    ends = np.clip(line[::2], *over)
    half = np.diff(ends)[:, None] / 2
    at = (ends[:-1, None] + half * (1 + _GAUSS_POINTS)).ravel()
    return _shape_functions(line, at) @ ((half * _GAUSS_WEIGHTS).ravel() * at**power)


def _areas(line: Array, over: Band) -> Array:
    return 2 * math.pi * _integrals(line, over, power=1)
