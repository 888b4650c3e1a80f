"""What a method declares to the searches of `calculations.design`, which never ask for its name."""

from dataclasses import dataclass
from typing import Literal

# Groups of changes that "What would pass?" tries. `calculations.design.levers` has a function for each.
LeverSet = Literal["joint", "tightening", "studs", "seal"]
# How the window of a tightening card is found:
# - "preload": the method checks any given tightening load, so both ends are found by recalculation;
# - "design_load": it runs from the greatest of `sealing_loads` to `bolt_load`;
# - "seal": the method prescribes the load.
CardKind = Literal["preload", "design_load", "seal"]


@dataclass(frozen=True)
class Offers:
    """The searches read a result by three conventions.

    A check of one regime has `regimeN` among the words of its key. A check's `place` begins with its part: `flange1`,
    `cover`, `bolts`. A flat cover's checks end in `cover.thickness` and `cover.rim_thickness`, and their value is the
    thickness that is needed.
    """

    # The least and the greatest pressure that a case may state, in MPa.
    pressure_range: tuple[float, float]
    levers: tuple[LeverSet, ...]
    card: CardKind | None = None
    # The key in `Result.values` of the load of all bolts at assembly.
    bolt_load: str = ""
    # How the keys end of the loads that seat the gasket and keep it tight.
    sealing_loads: tuple[str, ...] = ()
    # Whether test regimes are calculated.
    checks_tests: bool = True
    # Whether sizes that are left empty are proposed.
    proposes_sizes: bool = False

    @property
    def checks_tightening(self) -> bool:
        """Whether the way of tightening, a given load and "tighten once" bear on the result."""
        return "tightening" in self.levers
