"""What a code of the Taylor Forge family must say about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.case.inputs import FieldUse
from calculations.engine.quantity import MPA, NEWTON, NUMBER, Quantity
from calculations.engine.sheet import Sheet
from calculations.engine.standard import AnyFormula, Arguments, Clause, Condition, Formula, Standard
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase
from calculations.flange.codes.taylor_forge.arithmetic import RESULTS
from calculations.flange.codes.taylor_forge.figures import FlangeFigures, LoadCase, Strengths

CHECKS = {
    "bolts": Text("Section of the bolts"),
    "hub": Text("Longitudinal stress in the hub"),
    "radial": Text("Radial stress in the plate"),
    "tangential": Text("Tangential stress in the plate"),
    "hub_radial": Text("Mean of the hub's and the radial stress"),
    "hub_tangential": Text("Mean of the hub's and the tangential stress"),
}
# The figures that are looked up or stated, not calculated.
FIGURES = {
    "gasket_factor": (NUMBER, Text("Gasket factor")),
    "seating_stress": (MPA, Text("Seating stress of the gasket")),
    "cold_bolt_allowable": (MPA, Text("Allowable stress of the bolts at assembly")),
    "bolt_allowable": (MPA, Text("Allowable stress of the bolts in service")),
    "no_bolt_load": (NEWTON, Text("Bolt load in service")),
    "no_pressure": (MPA, Text("Design pressure")),
    "allowable": (MPA, Text("Allowable stress")),
    "F": (NUMBER, Text("Hub factor for the moment")),
    "V": (NUMBER, Text("Hub factor for the rotation")),
    "f": (NUMBER, Text("Hub stress correction factor")),
}


class Paragraph(NamedTuple):
    """What one paragraph of a code holds: the symbols of functions of `arithmetic` and of `FIGURES`, and `CHECKS`."""

    symbols: Mapping[Callable[..., float] | str, str]
    checks: tuple[str, ...] = ()


class CoverFormulas(NamedTuple):
    """The thicknesses that a flat cover needs, and their conditions."""

    # Takes G, P, W, h_G, S and c.
    in_service: Formula[float, float, float, float, float, float]
    # These take G, W, h_G, S and c.
    at_assembly: Formula[float, float, float, float, float]
    rim: Formula[float, float, float, float, float]
    centre_holds: Condition
    rim_holds: Condition


@dataclass(frozen=True, eq=False)
class Code:
    """`code[function]` is a function of `arithmetic` as this code's formula."""

    standard: Standard
    paragraphs: Mapping[str, Paragraph]
    fields: FieldUse
    # Where the formulas came from.
    source: Text
    # The name of the materials' table of allowable stresses.
    allowable_table: str
    # Allowable stresses from the strengths, for a steel without that table.
    derive_allowable: Callable[[Sheet, Strengths, Quantity], float]
    derive_bolt_allowable: Callable[[Sheet, Strengths, Quantity], float]
    # The greatest basic width, in mm, that seats as a whole.
    narrow_up_to: float
    # The factor on the moment, from the case, the bolts' spacing, the plate's thickness and the gasket factor.
    spacing_correction: Callable[[Sheet, FlangeCase, float, float, float], float | None]
    # Takes t, F, h0, M, L and B.
    radial_stress: Formula[float, float, float, float, float, float]
    cover: CoverFormulas
    # Turns a stress into the one that is checked, given the bore.
    checked_stress: Callable[[Sheet, float], Callable[[float, Quantity], float]] | None = None
    # A further check of a flange in a load case, given its uncorrected moment. It returns the flange's rotation.
    check_flange: Callable[[Sheet, FlangeFigures, LoadCase, float], float] | None = None

    formulas: dict[Callable[..., float], AnyFormula] = field(default_factory=dict, init=False)
    figures: dict[str, tuple[Quantity, Clause]] = field(default_factory=dict, init=False)
    conditions: dict[str, Condition] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        for number, paragraph in self.paragraphs.items():
            for subject, symbol in paragraph.symbols.items():
                if isinstance(subject, str):
                    self.figures[subject] = Quantity(symbol, *FIGURES[subject]), self.standard.at(number)
                else:
                    self.formulas[subject] = self.standard.formula(number, Quantity(symbol, *RESULTS[subject]))(subject)
            self.conditions.update({name: self.standard.condition(number, CHECKS[name]) for name in paragraph.checks})
        if missing := {*RESULTS, *FIGURES, *CHECKS} - {*self.formulas, *self.figures, *self.conditions}:
            raise TypeError(f"{self.standard.key} has no paragraph for {missing}")

    def __getitem__(self, function: Callable[[*Arguments], float]) -> Formula[*Arguments]:
        return self.formulas[function]

    def quantity(self, figure: str) -> Quantity:
        return self.figures[figure][0]
