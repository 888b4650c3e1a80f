"""What the searches and the card ask of this code."""

from collections.abc import Iterator
from typing import cast

from calculations.design.levers import MATERIALS_SHOWN, Lever, control_lever
from calculations.design.proposal import Proposer
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.bolting import Window
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.leakage import classes_of
from calculations.flange.codes.en_1591_1.tightening import nut_factor
from calculations.flange.searched_window import searched_window

# The coefficient of friction of a lubricated thread.
LUBRICATED = 0.12


def window(sheet: Sheet, case: FlangeCase, result: Result) -> Window:
    """Return every nominal load whose whole scatter keeps the joint tight and within its load ratios."""
    found = searched_window(sheet, case, result, EN.at("5"), Text("the nominal load that is needed"))
    bolts, values = case.bolts, result.values
    scatter = Text(
        "The loads are nominal. They allow for this way of tightening to give {below} % less or {above} % more.",
        below=round(100 * values["bolts.scatter_below"], 1),
        above=round(100 * values["bolts.scatter_above"], 1),
    )
    notes, k = [*found.notes, scatter], None
    if case.leak_class is not None:
        notes.append(Text("Within the window, leak class {required} mg/(s·m) is met.", required=case.leak_class))
    if bolts.tightening != "tensioner":
        k = sheet.constant(nut_factor.quantity, values["bolts.nut_factor"], EN.at("D"), Text("from the calculation"))
        message = Text(
            "The window and the torque hold only for a friction of {friction} in the thread and under the nut.",
            friction=float(bolts.friction),
        )
        notes.append(message)
    return found._replace(notes=notes, nut_factor=k, allows_for_scatter=True)


def levers(proposer: Proposer) -> Iterator[Lever]:
    case = cast(FlangeCase, proposer.outcome.resolved)
    yield control_lever(proposer, "bolts")
    if case.bolts.tightening != "tensioner" and case.bolts.friction > LUBRICATED:
        yield Lever(Text("Lubricated threads and nuts"), [{"bolts.friction": LUBRICATED}])
    if case.bolts.preload is not None:
        yield Lever(Text("Tightening load by the standard"), [{"bolts.preload": None}])
    # A gasket of another form would need other sizes. The joint's own lever tries those that every code accepts.
    names = proposer.library.en_1591_gasket_names(case.gasket.stuff.form)
    gaskets = ({"gasket.material": name} for name in names if name != case.gasket.stuff.name)
    yield Lever(Text("A gasket with figures for EN 1591-1"), gaskets, MATERIALS_SHOWN)
    if case.leak_class is not None:
        looser = [leak_class for leak_class in reversed(classes_of(case)) if leak_class > case.leak_class]
        yield Lever(Text("A looser leak class, if the customer accepts it"), ({"leak_class": one} for one in looser))
