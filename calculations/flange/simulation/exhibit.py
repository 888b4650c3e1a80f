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
    if others:
        opening.append(Text("All regimes were simulated; these are the nearest to leaking or to a limit of stress."))
    force = Text("Force on the gasket in service. A ring marks the load from which the joint stays tight")
    items: list[Text | Picture | Table] = [
        Joined(" ", *opening),
        *_pictures(figures, shown),
        Picture(force, force_svg(figures, shown)),
        *_tables(shown),
        words.left_out(figures["omissions"]),
    ]
    more: list[Text | Picture | Table] = []
    for first in range(0, len(others), MOST_STATES):
        more += _pictures(figures, others[first : first + MOST_STATES])
    downloads = [(Text("Download for CalculiX"), "calculations:calculix_deck")]
    return Exhibit(Text("Finite-element simulation"), items, [*more, *_tables(others)] if others else [], downloads)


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
        "The section near the gasket, with displacements magnified {times} times. The gasket is black where pressed",
        times=float(figures["section"]["magnification"]),
    )
    pressure = Text("Pressure across the gasket. A ring marks where it lifts")
    return [Picture(sections, sections_svg(figures, states)), Picture(pressure, pressure_svg(figures, states))]


def _tables(states: list[StateFigures]) -> list[Table]:
    forces = [
        [
            words.state_name(state["number"]),
            *(format_number(force / 1000, 4) for force in (state["bolt_load"], state["gasket_load"])),
            format_number(state["sealing_force"] / 1000, 4),
            format_number(state["gasket_peak"], 3),
        ]
        for state in states
    ]
    of_forces = [Text("State"), Text("Bolts, kN"), Text("Gasket, kN"), Text("Needed, kN"), Text("Peak pressure, MPa")]
    of_flanges = [Text("State"), Text("Flange"), Text("Hub, MPa"), Text("Shell, MPa"), Text("Rotation, mrad")]
    return [
        Table(Text("Forces by the simulation, and the force that seats or seals the gasket"), of_forces, forces),
        Table(
            Text("Axial stresses and rotations: by the simulation / by the formulas, and the limit in brackets"),
            of_flanges,
            [row for state in states for row in _flange_rows(state)],
        ),
    ]


def _flange_rows(state: StateFigures) -> Iterator[list[Text | str]]:
    rows = [[_cell(one["hub"]), _cell(one["shell"]), _cell(one["rotation"], 1000)] for one in state["flanges"]]
    numbered = {"1, 2": rows[0]} if rows[1:] == rows[:1] else {str(n): row for n, row in enumerate(rows, 1)}
    for number, row in numbered.items():
        yield [words.state_name(state["number"]), number, *row]


def _cell(compared: Compared, factor: float = 1) -> str:
    simulated, by_formula, *limit = ("—" if one is None else format_number(factor * one, 3) for one in compared)
    return f"{simulated} / {by_formula}" + "".join(f" ({one})" for one in limit)
