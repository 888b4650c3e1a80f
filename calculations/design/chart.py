"""The diagrams of the pressure–temperature envelope and of the external loads."""

from itertools import groupby
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.design import svg
from calculations.design.envelope import Envelope, Mark
from calculations.design.loads import LoadLimits
from calculations.design.plot import BOTTOM, LEFT, RIGHT, TOP, Plot
from calculations.engine.display import KILONEWTON, KILONEWTON_METRE
from calculations.engine.numbers import format_number
from config.lib.axes import Axis
from config.lib.moved import moved_to

NAME_LENGTH = 30
_RATING: dict[str, Any] = {"width": 3, "dashes": "7 5", "colour": svg.GREY}
# Release 1.0.0 offered the plot's sizes here.
__getattr__ = moved_to("calculations.design.plot")


def envelope_svg(envelope: Envelope) -> SafeString:
    """Return the diagram in the active language, the same for a page and a report."""
    pressures = [max(point.greatest or 0, point.rated or 0) for point in envelope.points] + [
        mark.pressure for mark in envelope.marks
    ]
    plot = Plot(
        gettext("Pressure–temperature envelope"),
        Axis.over(envelope.points[0].temperature, envelope.points[-1].temperature, LEFT, RIGHT),
        Axis.over(0, 1.08 * max(pressures), BOTTOM, TOP),
    )
    stretches = [list(run) for passes, run in groupby(envelope.points, lambda point: bool(point.greatest)) if passes]
    outlines = [
        ([(p.temperature, p.greatest or 0) for p in stretch], [(p.temperature, p.least or 0) for p in stretch])
        for stretch in stretches
    ]
    for upper, lower in outlines:
        plot.area(upper + lower[::-1])
    pressure = gettext("External pressure, MPa") if envelope.is_external else gettext("Pressure, MPa")
    plot.axes(gettext("Temperature, °C"), pressure)
    for stretch, (upper, lower) in zip(stretches, outlines, strict=True):
        if stretch[0].least:
            plot.line(lower, width=1)
        plot.line(upper)
        for point, at in zip(stretch, upper, strict=True):
            plot.dot(at, is_reserved=bool(point.reservations))
    if rated := [(point.temperature, point.rated) for point in envelope.points if point.rated]:
        plot.line(rated, **_RATING)
        plot.key(gettext("The rating of the standard flange"), **_RATING)
    for mark in envelope.marks:
        plot.mark((mark.temperature, mark.pressure), _label(mark), passed=mark.passed)
    return svg.markup(plot.root)


def loads_svg(limits: LoadLimits) -> SafeString:
    """Return the diagram of the greatest moment against the axial force, with the entered loads marked."""
    line = [(KILONEWTON.of(point.force), KILONEWTON_METRE.of(point.moment)) for point in limits.points]
    entered = KILONEWTON.of(limits.entered_force), KILONEWTON_METRE.of(abs(limits.entered_moment))
    forces, moments = zip(*line, entered, strict=True)
    plot = Plot(
        gettext("Allowable external loads"),
        Axis.over(min(forces), max(forces), LEFT, RIGHT, intervals=8),
        Axis.over(0, 1.08 * max(moments), BOTTOM, TOP),
    )
    if line:
        plot.area([(line[0][0], 0), *line])
    plot.axes(gettext("Axial force, kN; tension is positive"), gettext("Bending moment, kN·m"))
    plot.line(line)
    for point, at in zip(limits.points, line, strict=True):
        plot.dot(at, is_reserved=bool(point.reservations))
    label = gettext("Entered: {force} kN, {moment} kN·m")
    plot.mark(
        entered, label.format(force=format_number(entered[0]), moment=format_number(entered[1])), passed=limits.passed
    )
    return svg.markup(plot.root)


def _label(mark: Mark) -> str:
    name = str(mark.name)
    return gettext("{name}: {pressure} MPa, {temperature} °C").format(
        name=name if len(name) <= NAME_LENGTH else f"{name[: NAME_LENGTH - 1]}…",
        pressure=format_number(mark.pressure),
        temperature=format_number(mark.temperature),
    )
