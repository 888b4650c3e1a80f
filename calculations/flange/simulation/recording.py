"""The figures that a revision stores of its simulation."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from calculations.engine.numbers import DIGITS, rounded
from calculations.flange.bolting import Bolting, FlangeState
from calculations.flange.case import FlangeCase
from calculations.flange.simulation.contact import Member, Stack
from calculations.flange.simulation.figures import (
    STEPS,
    TOP_STRESS,
    Compared,
    Figures,
    FlangeFigures,
    Section,
    StateFigures,
    pack,
)
from calculations.flange.simulation.mesh import Array, Indices
from calculations.flange.simulation.model import Band, State
from calculations.flange.simulation.solution import Response
from calculations.flange.simulation.tightening import Tightening
from calculations.flange.simulation.tightness import Tightness
from calculations.flange.simulation.words import omissions

# The greatest displacement is drawn at about this share of the section's width.
DRAWN_DISPLACEMENT = 0.07
# The legend's top is above this share of the nodes. The rest lie in sharp corners, where stress has no limit.
USUAL_NODES = 0.99
CURVE_POINTS = 6


class Limits(NamedTuple):
    """Of a flange's linearised stresses."""

    hub: float
    shell: float


class Observed(NamedTuple):
    """Assembly, as number 0, or a regime. `state` and the first response are of the side that a moment opens."""

    number: int
    state: State
    responses: list[Response]
    limits: list[Limits]


class _Shown(NamedTuple):
    """The elements of a part that lie near the joint. `quads` number their corners within `nodes`."""

    member: Member
    nodes: Indices
    quads: Indices

    @property
    def points(self) -> Array:
        return self.member.response.corners[self.nodes]


def figures_of(
    case: FlangeCase, tightness: Tightness, tightening: Tightening, states: list[Observed], formulas: Bolting
) -> Figures:
    stack, seating = tightness.simulation.stack, float(tightness.bolting.seating_force)
    section, fields = _section(case, stack, states)
    peak = max(state.responses[0].gasket_peak for state in states) or 1.0
    top_load = 1.1 * max(tightening.load, tightness.least_load, *(tightening.window or ()))

    def stored(state: Observed, field: str) -> StateFigures:
        response, regime = state.responses[0], tightness.regimes.get(state.number)
        return StateFigures(
            number=state.number,
            bolt_load=_short(response.bolt_load),
            gasket_load=_short(response.gasket_load),
            gasket_peak=_short(response.gasket_peak),
            closed_share=round(response.closed_share, 3),
            sealing_force=_short(regime.sealing_force if regime else seating),
            least_load=regime.least_load if regime else seating,
            flanges=list(_flanges(state, formulas)),
            pressures=pack(_whole(np.maximum(1000 * response.pressures / peak, -1000))),
            curve=_curve(tightness, state.number, tightening.load, top_load) if regime else [],
            fields=field,
        )

    return Figures(
        load=tightening.load,
        source=tightening.source,
        window=list(tightening.window) if tightening.window else None,
        least_load=tightness.least_load,
        seating_force=seating,
        omissions=omissions(case),
        points=[rounded(float(r), 4) for r in stack.radii - stack.radii[0]],
        section=section,
        states=[stored(state, field) for state, field in zip(states, fields, strict=True)],
    )


def _flanges(state: Observed, formulas: Bolting) -> Iterator[FlangeFigures]:
    def compared(*figures: float | None) -> Compared:
        return [None if figure is None else _short(abs(figure)) for figure in figures]

    regime = formulas.regimes.get(state.number)
    calculated = formulas.assembled if state.number == 0 else regime.flanges if regime else ()
    for number, limits in enumerate(state.limits, 1):
        formula = calculated[number - 1] if calculated else FlangeState()
        # The formulas take the worse side of a moment, so the simulation's worse side stands beside them.
        parts = [response.parts[f"flange{number}"] for response in state.responses]
        yield FlangeFigures(
            hub=compared(max(part.hub_stress for part in parts), formula.hub_stress, limits.hub),
            shell=compared(max(part.shell_stress for part in parts), formula.shell_stress, limits.shell),
            rotation=compared(max(part.rotation for part in parts), formula.rotation),
        )


def _curve(tightness: Tightness, number: int, load: float, top_load: float) -> list[list[float]]:
    simulation, regime = tightness.simulation, tightness.regimes[number]
    problem = regime.problems[0]
    opening = min(simulation.load_to_keep(problem, 0.0), top_load)
    loads = {0.0, load, regime.least_load, *np.linspace(opening, top_load, CURVE_POINTS).tolist()}
    return [[_short(at), _short(simulation.gasket_load(problem, at))] for at in sorted(loads)]


def _section(case: FlangeCase, stack: Stack, states: list[Observed]) -> tuple[Section, list[str]]:
    model, shown = stack.model, [_near_the_joint(member, stack) for member in stack.members]
    stresses = [[_von_mises(part, state) for part in shown] for state in states]
    moves = [list(_displacements(shown, state)) for state in states]
    top_stress = _round_up(float(np.quantile(np.concatenate([*map(np.concatenate, stresses)]), USUAL_NODES)) / 6) * 6

    radii = np.concatenate([part.points[:, 0] for part in shown])
    inner, width = radii.min(), np.ptp(radii)
    greatest = max(np.abs(move).max() for state in moves for move in state) or 1.0
    magnification = _round_up(DRAWN_DISPLACEMENT * width / greatest / 1.5)
    # The gasket is drawn thick enough for the turned rims not to cross.
    dip = -min(
        (part.points[:, 1] + magnification * move[:, 1]).min()
        for state in moves
        for part, move in zip(shown, state, strict=True)
        if part.member.body.shape.sealed
    )
    face = model.insert / 2 + max(dip, case.gasket.thickness / 2) + width / 100
    places = [_placed(part, stack, face) for part in shown]
    step = float(max(width, np.ptp(np.concatenate(places)[:, 1]))) / STEPS

    rows = []
    for part, points in zip(shown, places, strict=True):
        rows += [*_whole((points - (inner, 0)).T / step), *part.quads.T.tolist()]
    fields = []
    for of_state, moved in zip(stresses, moves, strict=True):
        field = []
        for part, stress, move in zip(shown, of_state, moved, strict=True):
            field += _whole(np.minimum([stress / top_stress], 2) * TOP_STRESS)
            field += _whole((move * (1, _sign(part))).T * magnification / step)
        fields.append(pack(field))
    section = Section(
        step=step,
        parts=pack(rows),
        gasket=[round((r - inner) / step) for r in model.gasket],
        insert=round(model.insert / 2 / step),
        face=round(face / step),
        bolt_circle=round((case.bolts.circle_diameter / 2 - inner) / step),
        magnification=magnification,
        top_stress=top_stress,
    )
    return section, fields


def _near_the_joint(member: Member, stack: Stack) -> _Shown:
    """Leave out the far shell and the middle of a cover, which would dwarf the joint."""
    shape, response = member.body.shape, member.response
    r, z = response.corners[response.quads].transpose(2, 0, 1)
    flange = stack.model.sides[0].body.shape.plate
    near = r.max(axis=1) > flange.inner - flange.width / 4 if shape.rim else np.ones(len(r), dtype=bool)
    if neck := shape.neck:
        reach = min(math.sqrt(2 * shape.plate.inner * neck.shell), shape.plate.width / 1.5)
        if ring := stack.model.sides[member.side].ring:
            reach = max(reach, 1.3 * ring.shape.thickness)
        near = z.mean(axis=1) < shape.thickness + neck.hub_length + reach
    nodes, quads = np.unique(response.quads[near], return_inverse=True)
    return _Shown(member, nodes, quads.reshape(-1, 4))


def _von_mises(part: _Shown, state: Observed) -> Array:
    loads = state.responses[0].parts[part.member.body.key].loads
    radial, axial, hoop, shear = (part.member.response.stresses @ loads)[part.nodes].T
    return np.sqrt(((radial - axial) ** 2 + (axial - hoop) ** 2 + (hoop - radial) ** 2) / 2 + 3 * shear**2)


def _displacements(shown: list[_Shown], state: Observed) -> Iterator[Array]:
    """Yield each part's elastic displacements, shifted along the axis so that it rests on what it bears on."""
    rest = 0.0
    for part in shown:
        (key, shape), response = part.member.body, part.member.response
        move = response.displacements @ state.responses[0].parts[key].loads / state.state.parts[key].modulus
        move[:, 1] += (0.0 if shape.sealed else rest) - _across(response.corners, move, 0.0, shape.face).min()
        rest = _across(response.corners, move, shape.thickness, shape.back).max()
        yield move[part.nodes]


def _across(corners: Array, move: Array, level: float, band: Band) -> Array:
    """Return the displacements along the axis at both edges of a band."""
    line = np.isclose(corners[:, 1], level)
    return np.interp(band, corners[line, 0], move[line, 1])


def _placed(part: _Shown, stack: Stack, face: float) -> Array:
    collar = 0.0 if part.member.body.shape.sealed else stack.model.sides[part.member.side].body.shape.thickness
    return np.add(part.points, (0, face + collar)) * (1, _sign(part))


def _sign(part: _Shown) -> int:
    return 1 - 2 * part.member.side


def _round_up(value: float) -> float:
    """Return the next of a few round numbers."""
    power = 10.0 ** math.floor(math.log10(value or 1))
    return rounded(next(n * power for n in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15) if n * power >= value), 2)


def _whole(rows: Array) -> list[list[int]]:
    return np.rint(rows).astype(int).tolist()


def _short(value: float) -> float:
    return rounded(value, DIGITS)
