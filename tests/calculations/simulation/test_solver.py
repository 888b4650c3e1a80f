"""The finite elements against closed solutions, statics, a finer mesh and a separate script."""

import math
import random

import numpy as np
import pytest

from calculations.flange.bolting import bolting_of
from calculations.flange.simulation.condensation import CACHED_SHAPES, condensed
from calculations.flange.simulation.loading import PRESSURE
from calculations.flange.simulation.model import Band, Holes, MeshError, Neck, Rim, Shape
from calculations.flange.simulation.tightness import Tightness
from calculations.services import calculate
from tests.calculations.simulation.support import EXPECTED, joint, simulated

pytestmark = pytest.mark.django_db

NU = 0.3
ALL_SORTS = [*EXPECTED, "flange_tubesheet", "flange_ring_gasket", "flange_mixed", "flange_cover_with_opening"]


@pytest.mark.parametrize("name", EXPECTED)
def test_the_values_are_those_of_a_separate_script(name):
    values = simulated(name).values
    assert {key: values[key] for key in EXPECTED[name]} == pytest.approx(EXPECTED[name], rel=0.015)


def test_a_thick_cylinder_follows_lame():
    a, b = 50, 80
    found = condensed(Shape(Band(a, 120), 30, Band(60, 70), Band(90, 110), None, 65, Neck(b - a, b - a, 0)))
    end = np.flatnonzero(found.corners[:, 1] == found.corners[:, 1].max())
    r, axial = found.corners[end, 0], a**2 / (b**2 - a**2)
    radial, hoop = axial * (1 - b**2 / r**2), axial * (1 + b**2 / r**2)
    assert found.displacements[end, 0, PRESSURE] == pytest.approx(r * (hoop - NU * (radial + axial)), rel=0.005)
    assert found.stresses[end, 2, PRESSURE] == pytest.approx(hoop, rel=0.02)


def test_a_simply_supported_circular_plate_follows_kirchhoff():
    R, h = 500, 10
    found = condensed(Shape(Band(0, R), h, Band(470, 480), Band(490, R), None, R, rim=Rim(480, h)))
    loads = np.zeros(len(found.compliance))
    # The last point of the back is the rim.
    loads[PRESSURE], loads[PRESSURE - 1] = 1, math.pi * R**2
    back = np.flatnonzero(found.corners[:, 1] == h)
    sag, rigidity = found.displacements[back, 1] @ loads, h**3 / (12 * (1 - NU**2))
    assert sag[0] - sag[-1] == pytest.approx((5 + NU) * R**4 / (64 * (1 + NU) * rigidity), rel=0.01)
    assert found.stresses[back[0], 0] @ loads == pytest.approx(3 * (3 + NU) * R**2 / (8 * h**2), rel=0.02)


@pytest.mark.parametrize("name", [*ALL_SORTS, "flange_vacuum", "flange_cover_in_vacuum", "asme_external_loads"])
def test_every_state_is_in_equilibrium(name):
    outcome = calculate(joint(name), record=False)
    values, D = outcome.result.values, bolting_of(outcome.result).gasket_diameter
    assert values["simulation.assembly.gasket_load"] == pytest.approx(values["simulation.assembly.bolt_load"], rel=1e-5)
    for n, regime in enumerate(outcome.resolved.regimes, 1):
        thrust = max(regime.pressures) * math.pi * D**2 / 4 + regime.axial_force + 4 * abs(regime.bending_moment) / D
        bolts, gasket = (values[f"simulation.regime{n}.{part}_load"] for part in ("bolt", "gasket"))
        assert bolts == pytest.approx(gasket + thrust, rel=1e-5)


@pytest.mark.parametrize("name", ALL_SORTS)
def test_a_halved_mesh_changes_no_figure_by_two_per_cent(name):
    outcome = calculate(joint(name), record=False)
    load = outcome.result.values["simulation.assembly.bolt_load"]

    def figures(fineness):
        tightness = Tightness(outcome.resolved, outcome.result, fineness)
        simulation, found = tightness.simulation, [tightness.least_load]
        for problem in [simulation.assembly, *(one for each in tightness.regimes.values() for one in each.problems)]:
            state = simulation.response(problem, load)
            found += [state.bolt_load, state.gasket_load, state.gasket_peak, state.closed_share]
            found += [figure for part in state.parts.values() for figure in part[1:]]
        return found

    assert figures(1) == pytest.approx(figures(2), rel=0.02)


def test_the_mesh_is_bounded_for_any_proportions():
    rng, meshed = random.Random(1), 0
    for _ in range(40):
        bore, wall, taper, length, gap, width, ledge, bolt, h = (10 ** rng.uniform(0, 3) for _size in range(9))
        gasket = Band(bore + gap, bore + gap + width)
        circle = max(gasket.outer, bore + wall + taper) + ledge + bolt
        nuts, holes = Band(circle - bolt, circle + bolt), Holes(circle, bolt, 3)
        neck = Neck(wall, wall + taper, length)
        try:
            found = condensed(Shape(Band(bore, nuts.outer + ledge), h, gasket, nuts, holes, gasket.outer, neck))
        except MeshError:
            continue
        meshed += 1
        assert len(found.quads) < 1500
        assert np.isfinite(found.compliance).all()
    assert meshed > 25


def test_a_shape_is_condensed_once_whatever_its_duty_and_the_cache_is_bounded():
    condensed.cache_clear()
    simulated("weld_neck")
    simulated("weld_neck", {"regimes.0.pressure": 3, "regimes.0.temperature": 300, "bolts.preload": None})
    assert condensed.cache_info().misses == 1
    assert condensed.cache_info().maxsize == CACHED_SHAPES
