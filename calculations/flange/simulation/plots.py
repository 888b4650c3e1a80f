"""The gasket's pressure across its width, and its force against the tightening load."""

from collections.abc import Iterator
from itertools import pairwise

from django.utils.translation import gettext

from calculations.design import svg
from calculations.design.plot import LEFT, RIGHT, TOP, Pair, Plot
from calculations.engine.numbers import format_number
from calculations.flange.simulation.figures import Figures, StateFigures, unpack
from calculations.flange.simulation.words import kilonewtons_up, state_name
from config.lib.axes import Axis

BOTTOM = 160
# The width, dashes and colour of each state's line.
STYLES = (
    (1.2, "", "#000000"),
    (2.4, "", svg.INK),
    (2.0, "8 4", svg.FAIL),
    (2.2, "2 3", svg.PASS),
    (1.6, "11 3 2 3", svg.RESERVED),
)


def pressure_svg(figures: Figures, states: list[StateFigures]) -> str:
    points, unit = figures["points"], max(state["gasket_peak"] for state in figures["states"]) / 1000
    plot = Plot(
        gettext("Pressure across the gasket"),
        Axis.over(0, points[-1], LEFT, RIGHT, intervals=15),
        Axis.over(0, max(state["gasket_peak"] for state in states), BOTTOM, TOP, intervals=6),
    )
    plot.axes(gettext("Distance from the gasket's inner edge, mm"), gettext("Pressure, MPa"))
    for state, style in zip(states, STYLES, strict=False):
        # Of a tubesheet's two gaskets, the one that is pressed less.
        pressures = min(unpack(state["pressures"]), key=sum)
        line = [(at, unit * pressure) for at, pressure in zip(points, pressures, strict=True)]
        lifts = list(_crossings(line))
        plot.line(sorted([*lifts, *((at, max(pressure, 0)) for at, pressure in line)]), *style)
        for lift in lifts:
            _circle(plot, lift, style[2])
        label = gettext("{state}: {share} % pressed") if state["closed_share"] else gettext("{state}: open")
        plot.key(label.format(state=state_name(state["number"]), share=round(100 * state["closed_share"])), *style)
    return svg.markup(plot.root)


def force_svg(figures: Figures, states: list[StateFigures]) -> str:
    curves = [(state, style) for state, style in zip(states, STYLES, strict=False) if state["curve"]]
    loads, forces = zip(*(point for state, _ in curves for point in state["curve"]), strict=True)
    highest = max(*forces, *(state["sealing_force"] for state, _ in curves)) / 1000
    plot = Plot(
        gettext("Force on the gasket against the tightening load"),
        Axis.over(0, max(loads) / 1000, LEFT, RIGHT),
        Axis.over(0, highest, BOTTOM, TOP, intervals=6),
    )
    top, right = plot.y.ticks[-1], plot.x.ticks[-1]
    least, most = (load / 1000 for load in figures["window"] or (0, 0))
    if least < most:
        plot.area([(least, 0), (most, 0), (most, top), (least, top)])
    plot.axes(gettext("Tightening load, kN"), gettext("Force on the gasket, kN"))
    for state, style in curves:
        plot.line([(load / 1000, force / 1000) for load, force in state["curve"]], *style)
        plot.key(str(state_name(state["number"])), *style)
    neediest, _ = max(curves, key=lambda curve: curve[0]["least_load"])
    sealing, load = neediest["sealing_force"] / 1000, figures["load"] / 1000
    plot.line([(0, sealing), (right, sealing)], 1, "1 2", "#000000")
    label = gettext("Sealing force of regime {n}: {force} kN")
    plot.key(label.format(n=neediest["number"], force=format_number(sealing, 4)), 1, "1 2", "#000000")
    if figures["window"]:
        for edge in (least, most) if least < most else (most,):
            plot.line([(edge, 0), (edge, top)], 1, "", svg.GREY)
        label = gettext("Window: {least} to {most} kN") if least < most else gettext("Greatest load: {most} kN")
        plot.key(label.format(least=format_number(least), most=format_number(most)), 1, "", svg.GREY)
    plot.line([(load, 0), (load, top)], 1.4, "14 4", "#000000")
    plot.key(gettext("Simulated: {load} kN").format(load=format_number(load)), 1.4, "14 4", "#000000")
    if neediest["least_load"] > figures["seating_force"]:
        _circle(plot, (kilonewtons_up(neediest["least_load"]), sealing), "#000000")
    return svg.markup(plot.root)


def _crossings(line: list[Pair]) -> Iterator[Pair]:
    for (x_1, y_1), (x_2, y_2) in pairwise(line):
        if (y_1 > 0) != (y_2 > 0):
            yield x_1 + (x_2 - x_1) * y_1 / (y_1 - y_2), 0.0


def _circle(plot: Plot, at: Pair, colour: str) -> None:
    svg.add(plot.root, "circle", cx=plot.x(at[0]), cy=plot.y(at[1]), r=4, fill="#fff", stroke=colour, stroke_width=1.6)
