"""The levers of a high-pressure seal and of a valve's bolting."""

from collections.abc import Iterator
from typing import cast

from calculations.case.paths import value_at
from calculations.design.levers.steps import Lever, control_lever, growing, sizes_above, steel_lever
from calculations.design.proposal import Bench, Changes
from calculations.design.variation import PROPOSED
from calculations.engine.text import Text
from calculations.seal.rd_26_01_168_88.case import SealCase
from calculations.seal.rd_26_01_168_88.derivation import SEALS


def stud_levers(bench: Bench) -> Iterator[Lever]:
    # A vessel's studs come in fours, and a valve's bolts in pairs.
    part, step = ("studs", 4) if hasattr(bench.outcome.resolved, "studs") else ("bolts", 2)

    def present(name: str) -> float:
        return value_at(bench.data, f"{part}.{name}") or bench.outcome.result.values[f"{PROPOSED}{part}.{name}"]

    count = int(present("count"))
    counts = range(count // step * step + step, 2 * count + 1, step)
    yield growing(Text("Number of bolts"), {f"{part}.count": counts})
    threads = [thread for thread in bench.library.threads() if thread[0] > present("diameter")]
    thicker = ({f"{part}.diameter": d, f"{part}.pitch": pitch} for d, pitch in threads)
    yield Lever(Text("Bolt diameter"), thicker, grows=True)
    yield steel_lever(bench, part, of_flanges=False)


def seal_levers(bench: Bench) -> Iterator[Lever]:
    case = cast(SealCase, bench.outcome.resolved)
    # No studs mend a seal that fails its own checks. The method then sizes it, and the studs too if it must.
    seal: Changes = {f"seal.{name}": None for name in SEALS[case.seal.type].main_sizes}
    studs = dict.fromkeys(("studs.count", "studs.diameter", "studs.pitch"))
    yield Lever(Text("Sizes proposed anew"), [seal, studs, {**seal, **studs}])
    yield control_lever(bench, "studs")
    for path, title in (
        ("studs.engagement_length", Text("Longer engagement")),
        ("studs.shank_diameter", Text("Thicker shank")),
    ):
        if size := value_at(bench.data, path):
            yield growing(title, {path: sizes_above(size, 2 * size)})
    if size := value_at(bench.data, "cover.thickness"):
        # Such a cover is hundreds of millimetres thick.
        yield growing(Text("Thicker cover"), {"cover.thickness": range(int(size) // 10 * 10 + 10, 2000, 10)})
