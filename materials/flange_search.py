"""The one search over every catalogue of flanges: «Ду500 Ру16», «DN100 PN40», «1,6 МПа», `4" 300#`, a designation."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.numbers import tidy, write_number
from materials import lookup
from materials.designation import (
    ASME,
    EN,
    PIPE,
    STANDARDS,
    Designation,
    asme,
    face_of,
    parse_designation,
    pipe,
)
from materials.designation.base import OLD_TYPES, UnreadableError, catalogue_of, number, written
from materials.flange_query import CATALOGUE_WORDS, FACE_WORDS, MAX_QUERY_LENGTH, TYPE_WORDS, Query
from materials.inline import CatalogueFlange
from materials.lookup import Option
from materials.lookup.flanges import is_in_series
from materials.models import FlangeRecord

__all__ = ["MAX_QUERY_LENGTH", "Found", "face_title", "matching_records", "search_flanges"]

# With more sizes than this, each is offered with one face only.
FEW_SIZES = 6
# These are nominal pressures in kgf/cm² too, though the catalogue has no such flanges.
ABSENT_PN = (1, 2.5, 4, 6.3)


class Found(NamedTuple):
    """`question` asks the user to add a unit, or says why a designation names no flange. It is usually empty."""

    options: list[Option]
    question: str = ""


def search_flanges(query: str, library: lookup.Library | None = None, limit: int = 50) -> Found:
    """Return the flanges that a query means. Each option's name is a designation that `Library.flange` takes."""
    library, obstacle = library or lookup.current(), ""
    try:
        its_pipe, option = parse_designation(query).pipe, _option(library.flange(query))
        # The written form has no pipe, and choosing the option replaces what was typed.
        return Found([option._replace(name=f"{option.name} {its_pipe}".strip())])
    except UnreadableError:
        pass
    except (ValueError, lookup.NotFoundError) as error:
        # What is offered then differs from what was named, and the user must know that.
        obstacle = str(error)
    asked = Query.read(query)
    records, question = _matching(asked, library.flange_records())
    if asked.figures:
        # Catalogues take turns, so that the first does not fill the list alone.
        records.sort(key=lambda record: record.diameter)
    steel = library.known_name(asked.steel, "vessel") or ""
    names = ((record, name) for record in records for name in _offered(record, asked, len(records) <= FEW_SIZES))
    options = [_option(library.row(record, name._replace(steel=steel))) for record, name in islice(names, limit)]
    return Found(options, obstacle or question)


def matching_records(typed: str, records: Sequence[FlangeRecord]) -> tuple[list[FlangeRecord], str]:
    """Return the records that a query or a designation means, and a question about its unit if there is one."""
    with suppress(ValueError):
        wanted = parse_designation(typed)
        size = wanted.diameter, wanted.pressure
        named = [
            one for one in records if is_in_series(one, wanted) and (one.name().diameter, one.name().pressure) == size
        ]
        if named or wanted.standard:
            return named, ""
    return _matching(Query.read(typed), records)


def describe(row: CatalogueFlange) -> str:
    """Return a flange's type, rating and face in a few words, with the unit of its pressure."""
    kind = _("blind flange") if row.blind else _("flat flange") if row.type == "flat" else _("weld-neck flange")
    megapascals = f"{write_number(row.nominal_pressure)} {_('MPa')}"
    if row.pressure_class:
        return f"{kind}, DN {write_number(row.nominal_diameter)}, {face_title(row)}"
    if not row.is_pipe_flange:
        return f"{kind}, {_('for a vessel')}, {megapascals}, {face_title(row)}"
    pn = ("PN %(pn)s" if row.standard == EN else _("PN %(pn)s kgf/cm²")) % {"pn": write_number(tidy(row.rating * 10))}
    return f"{kind}, {_('for a pipe')}, {pn} ({megapascals}), {face_title(row)}"


def face_title(row: CatalogueFlange) -> str:
    if isinstance(row.execution, int):
        return STANDARDS[row.standard].describe(row.execution)
    return str(face_of(row.standard, row.execution).title)


def _option(row: CatalogueFlange) -> Option:
    return Option(row.named, describe(row), ())


def _matching(query: Query, records: Sequence[FlangeRecord]) -> tuple[list[FlangeRecord], str]:
    found = _of_kind(records, query) if query.is_understood else []
    bare, figures = list(query.bare), query.figures
    if "dn" not in figures and not query.nps and bare:
        # An execution may stand before the diameter, as in a designation.
        if len(bare) > 1 and bare[0].isdigit() and int(bare[0]) < 10 and not query.pressure_class:
            figures["execution"] = bare.pop(0)
        if query.pressure_class or not re.fullmatch(r"[0-9]([.,].*)?", bare[0]) or len(bare) > 1:
            figures["dn"] = bare.pop(0)
    if "dn" in figures:
        found = _by_figure(found, figures["dn"], lambda record: record.diameter, is_last=not bare and len(figures) == 1)
    if kind := figures.get("type") or next((figure for figure in bare if figure in pipe.TYPES), ""):
        found = [record for record in found if record.name().type == kind.zfill(2)]
    question = ""
    if "mpa" in figures:
        found = _rated(found, number(figures["mpa"]))
    elif "kgf" in figures:
        found = _rated(found, _from_kgf(number(figures["kgf"])))
    elif "pn" in figures or bare:
        found, question = _rated_without_unit(found, figures.get("pn") or bare.pop(0), is_labelled="pn" in figures)
    return found, question


def _of_kind(records: Sequence[FlangeRecord], query: Query) -> list[FlangeRecord]:
    """Return the records of the catalogue and type that a query names, and of its size and class if it is for ASME."""
    found = list(records)
    if query.standard:
        found = [record for record in found if record.catalogue == catalogue_of(query.standard)]
    if query.standard in OLD_TYPES:
        found = [record for record in found if record.name().type == OLD_TYPES[query.standard]]
    for words, catalogues in CATALOGUE_WORDS.items():
        if query.mentions(words):
            found = [record for record in found if record.catalogue in catalogues]
    if query.nps or query.pressure_class or asme.BLIND_WORDS.search(query.text):
        names = {record: record.name() for record in found if record.catalogue == ASME}
        return [
            record
            for record, name in names.items()
            if query.nps in (None, name.diameter) and query.pressure_class in (None, name.pressure)
        ]
    for kind, words in TYPE_WORDS.items():
        if query.mentions(words):
            found = [record for record in found if record.name().is_flat == (kind == "flat")]
    return found


def _by_figure(
    records: Iterable[FlangeRecord], figure: str, own: Callable[[FlangeRecord], float], *, is_last: bool
) -> list[FlangeRecord]:
    """Return the records that have this figure. The last figure of a query may be unfinished."""
    exact = [record for record in records if own(record) == number(figure)]
    start = figure.replace(".", ",")
    return exact or [record for record in records if is_last and written(own(record)).startswith(start)]


def _from_kgf(pn: float) -> float:
    return tidy(pipe.OLD_RATINGS.get(pn, pn) / 10)


def _rated(records: Iterable[FlangeRecord], megapascals: float) -> list[FlangeRecord]:
    return [record for record in records if getattr(record, "nominal_pressure", None) == megapascals]


def _rated_without_unit(
    records: list[FlangeRecord], figure: str, *, is_labelled: bool
) -> tuple[list[FlangeRecord], str]:
    """Return the flanges for a pressure that may be in kgf/cm² or in MPa, and the question if that matters."""
    value = number(figure)
    in_kgf = sorted(_rated(records, _from_kgf(value)), key=lambda record: record.catalogue != PIPE)
    in_mpa = _rated(records, value)
    if is_labelled and in_kgf and in_kgf[0].catalogue in (PIPE, EN):
        return in_kgf, ""
    found = in_kgf + in_mpa
    is_doubtful = (in_kgf and in_mpa) or (value in ABSENT_PN and any(record.catalogue == PIPE for record in in_mpa))
    if not found or not (is_labelled or (in_kgf and in_mpa)):
        # The figure as it stands in a designation: in each catalogue's own unit, or as a class.
        rated = [record for record in records if not is_labelled or record.catalogue != ASME]
        found = _by_figure(rated, figure, lambda record: record.name().pressure, is_last=not found) or found
    question = _(
        "Is %(value)s in kgf/cm² or in MPa? A pipe flange's PN is in kgf/cm², and a vessel flange's in MPa. "
        "Add the unit."
    )
    return found, question % {"value": write_number(value)} if is_doubtful else ""


def _offered(record: FlangeRecord, query: Query, with_faces: bool) -> list[Designation]:
    """Return the executions that the query names, or else the first of each pair of faces, or the first alone."""
    names = record.offered()
    if record.catalogue == ASME:
        pairs = [pair for pair, words in FACE_WORDS.items() if query.mentions(words)] or ["smooth"]
        names = [name for name in names if face_of(ASME, name.execution).pair in pairs]
        names = names[-1:] if asme.BLIND_WORDS.search(query.text) else names if with_faces else names[:1]
        return [] if "execution" in query.figures else names
    if query.standard in OLD_TYPES:
        names = [name._replace(standard=query.standard) for name in names if name.execution in pipe.OLD_EXECUTIONS]
    if execution := query.figures.get("execution", "").upper().translate(pipe.LATIN):
        return [
            name
            for name in names
            if execution in (str(name.execution), str(pipe.OLD_EXECUTIONS.get(str(name.execution))))
        ]
    firsts: dict[str, Designation] = {}
    for name in names:
        firsts.setdefault(face_of(name.standard, name.execution).pair, name)
    if pairs := [pair for pair, words in FACE_WORDS.items() if query.mentions(words)]:
        return [firsts[pair] for pair in pairs if pair in firsts]
    return list(firsts.values()) if with_faces and record.catalogue == PIPE else names[:1]
