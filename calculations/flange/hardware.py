"""A joint's parts without its duty, as a key under which reruns share what depends on the parts alone."""

from collections.abc import Hashable

from calculations.case.base import Part
from calculations.flange.case import Flange, FlangeCase, HubFactors, Ring, TabulatedArea, TabulatedPitch

_PLAIN = (float, str, int, bool, type(None))
# Made anew for each case, so they count by their contents.
_NESTED = (Ring, HubFactors, TabulatedArea, TabulatedPitch)
# These name a flange, and no formula reads them.
_LABELS = frozenset(("designation", "face", "catalogue", "rating"))


class Hardware:
    """Equal for cases whose parts have the same sizes and the very same reference data.

    Reference data counts by identity, which is quick, since a library gives one object for one question. The key holds
    its case, so that no other object can take such an identity while the key is in use.
    """

    __slots__ = ("_case", "_figures", "_hash")

    def __init__(self, case: FlangeCase) -> None:
        parts = (*case.flanges, case.cover, case.insert, case.gasket, case.bolts, case.washers)
        self._case, self._figures = case, tuple([part and _figures(part) for part in parts])
        self._hash = hash(self._figures)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Hardware) and self._figures == other._figures


def _figures(part: Part) -> tuple[Hashable, ...]:
    return tuple(
        [
            value if (kind := type(value)) in _PLAIN else _figures(value) if kind in _NESTED else (id(value),)
            for value in vars(part).values()
        ]
    )


def are_twins(first: Flange, second: Flange) -> bool:
    """Return whether two flanges differ in nothing that a formula reads."""
    theirs = vars(second)
    return type(first) is type(second) and all(
        value is theirs[name] or name in _LABELS or value == theirs[name] for name, value in vars(first).items()
    )
