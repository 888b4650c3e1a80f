"""The sizes of a calculated seal, entered and proposed, for a table in a report."""

from typing import NamedTuple

from pydantic import BaseModel

from calculations.case.schema import specs
from calculations.common import sizing
from calculations.engine.quantity import MM, MM2, NUMBER, Quantity
from calculations.engine.result import Result
from calculations.engine.text import Text
from calculations.seal.rd_26_01_168_88 import double_cone_formulas as d
from calculations.seal.rd_26_01_168_88 import octagonal_formulas as o
from calculations.seal.rd_26_01_168_88 import quantities as q
from calculations.seal.rd_26_01_168_88.case import SealCase, Washers

# The sizes that follow from the others, by the part that they are listed with: key in `Result.values` -> quantity.
DERIVED = {
    "seal": {
        "seal.outer_diameter": q.OUTER_DIAMETER,
        "groove.inner_diameter": o.GROOVE_INNER_DIAMETER,
        "groove.outer_diameter": o.GROOVE_OUTER_DIAMETER,
        "groove.cone_depth": o.GROOVE_CONE_DEPTH,
        "groove.depth": o.GROOVE_DEPTH,
    },
    "cover": {"proposed.gap": q.GAP, "stop.diameter": d.STOP_DIAMETER},
    "studs": {"studs.circle": sizing.CIRCLE},
}


class Dimension(NamedTuple):
    """`proposed` is true for a size that the calculation found, and false for one that was entered."""

    part: Text
    quantity: Quantity
    value: float
    proposed: bool


def dimensions(case: SealCase, result: Result) -> list[Dimension]:
    parts: dict[str, BaseModel] = {
        "seal": case.seal,
        "cover": case.cover,
        "studs": case.studs,
        "washers": case.washers or Washers(),
    }
    found = []
    for name, part in parts.items():
        title = specs(SealCase)[name].title
        for spec in specs(type(part)).values():
            entered, proposed = getattr(part, spec.name), result.values.get(f"{sizing.PROPOSED}{name}.{spec.name}")
            if spec.quantity and spec.quantity.unit in (MM, MM2, NUMBER) and (value := entered or proposed):
                found.append(Dimension(title, spec.quantity, value, not entered))
        if name == "cover" and case.gap is not None:
            found.append(Dimension(title, q.GAP, case.gap, False))
        derived = DERIVED.get(name, {}).items()
        found += [Dimension(title, size, result.values[key], True) for key, size in derived if key in result.values]
    return found
