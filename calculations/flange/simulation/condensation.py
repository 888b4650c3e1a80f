"""A part condensed onto its contact and load points, once for each shape."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from calculations.flange.simulation.loading import slope_weights, unit_loads
from calculations.flange.simulation.mesh import Array, Indices, Mesh, mesh_of, solid_share
from calculations.flange.simulation.model import POISSON, MeshError, Shape

# A shape takes about 0.2 MB.
CACHED_SHAPES = 64

# Stresses from strains at a modulus of 1. Both are in the order radial, axial, hoop, shear.
_LAME, _SHEAR = POISSON / ((1 + POISSON) * (1 - 2 * POISSON)), 1 / (2 * (1 + POISSON))
_ELASTICITY = np.pad(np.full((3, 3), _LAME), (0, 1)) + _SHEAR * np.diag([2, 2, 2, 1])


class Condensed(NamedTuple):
    """A part's response at a modulus of 1 MPa. The last axis of each response runs over its `unit_loads`.

    `compliance` has the displacement along each of these loads. `sections` has the membrane and the bending stress of
    the hub and of the shell. The rest is for pictures: `quads` has the four `corners` of each element.
    """

    compliance: Array
    slope: Array
    sections: Array
    quads: Indices
    corners: Array
    displacements: Array
    stresses: Array


@lru_cache(maxsize=CACHED_SHAPES)
def condensed(shape: Shape, fineness: int = 1) -> Condensed:
    """Raises MeshError."""
    mesh = mesh_of(shape, fineness)
    basis, loads = mesh.basis, unit_loads(mesh, fineness)
    unknowns = (2 * basis.element_dofs.T[:, :, None] + [0, 1]).reshape(basis.nelems, -1)
    stiffness, to_stresses = element_matrices(mesh)
    u = solved(mesh, stiffness, unknowns, loads)
    of_elements = u[unknowns]
    slope, sections = np.zeros(loads.shape[1]), np.zeros((2, 2, loads.shape[1]))
    if not shape.rim:
        nodes, weights = slope_weights(mesh)
        slope = weights @ u[2 * nodes + 1]
    if shape.neck:
        levels = shape.thickness, shape.thickness + shape.neck.hub_length
        sections = np.array([_linearised(mesh, stiffness, of_elements, z) for z in levels])
    count = basis.mesh.nvertices
    displacements = u[: 2 * count].reshape(count, 2, -1).copy()
    stresses = _corner_stresses(mesh, to_stresses, of_elements)
    return Condensed(loads.T @ u, slope, sections, basis.mesh.t.T, mesh.nodes[:, :count].T, displacements, stresses)


def element_matrices(mesh: Mesh) -> tuple[Array, Array]:
    """Return each element's stiffness, and the matrices that give its stresses at the quadrature points.

    A scikit-fem form would be called once for each of the 324 pairs of unknowns, so its basis is multiplied out here.
    """
    basis = mesh.basis
    r, z = np.asarray(basis.global_coordinates())
    values = np.stack([np.asarray(field) for (field,) in basis.basis], axis=-1)
    along_r, along_z = np.stack([field.grad for (field,) in basis.basis], axis=-1)
    strains = np.zeros((*r.shape, 4, 2 * values.shape[-1]))
    strains[:, :, 0, 0::2] = strains[:, :, 3, 1::2] = along_r
    strains[:, :, 1, 1::2] = strains[:, :, 3, 0::2] = along_z
    strains[:, :, 2, 0::2] = values / r[:, :, None]
    modulus = np.where(z < mesh.shape.thickness, solid_share(mesh.shape.holes, r), 1)
    stresses = (_ELASTICITY @ strains) * modulus[:, :, None, None]
    strains *= (2 * math.pi * r * basis.dx)[:, :, None, None]
    flat = (len(r), -1, strains.shape[-1])
    return strains.reshape(flat).transpose(0, 2, 1) @ stresses.reshape(flat), stresses


def solved(mesh: Mesh, stiffness: Array, unknowns: Indices, loads: Array) -> Array:
    """Return the displacements, with one node held along the axis. Loads that balance put no force on that node."""
    free = np.ones(len(loads), dtype=bool)
    free[2 * mesh.at_level(mesh.shape.thickness)[-1] + 1] = False
    free[2 * np.flatnonzero(mesh.nodes[0] == 0)] = False
    rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
    # A held unknown keeps only its diagonal.
    entries = stiffness * (free[rows] & free[columns] | (rows == columns))
    matrix = coo_array((entries.ravel(), (rows.ravel(), columns.ravel()))).tocsc()
    try:
        factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except RuntimeError:
        raise MeshError from None
    return factors.solve(loads * free[:, None])


def _linearised(mesh: Mesh, stiffness: Array, of_elements: Array, level: float) -> Array:
    """Return the membrane and bending parts of the axial stress across the neck, from the nodal forces."""
    nodes = mesh.basis.element_dofs.T
    r, z = mesh.nodes[:, nodes]
    on_section = np.isin(nodes, mesh.at_level(level))
    above = on_section.any(axis=1) & (z.mean(axis=1) > level)
    on_section = on_section[above]
    forces = -(stiffness[above, 1::2] @ of_elements[above])[on_section]
    radii = r[above][on_section]
    wall, middle = np.ptp(radii), (radii.min() + radii.max()) / 2
    area = 2 * math.pi * middle * wall
    # About the ring's centroid, where a uniform stress has no moment.
    arms = radii - middle - wall**2 / (12 * middle)
    return np.array([forces.sum(axis=0) / area, 6 * arms @ forces / (area * wall)])


def _corner_stresses(mesh: Mesh, to_stresses: Array, of_elements: Array) -> Array:
    """Return the stresses at the corners: a bilinear fit in each element, averaged over those that meet."""
    x, y = mesh.basis.X
    fit = np.linalg.pinv(np.array([(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y]).T)
    count, points, _, unknowns = to_stresses.shape
    at_corners = (fit @ to_stresses.reshape(count, points, -1)).reshape(count, -1, unknowns) @ of_elements
    corners = mesh.basis.mesh.t.T.ravel()
    mean = coo_array((1 / np.bincount(corners)[corners], (corners, np.arange(len(corners)))))
    return (mean @ at_corners.reshape(len(corners), -1)).reshape(mean.shape[0], 4, -1)
