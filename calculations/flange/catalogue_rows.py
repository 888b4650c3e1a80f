"""Freeze a flange's catalogue row and its rating in a case.

Both are looked up at every resolving, so that a case file cannot bring its own and an old one gets what it lacks.
"""

from typing import TypeVar

from calculations.flange.case import Flange, FlatCover
from calculations.flange.catalogue import other_wall
from calculations.kinds.resolver import Resolver, frozen_or, is_from_record
from materials.designation import parse_designation
from materials.inline import CatalogueFlange, Material, Rating
from materials.lookup import NotFoundError
from materials.pipes import SAME_WALL, read_pipe

Rated = TypeVar("Rated", bound=Flange | FlatCover)


def with_row(flange: Flange, path: str, resolver: Resolver) -> Flange:
    """Return the flange with the row that its designation names."""
    designation, held = flange.designation, flange.catalogue
    if not designation:
        return flange.model_copy(update={"catalogue": None}) if held else flange
    if held and held.named != designation:
        held = None
    # Another office's catalogue may have a flange that ours lacks.
    row = (resolver.tentative() if held else resolver).find(
        f"{path}.designation", lambda library: library.flange(designation)
    )
    if row is None:
        return flange
    if designation != row.named:
        resolver.find(f"{path}.designation", lambda _library: _check_wall(flange, row))
    kept = frozen_or(held, row)
    if "seat" not in kept.model_fields_set:
        kept = kept.model_copy(update={"seat": row.seat})
    return flange.model_copy(update={"designation": kept.named, "catalogue": kept})


def _check_wall(flange: Flange, row: CatalogueFlange) -> None:
    """Refuse a wall that is thicker than the pipe which the designation names. A thinner one is on the safe side."""
    if named := parse_designation(flange.designation).pipe:
        try:
            wall = read_pipe(named, row).wall
        except ValueError as error:
            raise NotFoundError(str(error)) from None
        if flange.shell_thickness > wall + SAME_WALL:
            raise NotFoundError(str(other_wall(named, wall, flange.shell_thickness)))


def with_rating(part: Rated, row: CatalogueFlange | None, resolver: Resolver) -> Rated:
    """Return a flange, or the flat cover on it, with the rating of its own steel in that flange's class or PN."""
    rating = None
    if row and isinstance(part.material, Material):
        rating = resolver.library.rating(row, part.material.name if is_from_record(row) else "")
        if part.rating and part.rating != rating:
            rating = _with_earlier_lines(rating, part.rating)
    return part if rating is part.rating else part.model_copy(update={"rating": rating})  # type: ignore[return-value]


def _with_earlier_lines(rating: Rating, held: Rating) -> Rating:
    lines = {
        name: frozen_or(earlier, line)
        for name in ("line", "second_line")
        if (line := getattr(rating, name))
        and (earlier := getattr(held, name))
        and earlier.designation == line.designation
    }
    return rating.model_copy(update=lines)
