"""The four seals and the seats that they lie in. z = 0 is the middle of the gap between flange and cover."""

from collections.abc import Callable
from typing import NamedTuple

from calculations.drawings.sizes import Sizes
from calculations.drawings.view import Diameter, Height, Point, View, Width, box, mirrored
from calculations.engine.maths import tg


class Profile(NamedTuple):
    """The seats run outwards; each part's face goes on level from their two ends."""

    ring: list[Point]
    flange_seat: list[Point]
    cover_seat: list[Point]


def double_cone(view: View, sizes: Sizes, gap: float) -> Profile:
    r, b = sizes["seal.inner_diameter"] / 2, sizes["seal.thickness"]
    h_1, h_2 = sizes["seal.height"] / 2, sizes["seal.cylinder_height"] / 2

    def cone(z: float) -> Point:
        return r + b - (z - h_2) * tg(30), z

    seat = [cone(1.1 * h_1), cone(gap / 2)]
    stop = r - 0.03 * b
    view.diameters.append(Diameter((r, h_1), sizes.caption("seal.inner_diameter"), above=True))
    view.widths.append(Width((r, 0), r + b, sizes.caption("seal.thickness")))
    view.heights += [
        Height((r + b, -h_2), (r + b, h_2), sizes.caption("seal.cylinder_height")),
        Height((cone(h_1)[0], -h_1), cone(h_1), sizes.caption("seal.height")),
    ]
    ring = mirrored([(r, h_1), cone(h_1), cone(h_2)])
    return Profile(ring, _flipped(seat), [(stop, -h_1), (stop, 1.1 * h_1), *seat])


def triangular(view: View, sizes: Sizes, gap: float) -> Profile:
    r, r_k, h = sizes["seal.inner_diameter"] / 2, sizes["seal.contact_diameter"] / 2, sizes["seal.height"] / 2

    def cone(z: float) -> Point:
        return r_k + h / 2 - z, z

    seat = [cone(1.15 * h), cone(min(gap / 2, h))]
    view.diameters.extend(
        [
            Diameter((r, h), sizes.caption("seal.inner_diameter"), above=True),
            Diameter((r_k, h / 2), sizes.caption("seal.contact_diameter"), above=True),
        ]
    )
    view.heights.append(Height((cone(h)[0], -h), cone(h), sizes.caption("seal.height")))
    return Profile(mirrored([(r, h), cone(h), cone(0)]), _flipped(seat), seat)


def octagonal(view: View, sizes: Sizes, gap: float) -> Profile:
    r, b = sizes["seal.mean_diameter"] / 2, sizes["seal.thickness"]
    h_0, h_1 = sizes["seal.height"] / 2, sizes["seal.cylinder_height"] / 2

    def cone(side: int, z: float) -> Point:
        return r + side * (b / 2 - (z - h_1) * tg(23)), z

    seat = [cone(-1, gap / 2), cone(-1, 1.15 * h_0), cone(1, 1.15 * h_0), cone(1, gap / 2)]
    view.centre_lines.append(((r, -1.3 * h_0), (r, 1.3 * h_0)))
    view.diameters.append(Diameter((r, h_0), sizes.caption("seal.mean_diameter"), above=True))
    view.widths.append(Width((r - b / 2, 0), r + b / 2, sizes.caption("seal.thickness")))
    view.heights += [
        Height((r + b / 2, -h_1), (r + b / 2, h_1), sizes.caption("seal.cylinder_height")),
        Height((cone(1, h_0)[0], -h_0), cone(1, h_0), sizes.caption("seal.height")),
    ]
    return Profile(mirrored([cone(-1, h_1), cone(-1, h_0), cone(1, h_0), cone(1, h_1)]), _flipped(seat), seat)


def flat(view: View, sizes: Sizes, gap: float) -> Profile:
    r, b, h = sizes["seal.inner_diameter"] / 2, sizes["seal.width"], sizes["seal.height"]
    spigot = sizes.get("seal.spigot_height") or 0.0
    top, wall = gap / 2 - spigot, r + 1.02 * b
    view.diameters.append(Diameter((r, top), sizes.caption("seal.inner_diameter"), above=True))
    view.widths.append(Width((r, top - h / 2), r + b, sizes.caption("seal.width")))
    view.heights.append(Height((r + b, top - h), (r + b, top), sizes.caption("seal.height")))
    if spigot:
        view.heights.append(Height((r + b, top), (r + b, gap / 2), sizes.caption("seal.spigot_height")))
    return Profile(box(r, r + b, top - h, top), [(wall, top - h), (wall, -gap / 2)], [(r + b, top), (r + b, gap / 2)])


def _flipped(seat: list[Point]) -> list[Point]:
    return [(r, -z) for r, z in seat]


PROFILES: dict[str, Callable[[View, Sizes, float], Profile]] = {
    "double_cone": double_cone,
    "triangular": triangular,
    "octagonal": octagonal,
    "flat": flat,
}
