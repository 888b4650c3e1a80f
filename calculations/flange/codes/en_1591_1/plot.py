"""The gasket's stress in each state against what each leak class needs, drawn from a result's stored figures."""

from decimal import ROUND_CEILING
from xml.etree.ElementTree import Element

from django.utils.translation import gettext

from calculations.design import svg
from calculations.design.search import round_to
from calculations.engine.numbers import format_number, format_utilisation
from calculations.engine.result import Result
from calculations.engine.text import Text
from calculations.exhibits import Exhibit, Picture, Table
from calculations.flange.codes.en_1591_1.leakage import ClassFigures, LeakageFigures, is_reached, tightest_in_words
from config.lib.axes import Axis

WIDTH, HEIGHT = 640, 310
TOP, BOTTOM = 28, 268
# From where to where the bars of assembly and of the regimes stand. The classes are named to the right of each.
ASSEMBLY, REGIMES = (48, 150), (262, 540)
LINE_HEIGHT, WIDEST_BAR, MOST_LABELLED = 15, 56, 8
# A class that needs this many times the stress at assembly would flatten the picture, and is only in the table.
FARTHEST = 2.5

_CAPTION = Text("The least stress on the gasket, and what each leak class needs")
_LEGEND = Text(
    "Bars are the stresses after the least tightening, on the worse side and before heat or the piping helps. Lines "
    "are the classes, in mg/(s·m); the bold one is required. A class needs every bar to reach its line."
)
_HEADS = (
    Text("Class, mg/(s·m)"),
    Text("Stress needed at assembly, MPa"),
    Text("Stress needed in service, MPa"),
    Text("Nominal load for it, kN"),
    Text("Utilisation at that load"),
    Text("Can be reached"),
)


def leakage_exhibit(figures: LeakageFigures, result: Result) -> Exhibit:
    table = Table(Text("The joint tightened for each leak class"), _HEADS, list(map(_row, figures["classes"])))
    picture = Picture(_CAPTION, _picture(figures))
    return Exhibit(Text("Leak classes"), [picture, _LEGEND, table, tightest_in_words(figures["classes"])])


def _row(one: ClassFigures) -> list[Text | str]:
    load, utilisation = one["load"], one["utilisation"]
    return [
        format_number(one["leak_class"]),
        format_number(one["seating_stress"], 4),
        format_number(one["service_stress"], 4),
        "—" if load is None else format_number(round_to(load / 1000, ROUND_CEILING, 4)),
        "—" if utilisation is None else format_utilisation(utilisation),
        Text("yes") if is_reached(one) else Text("no"),
    ]


def _picture(figures: LeakageFigures) -> str:
    stresses = figures["stresses"]
    required = next(one for one in figures["classes"] if one["leak_class"] <= figures["required"])
    classes = [one for one in figures["classes"] if one is required or one["seating_stress"] <= FARTHEST * stresses[0]]
    y = Axis.over(min(0, *stresses), 1.05 * max(*stresses, *(one["seating_stress"] for one in classes)), BOTTOM, TOP, 6)
    root = svg.canvas(WIDTH, HEIGHT, str(_CAPTION))
    svg.add(root, "text", gettext("Stress on the gasket, MPa"), x=8, y=14)
    for tick in y.ticks:
        svg.add(root, "text", format_number(tick), x=ASSEMBLY[0] - 6, y=y(tick) + 4, text_anchor="end")
        for left, right in (ASSEMBLY, REGIMES):
            svg.add(root, "line", x1=left, x2=right, y1=y(tick), y2=y(tick), stroke=svg.GRID, stroke_width=0.7)
    _bars(root, y, ASSEMBLY, stresses[:1], gettext("Assembly"))
    _bars(root, y, REGIMES, stresses[1:], gettext("Regimes"))
    _levels(root, y, ASSEMBLY, [(one["seating_stress"], one) for one in classes], required)
    _levels(root, y, REGIMES, [(one["service_stress"], one) for one in classes], required)
    return svg.markup(root)


def _bars(root: Element, y: Axis, zone: tuple[int, int], stresses: list[float], title: str) -> None:
    left, right = zone
    step = (right - left) / len(stresses)
    width, every = min(0.7 * step, WIDEST_BAR), -(-len(stresses) // MOST_LABELLED)
    for index, stress in enumerate(stresses):
        middle, top = left + (index + 0.5) * step, min(y(stress), y(0))
        height = abs(y(stress) - y(0))
        svg.add(root, "rect", x=middle - width / 2, y=top, width=width, height=height, fill="#c9d9e8", stroke=svg.INK)
        label = format_number(stress, 3) if zone == ASSEMBLY else f"{index + 1}: {format_number(stress, 3)}"
        if index % every == 0:
            svg.add(
                root, "text", label if every == 1 else str(index + 1), x=middle, y=BOTTOM + 16, text_anchor="middle"
            )
    svg.add(root, "text", title, x=(left + right) / 2, y=HEIGHT - 6, text_anchor="middle")


def _levels(
    root: Element, y: Axis, zone: tuple[int, int], levels: list[tuple[float, ClassFigures]], required: ClassFigures
) -> None:
    """Draw a line for each class. Names that would overlap move up, and a leader joins each to its line."""
    (left, right), baseline = zone, float(BOTTOM + LINE_HEIGHT)
    for stress, one in sorted(levels, key=lambda level: level[0]):
        is_required, at = one is required, y(stress)
        baseline = min(at, baseline - LINE_HEIGHT)
        colour, pen = (svg.INK, {"stroke_width": "2.4"}) if is_required else (svg.GREY, {"stroke_dasharray": "5 3"})
        svg.add(
            root, "path", d=f"M{left} {at:.1f}H{right}L{right + 18} {baseline:.1f}", fill="none", stroke=colour, **pen
        )
        name, weight = format_number(one["leak_class"]), "bold" if is_required else "normal"
        svg.add(root, "text", name, x=right + 22, y=baseline + 4, font_weight=weight)
