"""A joint's title stops calling it by a standard designation once its flange is no longer that standard one."""

from contextlib import suppress
from functools import lru_cache

from django.conf import settings

from calculations.engine.text import Text
from calculations.flange.case import Flange, FlangeCase
from calculations.kinds.resolver import Resolver
from materials.designation import normalised, parse_designation, split_standard
from materials.inline import CatalogueFlange

# A marked title must still fit its field.
_LONGEST_MARKED = 270


def altered_title(row: CatalogueFlange) -> Text:
    """Return what to call a flange that was this catalogue one until a size was changed."""
    diameter = row.nominal_diameter or row.inner_diameter or row.outer_diameter
    # A vessel flange on a pipe is named by the pipe's outer diameter. A case file may hold any text here.
    with suppress(ValueError):
        diameter = row.nominal_diameter or float(parse_designation(row.designation).diameter)
    return Text("Flange DN {diameter} (non-standard)", diameter=diameter)


def honest_title(resolved: FlangeCase, resolver: Resolver) -> str:
    """Return the case's title, without a designation that no longer fits. Titles are stored in the default language."""
    title, rows = resolved.title, [flange.catalogue for flange in resolved.flanges if flange.catalogue]
    is_altered = any(flange.catalogue and _differs(flange.catalogue, flange, resolved) for flange in resolved.flanges)
    if is_altered:
        for row in rows:
            for designation in filter(_cites_standard, (row.named, row.designation)):
                title = title.replace(designation, altered_title(row).into(settings.LANGUAGE_CODE))
    if not _cites_standard(title):
        return title
    # The designation is written another way, or its field has been changed or cleared since the title was written.
    named = resolver.tentative().find("title", lambda library: library.flange(title))
    if named and not named.blind and (is_altered or all(_differs(named, each, resolved) for each in resolved.flanges)):
        return altered_title(named).into(settings.LANGUAGE_CODE) if is_altered or not rows else rows[0].named
    return _marked(title) if is_altered else title


@lru_cache(maxsize=1024)
def _cites_standard(title: str) -> bool:
    return bool(split_standard(normalised(title))[1])


def _differs(row: CatalogueFlange, flange: Flange, case: FlangeCase) -> bool:
    return bool(row.differing(vars(flange), vars(case.bolts)))


def _marked(title: str) -> str:
    """A resolved case may be resolved again, so a title is marked only once."""
    mark = Text("{title} (non-standard)", title="").into(settings.LANGUAGE_CODE)
    return title if title.endswith(mark) else title[:_LONGEST_MARKED] + mark
