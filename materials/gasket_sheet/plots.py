"""The plots of a gasket's curves. Coordinates are text, so no decimal comma gets into SVG."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from config.lib.axes import Axis
from config.lib.numbers import write_number
from materials.gasket_sheet.tables import annex_grid, grids, pressure_in_words
from materials.inline.gasket_figures import AnnexG, En13555, Leakage
from materials.models import Gasket

COLOURS = 8
LEFT, RIGHT, TOP, BOTTOM = 56, 340, 14, 186
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

Points = list[tuple[float, float]]


class Series(NamedTuple):
    label: str
    points: Points
    is_dashed: bool = False


def figures_of(gasket: Gasket) -> dict[str, Any]:
    """Return what `materials/_gasket_figures.html` shows of a record."""
    annex = AnnexG.model_validate(gasket.annex_g) if gasket.annex_g else None
    curves = shown(En13555.model_validate(gasket.en_13555)) if gasket.en_13555 else None
    return {"annex": annex, "annex_grid": annex and annex_grid(annex), "curves": curves}


def shown(curves: En13555) -> dict[str, Any]:
    """Return what `materials/_gasket_curves.html` shows."""
    limits = {
        "hottest": write_number(curves.hottest),
        "pressure": write_number(max(row.pressure for row in curves.leakage)),
        "tightest": write_number(min(row.leak_class for row in curves.leakage)),
    }
    reach = _("They reach %(hottest)s °C, %(pressure)s MPa in operation, and a leak class of %(tightest)s mg/(s·m).")
    return {
        "range": reach % limits,
        "source": curves.provenance,
        "plots": list(_plots(curves)),
        "grids": list(grids(curves)),
    }


def _plots(curves: En13555) -> Iterator[dict[str, Any]]:
    stress, temperature = _("stress on the gasket, MPa"), _("temperature, °C")
    for pressure, rows in curves.by_pressure().items():
        title = _("Leakage in mg/(s·m) on loading, and dashed on unloading: %(pressure)s")
        yield _plot(
            title % {"pressure": pressure_in_words(pressure)}, stress, list(_leakage(rows)), is_logarithmic=True
        )
    moduli = [Series(f"{write_number(t)} °C", list(curve.items())) for t, curve in curves.modulus.items()]
    yield _plot(_("Unloading modulus EG, MPa"), stress, moduli)
    yield _plot(_("QSmax, MPa"), temperature, [Series("", list(curves.greatest_stress.items()))])
    yield _plot("PQR", temperature, [Series("", list(curves.relaxation.items()))])


def _leakage(rows: list[Leakage]) -> Iterator[Series]:
    yield Series("", [(row.seating_stress, math.log10(row.leak_class)) for row in rows])
    for Q in sorted({Q for row in rows for Q in row.service_stress}):
        points = [(row.service_stress[Q], math.log10(row.leak_class)) for row in rows if Q in row.service_stress]
        yield Series(f"QA = {write_number(Q)}", points, is_dashed=True)


def _plot(title: str, x_title: str, series: list[Series], *, is_logarithmic: bool = False) -> dict[str, Any]:
    xs, ys = zip(*(point for one in series for point in one.points), strict=True)
    x = Axis.over(min(0, *xs), max(xs), LEFT, RIGHT, intervals=6)
    word: Callable[[float], str] = write_number
    if is_logarithmic:
        y, word = Axis(list(range(math.floor(min(ys)) - 1, math.ceil(max(ys)) + 1)), BOTTOM, TOP), _power
    else:
        y = Axis.over(0, max(ys), BOTTOM, TOP, intervals=5)
    return {
        "title": title,
        "x_title": x_title,
        "frame": {"left": LEFT, "right": RIGHT, "top": TOP, "bottom": BOTTOM},
        "x_ticks": [(f"{x(tick):.1f}", write_number(tick)) for tick in x.ticks],
        "y_ticks": [(f"{y(tick):.1f}", word(tick)) for tick in y.ticks],
        "series": [
            one._asdict() | {"colour": n % COLOURS, "points": [(f"{x(a):.1f}", f"{y(b):.1f}") for a, b in one.points]}
            for n, one in enumerate(series)
        ],
    }


def _power(exponent: float) -> str:
    return f"10{str(exponent).translate(_SUPERSCRIPTS)}"
