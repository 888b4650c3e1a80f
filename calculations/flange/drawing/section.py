"""The section of a flange joint through one bolt. Flange 1 is below, flange 2 or the cover above."""

import math

from django.utils.translation import gettext as _

from calculations.drawings import fasteners
from calculations.drawings.sizes import Caption, IncompleteError, Sizes
from calculations.drawings.view import Diameter, Finish, Height, Note, Point, Solid, Spot, View, Width, box, mirrored
from calculations.flange.case import FACES
from calculations.flange.drawing import faces, partition

# In bolt diameters.
WASHER_WIDTH = 1.9

_SAMPLE = {
    "flanges.inner_diameter": 400,
    "flanges.outer_diameter": 580,
    "flanges.thickness": 38,
    "flanges.shell_thickness": 9,
    "flanges.hub_thickness": 22,
    "flanges.hub_length": 36,
    "flanges.corrosion_allowance": 1,
    "cover.inner_diameter": 400,
    "cover.outer_diameter": 580,
    "cover.thickness": 50,
    "cover.rim_thickness": 38,
    "cover.shell_thickness": 9,
    "cover.crown_radius": 400,
    "insert.thickness": 30,
    "washers.thickness": 4,
    "gasket.inner_diameter": 440,
    "gasket.outer_diameter": 480,
    "gasket.thickness": 4,
    "bolts.diameter": 24,
    "bolts.circle_diameter": 530,
}
_SAMPLE_LOOSE = {
    "flanges.outer_diameter": 494,
    "flanges.thickness": 24,
    "flanges.ring.inner_diameter": 428,
    "flanges.ring.outer_diameter": 580,
    "flanges.ring.thickness": 34,
    "flanges.ring.contact_offset": 6,
}


def views(sizes: Sizes) -> list[View]:
    sizes = sizes.with_sample(_SAMPLE)
    face_name = FACES.get(faces.named(sizes, "flanges.0"))
    view = View(room=(190, 300), title=_("Face: %(name)s") % {"name": face_name} if face_name else "")
    r_b, d = sizes["bolts.circle_diameter"] / 2, sizes["bolts.diameter"]
    h_p, ring = sizes["gasket.thickness"], _is_ring_gasket(sizes)
    # A ring sinks into its grooves.
    gap = h_p / 3 if ring else h_p
    insert = sizes["insert.thickness"] if sizes.raw("insert") else 0.0
    face = gap + insert / 2 if insert else gap / 2
    lower, upper = (faces.face(shape, sizes, gap) for shape in faces.shapes(sizes, ring=ring))

    bottom = _Side(view, sizes, "flanges.0", -1, face, lower).flange()
    if sizes.raw("cover"):
        top = _Side(view, sizes, "cover", 1, face, upper).cover()
    else:
        top = _Side(view, sizes, "flanges.1", 1, face, upper).flange()
    if insert:
        _insert(view, sizes, insert)
    for z in (-face + gap / 2, face - gap / 2) if insert else (0.0,):
        _gasket(view, sizes, z, ring)

    if washer := sizes.get("washers.thickness") if sizes.raw("washers") else None:
        half = WASHER_WIDTH * d / 2
        for z_1, z_2 in ((bottom - washer, bottom), (top, top + washer)):
            view.solids.append(Solid(box(r_b - half, r_b + half, z_1, z_2), "rising", "washers", "washers.material"))
        view.notes.append(Note((r_b - half, bottom - washer / 2), sizes.caption("washers.thickness")))
        bottom, top = bottom - washer, top + washer

    r_1, r_2 = sizes["gasket.inner_diameter"] / 2, sizes["gasket.outer_diameter"] / 2
    upper_end = fasteners.through_bolt(view, r_b, d, bottom, top, stud=sizes.raw("bolts.type") != "bolt")[1]
    view.diameters += [
        Diameter((r_1, -face), sizes.caption("gasket.inner_diameter"), above=False),
        Diameter((r_2, -face), sizes.caption("gasket.outer_diameter"), above=False),
        Diameter((r_b, upper_end), sizes.caption("bolts.circle_diameter"), above=True),
    ]
    view.notes += [
        Note((r_1, gap / 2 - face), sizes.caption("gasket.thickness")),
        Note((r_b - d / 4, top + 0.4 * d), sizes.thread("bolts")),
    ]
    opening = [_opening(sizes)] if sizes.get("cover.opening_diameter") else []
    return [view, *opening, *partition.views(sizes)]


def _opening(sizes: Sizes) -> View:
    """Draw the cover from its axis, since its central opening lies far outside the main view."""
    view = View(room=(190, 60), title=_("The cover with its opening"))
    r, R = sizes["cover.opening_diameter"] / 2, sizes["cover.outer_diameter"] / 2
    h, rim, step = sizes["cover.thickness"], sizes["cover.rim_thickness"], _rim_begins(sizes)
    outline = [(r, 0), (R, 0), (R, rim), (step, rim), (step, h), (r, h)]
    view.solids += [Solid(box(0, r, 0, h), "void"), Solid(outline, "falling", "cover", "cover.material")]
    fasteners.hole(view, sizes["bolts.circle_diameter"] / 2, sizes["bolts.diameter"], 0, rim)
    view.centre_lines.append(((0, 0), (0, h)))
    view.diameters.append(Diameter((r, 0), sizes.caption("cover.opening_diameter"), above=False))
    return view


def _rim_begins(sizes: Sizes) -> float:
    return min(sizes["gasket.outer_diameter"] / 2, sizes["bolts.circle_diameter"] / 2 - sizes["bolts.diameter"])


def _is_ring_gasket(sizes: Sizes) -> bool:
    """A gasket that is only named has no form yet, but the face that it lies in may tell."""
    form = sizes.raw("gasket.material.form")
    return bool(form == "ring" if form else sizes.raw("flanges.0.face") == "ring_groove")


def _gasket(view: View, sizes: Sizes, z: float, ring: bool) -> None:
    r_1, r_2, h = sizes["gasket.inner_diameter"] / 2, sizes["gasket.outer_diameter"] / 2, sizes["gasket.thickness"]
    cut = min(abs(r_2 - r_1), h) / 4 if ring else 0.0
    upper = [(r_1, h / 2 - 1.5 * cut), (r_1 + cut, h / 2), (r_2 - cut, h / 2), (r_2, h / 2 - 1.5 * cut)]
    view.solids.append(Solid([(r, z + dz) for r, dz in mirrored(upper)], "gasket", "gasket", "gasket.material"))


def _insert(view: View, sizes: Sizes, h: float) -> None:
    left = min(r for solid in view.solids for r, _ in solid.points)
    right = min(sizes["gasket.outer_diameter"] / 2 + 3, (sizes["bolts.circle_diameter"] - sizes["bolts.diameter"]) / 2)
    # First, so that the shoulders of a recessed face show over it.
    view.solids.insert(
        0, Solid(box(left - 0.2 * (right - left), right, -h / 2, h / 2), "falling", "insert", "insert.material")
    )
    view.heights.append(Height((right, -h / 2), (right, h / 2), sizes.caption("insert.thickness")))


class _Side:
    """Draws one side. Its heights count from the front of its plate, which lies behind the sealing face."""

    def __init__(self, view: View, sizes: Sizes, path: str, sign: int, contact: float, face: faces.Face) -> None:
        self.view, self.sizes, self.path, self.sign, self.face = view, sizes, path, sign, face
        self.front = contact + face.height
        if sizes.raw(f"{path}.type") == "loose":
            self.sizes = sizes.with_sample(_SAMPLE | _SAMPLE_LOOSE)
        self.place = "flange1" if sign < 0 else "flange2"
        # Neighbours are hatched opposite ways.
        self.finish: Finish = "falling" if sign > 0 and not sizes.raw("insert") else "rising"
        self.other_finish: Finish = "rising" if self.finish == "falling" else "falling"

    def flange(self) -> float:
        """Draw a flange, and return the height of the face that the nut bears on."""
        kind = self.sizes.raw(f"{self.path}.type")
        r, R, h, S_0 = (
            self.size("inner_diameter") / 2,
            self.size("outer_diameter") / 2,
            self.size("thickness"),
            self.size("shell_thickness"),
        )
        S_1, l = self.sizes.get(f"{self.path}.hub_thickness"), self.sizes.get(f"{self.path}.hub_length")
        hub_end = bearing = h
        if kind == "loose":
            bearing += self.size("ring.thickness")
        if kind == "weld_neck" and S_1 and l:
            hub_end += l
            self.height((r + S_1, h), (r + S_0, hub_end), "hub_length")
            self.width((r, h), r + S_1, "hub_thickness")
            self.view.spots.append(Spot(self.at(r + S_1 / 2, h), f"{self.place}.hub"))
        else:
            S_1 = S_0
        end = max(hub_end + max(1.5 * S_0, 0.2 * h), bearing + 1.3 * self.sizes["bolts.diameter"])

        if kind == "flat":
            self.solid([*self.face.between(r + S_0, R), (R, h), (r + S_0, h)], self.finish, f"{self.place}.plate")
            self.solid(box(r, r + S_0, 0, end), self.other_finish, "")
            self.solid([(r + S_0, h), (r + 1.8 * S_0, h), (r + S_0, h + 0.8 * S_0)], "weld", "")
        elif kind in ("weld_neck", "loose"):
            outline = [*self.face.between(r, R), (R, h), (r + S_1, h), (r + S_0, hub_end), (r + S_0, end), (r, end)]
            self.solid(outline, self.finish, f"{self.place}.plate")
        else:
            raise IncompleteError(f"{self.path}.type")
        self.view.spots.append(Spot(self.at(r + S_0 / 2, hub_end), f"{self.place}.shell"))
        self.width((r, (hub_end + 2 * end) / 3), r + S_0, "shell_thickness")
        self.height((R, 0), (R, h), "thickness")
        self.diameter((r, end), "inner_diameter")
        self.diameter((R, h), "outer_diameter")
        if self.sizes.get(f"{self.path}.corrosion_allowance"):
            self.note((r, h / 4), "corrosion_allowance")
        self.name((r + S_0 + (R - r) / 8, 0.6 * h), _("Flange %(n)s") % {"n": 1 if self.sign < 0 else 2})
        if kind == "loose":
            self._ring(h, bearing)
        self._hole(h if kind == "loose" else 0, bearing)
        return self.at(0, bearing)[1]

    def cover(self) -> float:
        R, h = self.size("outer_diameter") / 2, self.size("thickness")
        bore = self.sizes["flanges.0.inner_diameter"] / 2
        left = max(bore - 0.45 * abs(R - bore), 0.0)
        if self.sizes.raw("cover.type") == "spherical":
            bearing = self._spherical(R, h, left)
        else:
            bearing = self.size("rim_thickness")
            step = _rim_begins(self.sizes)
            left = max(left, (self.sizes.get("cover.opening_diameter") or 0) / 2)
            outline = [*self.face.between(left, R), (R, bearing), (step, bearing), (step, h), (left, h)]
            self.solid(outline, self.finish, "cover")
            self.height((R, 0), (R, bearing), "rim_thickness")
            self.height((R, 0), (step, h), "thickness")
        self.diameter((R, bearing), "outer_diameter")
        if self.sizes.get("cover.corrosion_allowance"):
            self.note((bore, -self.face.height), "corrosion_allowance")
        self.name((bore + (R - bore) / 8, 0.6 * bearing), _("Cover"))
        self._hole(0, bearing)
        return self.at(0, bearing)[1]

    def _spherical(self, R: float, h: float, left: float) -> float:
        r, S, radius = self.size("inner_diameter") / 2, self.size("shell_thickness"), self.size("crown_radius")
        radius, left = max(radius, r), min(left, 0.95 * r)
        centre = max(h - 1.5 * S, 0.2 * h) - math.sqrt(radius**2 - r**2)

        def arc(of: float) -> list[Point]:
            radii = (left + (r - left) * step / 8 for step in range(9))
            return [(x, centre + math.sqrt(max(of**2 - x**2, 0))) for x in radii]

        inner, outer = arc(radius), arc(radius + S)
        self.solid([*inner, *reversed(outer)], self.other_finish, "cover")
        self.solid([*self.face.between(r, R), (R, h), (r, h)], self.finish, "cover")
        self.height((R, 0), (R, h), "thickness")
        self.diameter((r, h), "inner_diameter")
        self.note(outer[1], "shell_thickness")
        self.note(inner[4], "crown_radius")
        return h

    def _ring(self, low: float, high: float) -> None:
        r, R = self.size("ring.inner_diameter") / 2, self.size("ring.outer_diameter") / 2
        chamfer = min(self.sizes.get(f"{self.path}.ring.contact_offset") or 0.0, high - low)
        outline = [(r + chamfer, low), (R, low), (R, high), (r, high), (r, low + chamfer)]
        self.solid(outline, self.other_finish, f"{self.place}.ring", "ring.material")
        self.height((R, low), (R, high), "ring.thickness")
        self.diameter((r, high), "ring.inner_diameter")
        self.diameter((R, high), "ring.outer_diameter")
        if chamfer:
            self.note((r + chamfer, low), "ring.contact_offset")

    def _hole(self, low: float, high: float) -> None:
        r, d = self.sizes["bolts.circle_diameter"] / 2, self.sizes["bolts.diameter"]
        fasteners.hole(self.view, r, d, self.at(r, low)[1], self.at(r, high)[1])

    def size(self, name: str) -> float:
        return self.sizes[f"{self.path}.{name}"]

    def at(self, r: float, height: float) -> Point:
        return r, self.sign * (self.front + height)

    def solid(self, outline: list[Point], finish: Finish, place: str, field: str = "material") -> None:
        self.view.solids.append(Solid([self.at(*point) for point in outline], finish, place, f"{self.path}.{field}"))

    def diameter(self, at: Point, name: str) -> None:
        caption = self.sizes.caption(f"{self.path}.{name}")
        self.view.diameters.append(Diameter(self.at(*at), caption, above=self.sign > 0))

    def height(self, first: Point, second: Point, name: str) -> None:
        caption = self.sizes.caption(f"{self.path}.{name}")
        self.view.heights.append(Height(self.at(*first), self.at(*second), caption))

    def width(self, inner: Point, outer_r: float, name: str) -> None:
        self.view.widths.append(Width(self.at(*inner), outer_r, self.sizes.caption(f"{self.path}.{name}")))

    def note(self, at: Point, name: str) -> None:
        self.view.notes.append(Note(self.at(*at), self.sizes.caption(f"{self.path}.{name}")))

    def name(self, at: Point, text: str) -> None:
        self.view.notes.append(Note(self.at(*at), Caption("", text)))
