"""A high-pressure seal: the joint through one stud, and the ring enlarged."""

from django.utils.translation import gettext as _

from calculations.drawings import fasteners
from calculations.drawings.sizes import IncompleteError, Sizes
from calculations.drawings.view import Diameter, Height, Note, Solid, View, box
from calculations.seal.profiles import PROFILES, Profile

_SAMPLE = {
    "vessel_diameter": 800,
    "gap": 6,
    "cover.thickness": 300,
    "studs.diameter": 90,
    "studs.shank_diameter": 80,
    "studs.engagement_length": 115,
}
_SAMPLE_SEALS = {
    "double_cone": {"inner_diameter": 756, "thickness": 34, "height": 70, "cylinder_height": 35},
    "triangular": {"inner_diameter": 808, "contact_diameter": 848, "height": 28},
    "octagonal": {"mean_diameter": 940, "thickness": 36, "height": 51, "cylinder_height": 14},
    "flat": {"inner_diameter": 806, "width": 24, "height": 6, "spigot_height": 14},
}


def views(sizes: Sizes) -> list[View]:
    seal_type = str(sizes.raw("seal.type"))
    if seal_type not in PROFILES:
        raise IncompleteError("seal.type")
    seal = PROFILES[seal_type]
    sizes = sizes.with_sample(_SAMPLE | {f"seal.{name}": size for name, size in _SAMPLE_SEALS[seal_type].items()})
    detail = View(room=(130, 110), title=_("The seal, enlarged"))
    gap = sizes.get("gap") or 0.0
    profile = seal(detail, sizes, gap)
    radii, levels = zip(*profile.ring, *profile.flange_seat, *profile.cover_seat, strict=True)
    margin = 0.25 * max(max(radii) - min(radii), max(levels) - min(levels))
    right = max(radii) + margin
    _parts(detail, sizes, profile, (min(radii) - margin, right), (min(levels) - margin, max(levels) + margin))
    if gap:
        detail.heights.append(Height((right, -gap / 2), (right, gap / 2), sizes.caption("gap")))
    return [_joint(sizes, profile, gap, min(radii), right), detail]


def _joint(sizes: Sizes, profile: Profile, gap: float, inside: float, outside: float) -> View:
    view = View(room=(170, 220))
    d, bore = sizes["studs.diameter"], sizes["vessel_diameter"] / 2
    # The case has no stud circle or outer diameter: they are laid out, and so left without dimensions.
    r = max(sizes.values.get("studs.circle", 0) / 2, outside + 0.6 * d)
    R = r + 1.2 * d
    engaged = sizes.get("studs.engagement_length") or 1.25 * d
    top, bottom = gap / 2 + (sizes.get("cover.thickness") or 2.5 * d), -gap / 2 - engaged
    _parts(view, sizes, profile, (max(min(bore, inside) - 0.5 * d, 0.0), R), (bottom - 0.5 * d, top))

    fasteners.hole(view, r, d, gap / 2, top)
    shank, washer = (sizes.get("studs.shank_diameter") or d) / 2, sizes.get("washers.thickness") or 0.1 * d
    view.solids += [
        Solid(box(r - shank, r + shank, -gap / 2, top), "plain", "studs", "studs.material"),
        Solid(box(r - d / 2, r + d / 2, bottom, -gap / 2), "plain", "studs.thread", "studs.pitch"),
        Solid(
            box(r - 0.9 * d, r + 0.9 * d, top, top + washer),
            "plain",
            "",
            "washers.thickness washers.area washers.material",
        ),
    ]
    view.centre_lines.append(((r, bottom), (r, fasteners.nut(view, r, d, top + washer, 1, "studs"))))
    view.diameters.append(Diameter((bore, bottom), sizes.caption("vessel_diameter"), above=False))
    view.notes.append(Note((r - d / 4, top + washer + 0.5 * d), sizes.thread("studs")))
    if sizes.get("studs.shank_diameter"):
        view.notes.append(Note((r - shank, 0.7 * top), sizes.caption("studs.shank_diameter")))
    if sizes.get("cover.thickness"):
        view.heights.append(Height((R, gap / 2), (R, top), sizes.caption("cover.thickness")))
    if sizes.get("studs.engagement_length"):
        view.heights.append(Height((r + d / 2, bottom), (R, -gap / 2), sizes.caption("studs.engagement_length")))
    return view


def _parts(view: View, sizes: Sizes, profile: Profile, across: tuple[float, float], along: tuple[float, float]) -> None:
    """The flange, the cover and the ring, cut to these limits."""
    (left, right), (bottom, top) = across, along
    flange, cover = profile.flange_seat, profile.cover_seat
    bore = min(max(sizes["vessel_diameter"] / 2, left), flange[0][0])
    view.solids += [
        Solid(
            [(bore, flange[0][1]), *flange, (right, flange[-1][1]), (right, bottom), (bore, bottom)],
            "rising",
            "flange",
            "flange.material",
        ),
        Solid(
            [(left, cover[0][1]), *cover, (right, cover[-1][1]), (right, top), (left, top)],
            "falling",
            "cover",
            "cover.material",
        ),
        Solid(profile.ring, "gasket", "seal", "seal.material seal.metal seal.liner"),
    ]
