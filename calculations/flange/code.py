"""The contract between a flange joint and a code that judges it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from calculations.common.fitness import FITNESS
from calculations.common.method import Method
from calculations.common.offers import Offers
from calculations.design.tightening.card import PLAIN_FORMULAS, BoltFormulas
from calculations.engine.result import Check, Result
from calculations.engine.sheet import Sheet
from calculations.flange.bolting import Bolting, Window, bolt_load
from calculations.flange.case import MAX_PRESSURE, FlangeCase
from calculations.flange.parts import SteelPart
from calculations.flange.procedure import judge
from calculations.flange.rating.formulas import RATINGS
from calculations.flange.rating.line import rated_at
from calculations.flange.window import WINDOW
from calculations.kinds import method_of
from materials.inline import Material

# A code changes in this what it does otherwise.
OFFERS = Offers((0.0, MAX_PRESSURE), rated_pressure=rated_at, bolt_load=bolt_load)


def _of(part: str, names: str) -> set[str]:
    return {f"{part}.{name}" for name in names.split()}


# The fields that describe the joint itself. Every code reads these, and adds its own.
JOINT_FIELDS = frozenset(
    {"format", "kind", "title", "as_printed", "waivers.*", "standard", "basis", "simulate", "insert.*"}
    | _of("regimes", "name kind pressure temperature axial_force bending_moment pressure_flange2")
    | _of("flanges", "type material inner_diameter outer_diameter thickness shell_thickness hub_thickness hub_length")
    | _of("flanges", "corrosion_allowance blank_thickness designation face")
    | _of("flanges.ring", "outer_diameter inner_diameter thickness contact_offset material")
    | _of("cover", "type material inner_diameter outer_diameter thickness rim_thickness shell_thickness crown_radius")
    | _of("cover", "opening_diameter corrosion_allowance")
    | _of("gasket", "material outer_diameter inner_diameter thickness")
    | _of("bolts", "type material diameter count circle_diameter necked area tightening")
)


@dataclass(frozen=True, eq=False, kw_only=True)
class FlangeCode(Method[FlangeCase]):
    """A code brings its own checks and its window. `flange.procedure` adds what holds under every code."""

    procedure: Callable[[Sheet, FlangeCase], None] = field(init=False)
    offers: Offers = OFFERS
    # Writes the code's checks. It takes the case twice: traced, and as resolved, where a default differs from an input.
    check: Callable[[Sheet, FlangeCase, FlangeCase], Bolting]
    # Writes the window of a passing case on a sheet, given its recorded result. Raises RefusalError if no load suits.
    # A code that gives none takes the window of `flange.window`, as a joint that is judged by its rating does.
    window: Callable[[Sheet, FlangeCase, Result], Window] | None = None
    # A part's plain allowable stress in service at a temperature. Raises RefusalError beyond its table.
    allowable: Callable[[Sheet, FlangeCase, SteelPart, float], float]
    # Raises RefusalError for a joint that the code does not cover at all.
    refuse: Callable[[FlangeCase], None] = lambda case: None
    # Whether `check` itself tries the usual test of a joint that has none. Otherwise `flange.procedure` does.
    tries_usual_test: bool = False
    # How a card turns a load into stress and torque.
    bolt_formulas: BoltFormulas = PLAIN_FORMULAS
    # Whether a check that failed with one bolt steel must fail with another, so that selection may skip it.
    # It takes the check, both steels, the temperature and the margin of doubt.
    rules_out_steel: Callable[[Check, Material, Material, float, float], bool] = lambda *_: False

    @property
    def uses_window(self) -> bool:
        """Whether `flange.window` sets the tightening load also where the calculation decides."""
        return self.window is None

    def __post_init__(self) -> None:
        object.__setattr__(self, "procedure", partial(judge, self))
        object.__setattr__(self, "standards", tuple(dict.fromkeys((*self.standards, RATINGS, WINDOW, FITNESS))))


def code_of(case: FlangeCase) -> FlangeCode:
    code = method_of(case)
    assert isinstance(code, FlangeCode)
    return code
