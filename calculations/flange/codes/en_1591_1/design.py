"""What the searches and the card ask of this code."""

from collections.abc import Iterator
from typing import cast

from calculations.design.levers import MATERIALS_SHOWN, Lever, control_lever
from calculations.design.proposal import Bench
from calculations.engine.quantity import NUMBER, Quantity
from calculations.engine.result import Result
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.engine.units import Mm, Ratio
from calculations.flange.bolting import Window
from calculations.flange.card import entered
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1 import EN
from calculations.flange.codes.en_1591_1.bolts import pitch_of, thread_arm
from calculations.flange.codes.en_1591_1.leakage import classes_of
from calculations.flange.searched_window import searched_window
from materials.models import Gasket

# The coefficient of friction of a lubricated thread.
LUBRICATED = 0.12


@EN.formula("D", Quantity("k", NUMBER, Text("Nut factor at the entered friction")))
def nut_factor(k_t: Mm, d: Mm, mu: Ratio) -> float:
    return k_t / d + 0.65 * mu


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
        d, mu = entered(sheet, case, "diameter"), entered(sheet, case, "friction")
        pitch = entered(sheet, case, "pitch") if bolts.pitch else pitch_of(sheet, bolts)
        k = sheet.calc(nut_factor, sheet.calc(thread_arm, pitch, mu, d), d, mu)
        message = Text(
            "The window and the torque hold only for a friction of {friction} in the thread and under the nut.",
            friction=float(bolts.friction),
        )
        notes.append(message)
    return found._replace(notes=notes, nut_factor=k, allows_for_scatter=True)


def levers(bench: Bench) -> Iterator[Lever]:
    case = cast(FlangeCase, bench.outcome.resolved)
    yield control_lever(bench, "bolts")
    if case.bolts.tightening != "tensioner" and case.bolts.friction > LUBRICATED:
        yield Lever(Text("Lubricated threads and nuts"), [{"bolts.friction": LUBRICATED}])
    if case.bolts.preload is not None:
        yield Lever(Text("Tightening load by the standard"), [{"bolts.preload": None}])
    # A gasket of another form would need other sizes. The joint's own lever tries those that every code accepts.
    names = [
        one.name for one in bench.library.records(Gasket) if one.en_1591_only and one.form == case.gasket.stuff.form
    ]
    gaskets = ({"gasket.material": name} for name in names if name != case.gasket.stuff.name)
    yield Lever(Text("A gasket with figures for EN 1591-1"), gaskets, MATERIALS_SHOWN)
    if case.leak_class is not None:
        looser = [leak_class for leak_class in reversed(classes_of(case)) if leak_class > case.leak_class]
        yield Lever(Text("A looser leak class, if the customer accepts it"), ({"leak_class": one} for one in looser))
