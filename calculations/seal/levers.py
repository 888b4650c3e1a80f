"""The levers of a high-pressure seal."""

from collections.abc import Iterator, Mapping
from typing import Any, cast

from calculations.case.paths import value_at
from calculations.design.levers import Lever, control_lever, growing, sizes_above, stud_levers
from calculations.design.proposal import Changes, Proposer
from calculations.design.searches import Searches
from calculations.engine.text import Text
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.derivation import SEALS


def seal_levers(proposer: Proposer) -> Iterator[Lever]:
    yield from stud_levers(proposer, "studs", 4)
    case = cast(SealCase, proposer.outcome.resolved)
    # No studs mend a seal that fails its own checks. The method then sizes it, and the studs too if it must.
    seal: Changes = {f"seal.{name}": None for name in SEALS[case.seal.type].main_sizes}
    studs = dict.fromkeys(("studs.count", "studs.diameter", "studs.pitch"))
    yield Lever(Text("Sizes proposed anew"), [seal, studs, {**seal, **studs}])
    yield control_lever(proposer, "studs")
    for path, title in (
        ("studs.engagement_length", Text("Longer engagement")),
        ("studs.shank_diameter", Text("Thicker shank")),
    ):
        if size := value_at(proposer.data, path):
            yield growing(title, {path: sizes_above(size, 2 * size)})
    if size := value_at(proposer.data, "cover.thickness"):
        # Such a cover is hundreds of millimetres thick.
        yield growing(Text("Thicker cover"), {"cover.thickness": range(int(size) // 10 * 10 + 10, 2000, 10)})


def _implied(data: Mapping[str, Any], changes: Changes) -> Changes:
    if "studs.diameter" not in changes:
        return {}
    return dict.fromkeys(("studs.shank_diameter", "studs.engagement_length", "washers.thickness", "washers.area"))


SEARCHES = Searches(seal_levers, _implied)
