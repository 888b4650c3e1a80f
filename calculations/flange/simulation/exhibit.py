"""What pages and reports show of a simulation. It is drawn from the stored figures, and solves nothing."""

from collections.abc import Iterator

from calculations.engine.numbers import format_number
from calculations.engine.result import Result
from calculations.engine.text import Joined, Text
from calculations.exhibits import Exhibit, Picture, Table
from calculations.flange.simulation import words
from calculations.flange.simulation.figures import Compared, Figures, StateFigures
from calculations.flange.simulation.plots import STYLES, force_svg, pressure_svg
from calculations.flange.simulation.sections import sections_svg

# A report has two sheets for the simulation, which hold this many states.
MOST_STATES = len(STYLES)

_SOURCES = {
    "specified": Text("the specified load"),
    "target": Text("the target of the tightening card"),
    "needed": Text("the load that the code needs"),
}


def exhibit(figures: Figures, result: Result) -> Exhibit:
    shown, others = _chosen(figures["states"])
    method = Text(
        "The model is axisymmetric and linear elastic, with a gasket that can lift. It is tightened at 20 °C to "
        "{load} kN, {source}, and the nuts are locked. Under a moment, the side that opens is shown.",
        load=format_number(figures["load"] / 1000),
        source=_SOURCES[figures["source"]],
    )
    opening = [words.tight_from(figures["least_load"]), method]
    if figures["load"] < figures["least_load"]:
        opening.append(Text("The load simulated is too low to keep the joint tight."))
    if others:
        opening.append(Text("All regimes were simulated; these are the nearest to leaking or to a limit of stress."))
    force = Text("Force on the gasket. A circle marks the least load that keeps the joint tight")
    items: list[Text | Picture | Table] = [
        Joined(" ", *opening),
        *_pictures(figures, shown),
        Picture(force, force_svg(figures, shown)),
        _table(shown),
        words.left_out(figures["omissions"]),
    ]
    more: list[Text | Picture | Table] = []
    for first in range(0, len(others), MOST_STATES):
        more += _pictures(figures, others[first : first + MOST_STATES])
    downloads = [(Text("Download for CalculiX"), "calculations:calculix_deck")]
    return Exhibit(Text("Finite-element simulation"), items, [*more, _table(others)] if others else [], downloads)


def _chosen(states: list[StateFigures]) -> tuple[list[StateFigures], list[StateFigures]]:
    """Return the states that a report has room for, and the others."""

    def stress(state: StateFigures) -> float:
        places = (place for flange in state["flanges"] for place in (flange["hub"], flange["shell"]))
        return max((value or 0) / (limit or 1) for value, _, limit in places)

    assembly, *regimes = states
    ranked = [assembly, max(regimes, key=stress), *sorted(regimes, key=lambda state: -state["least_load"])]
    numbers = list(dict.fromkeys(state["number"] for state in ranked))
    shown, others = sorted(numbers[:MOST_STATES]), sorted(numbers[MOST_STATES:])
    return [states[number] for number in shown], [states[number] for number in others]


def _pictures(figures: Figures, states: list[StateFigures]) -> list[Picture]:
    sections = Text(
        "The section, with displacements magnified {times} times. The gasket is black where pressed",
        times=float(figures["section"]["magnification"]),
    )
    pressure = Text("Pressure across the gasket. A circle marks where it lifts")
    return [Picture(sections, sections_svg(figures, states)), Picture(pressure, pressure_svg(figures, states))]


def _table(states: list[StateFigures]) -> Table:
    caption = Text("Results by the simulation / by the formulas, with the needed force or the limit in brackets")
    forces = Text("Bolts, kN"), Text("Gasket, kN")
    heads = [Text("State"), *forces, Text("Hub, MPa"), Text("Shell, MPa"), Text("Rotation, mrad")]
    return Table(caption, heads, [row for state in states for row in _rows(state)])


def _rows(state: StateFigures) -> Iterator[list[Text | str]]:
    """Yield a row for each flange, or one for two that are alike."""
    name = words.state_name(state["number"])
    bolts, gasket, needed = (
        format_number(force / 1000, 4) for force in (state["bolt_load"], state["gasket_load"], state["sealing_force"])
    )
    flanges = [(_cell(one["hub"]), _cell(one["shell"]), _cell(one["rotation"], 1000)) for one in state["flanges"]]
    distinct = list(dict.fromkeys(flanges))
    for number, cells in enumerate(distinct, 1):
        title = Joined(", ", name, Text("flange {n}", n=number)) if len(distinct) > 1 else name
        yield [title, bolts, f"{gasket} ({needed})", *cells]


def _cell(compared: Compared, factor: float = 1) -> str:
    simulated, by_formula, *limit = ("—" if one is None else format_number(factor * one, 3) for one in compared)
    return f"{simulated} / {by_formula}" + "".join(f" ({one})" for one in limit)
