"""The sealing faces of a flange joint. A case has no sizes for them, so they are laid out around the gasket."""

from typing import Literal, NamedTuple

from calculations.drawings.sizes import Sizes
from calculations.drawings.view import Point

Shape = Literal["flat", "raised", "male", "female", "tongue", "groove", "ring"]

# The face of a case -> its two shapes, the projecting one first.
_PAIRS: dict[str, tuple[Shape, Shape]] = {
    "smooth": ("raised", "raised"),
    "male_female": ("male", "female"),
    "tongue_groove": ("tongue", "groove"),
    "ring_groove": ("ring", "ring"),
}
_MATES = dict(_PAIRS.values()) | {second: first for first, second in _PAIRS.values()}
USUAL_HEIGHT = 3.0


class Face(NamedTuple):
    """`outline` runs outwards, in heights from the front of the plate; the face stands `height` out of that plate."""

    outline: list[Point]
    height: float

    def between(self, inner: float, outer: float) -> list[Point]:
        """Return the outline of a part that runs from one radius to the other."""
        start = self.outline[0][1] if self.outline else 0.0
        return [(inner, start), *((min(max(r, inner), outer), z) for r, z in self.outline), (outer, 0.0)]


def shapes(sizes: Sizes, *, ring: bool) -> tuple[Shape, Shape]:
    """Return the faces of both sides. Unless a catalogue says otherwise, flange 1 has the recess."""
    if ring:
        return "ring", "ring"
    first, second = _stated(sizes, "flanges.0"), _stated(sizes, "flanges.1")
    first_side, second_side = (sizes.raw(f"flanges.{n}.catalogue.side") for n in (0, 1))
    projects = first_side == "male" if first_side else second_side == "female"
    pair = first or second
    if not pair:
        return "flat", "flat"
    own = pair[0 if projects else 1]
    return own, _MATES[own] if not second or second == pair else second[1 if projects else 0]


def named(sizes: Sizes, path: str) -> str:
    """Return the face that a flange states, or else that of its catalogue row."""
    return str(sizes.raw(f"{path}.face") or sizes.raw(f"{path}.catalogue.face"))


def _stated(sizes: Sizes, path: str) -> tuple[Shape, Shape] | None:
    # Face A of a pipe flange is smooth but not raised.
    is_flat = named(sizes, path) == "smooth" and sizes.raw(f"{path}.catalogue.execution") == "A"
    return None if is_flat else _PAIRS.get(named(sizes, path))


def face(shape: Shape, sizes: Sizes, gap: float) -> Face:
    """Lay out one face. `gap` is how far the gasket holds it from the opposite one."""
    r_1, r_2 = sizes["gasket.inner_diameter"] / 2, sizes["gasket.outer_diameter"] / 2
    hole = (sizes["bolts.circle_diameter"] - 1.2 * sizes["bolts.diameter"]) / 2
    # A face that is drawn lower than this cannot be made out beside a thick plate.
    h = max(sizes.get("flanges.0.catalogue.face_height") or USUAL_HEIGHT, 0.06 * sizes["flanges.0.thickness"])
    stated = (sizes.get("flanges.0.catalogue.face_diameter") or 0) / 2
    edge = max(r_2, min(stated if stated > r_2 else r_2 + 2 * h, hole))
    recess, play = -(gap + h), 0.1 * h
    match shape:
        case "raised":
            return Face([(edge, -h), (edge, 0)], h)
        case "male":
            return Face([(r_2, -2 * h), (r_2, 0)], 2 * h)
        case "female":
            return Face([(r_2 + play, 0), (r_2 + play, recess), (edge, recess), (edge, 0)], 0)
        case "tongue":
            return Face([(r_1, 0), (r_1, -2 * h), (r_2, -2 * h), (r_2, 0)], 2 * h)
        case "groove":
            return Face([(r_1 - play, recess), (r_1 - play, 0), *face("female", sizes, gap).outline], 0)
        case "ring":
            depth, cut = max(h, 0.4 * sizes["gasket.thickness"]), abs(r_2 - r_1) / 5
            groove = [(r_1, -depth), (r_1 + cut, 0), (r_2 - cut, 0), (r_2, -depth)]
            return Face([*groove, (edge, -depth), (edge, 0)], depth)
    return Face([], 0)
