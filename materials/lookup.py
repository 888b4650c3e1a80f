"""Find reference data by name. Calculations see the database only through `Library`."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from difflib import get_close_matches
from functools import wraps
from itertools import islice
from typing import Any, NamedTuple, TypeVar, cast

from django.utils import translation
from django.utils.translation import gettext as _

from config.lib.names import fold, rank, readings_of, split_thickness, without_standard
from config.lib.numbers import write_number
from materials.designation import Designation, mate_of, parse_designation, write_designation
from materials.flange_lookup import is_in_series, record_for
from materials.inline import USUAL_LIFE_HOURS, CatalogueFlange, Cited, GasketMaterial, Material, Role
from materials.models import (
    CATALOGUES,
    TABLES,
    AsmeFlange,
    AsmeGasket,
    Flange,
    FlangeRecord,
    Gasket,
    InchStud,
    Record,
    ReferenceState,
    Steel,
    Thread,
    Washer,
)
from materials.models.named import ROLES
from materials.properties import LONG_LIFE_TABLE, long_life_allowables

R = TypeVar("R", bound=Record)
Method = TypeVar("Method", bound=Callable[..., Any])

LONG_LIFE_HOURS = 200_000
MAX_ANSWERS = 20_000
_UNANSWERED = object()
MAX_CANDIDATES = 12
STRENGTHS = ("yield_strength", "tensile_strength")


class NotFoundError(LookupError):
    """No record, or several. The message is in the active language and names the candidates."""


class Option(NamedTuple):
    """A picker's entry. `note` is in the active language; a search compares `names.fold(typed)` with `keys`."""

    name: str
    note: str
    keys: tuple[str, ...]


def _cached(method: Method) -> Method:
    """Cache a method's answers in its library. They must be the same in every language."""

    @wraps(method)
    def cached(self: "Library", *args: Hashable, **kwargs: Hashable) -> Any:
        question = (method, args, *kwargs.items())
        answer = self._answers.get(question, _UNANSWERED)
        if answer is _UNANSWERED:
            if len(self._answers) > MAX_ANSWERS:
                self._answers.clear()
            answer = self._answers[question] = method(self, *args, **kwargs)
        return answer

    return cast(Method, cached)


class Library:
    """The active records at one moment. Answers are cached, so a repeated question makes no query."""

    def __init__(self, version: str | None = None) -> None:
        self.version = version
        self._tables: dict[type[Record], list[Any]] = {}
        self._answers: dict[Hashable, Any] = {}

    def records(self, model: type[R]) -> list[R]:
        """Shared between threads: read them, never change them."""
        return [record for record in self._table(model) if not record.archived]

    def is_outdated(self, table: str, key: str, digest: str) -> bool:
        """Whether the record has other figures now, or is archived. Unknown records are not outdated."""
        return table in TABLES and self._digests(table).get(key, digest) != digest

    @_cached
    def steel(
        self, name: str, role: Role, *, thickness: float | None = None, design_life_hours: float = USUAL_LIFE_HOURS
    ) -> Material:
        """`thickness` chooses the band: a part's thickness, or a stud's diameter. Without it, the thickest band."""
        bands = sorted(self._find(name, role), key=Steel.limits)
        fitting = [band for band in bands if thickness is None or band.limits()[0] < thickness <= band.limits()[1]]
        # A stud outside its range is a warning, which the method gives from the material's limits.
        if not fitting and role != "stud":
            raise NotFoundError(
                _("%(name)s has no figures for a thickness of %(size)s mm, only: %(bands)s.")
                % {"name": bands[0].name, "size": write_number(thickness), "bands": "; ".join(b.band() for b in bands)}
            )
        if design_life_hours > LONG_LIFE_HOURS and role == "vessel":
            raise NotFoundError(_("Allowable stresses are tabulated for a design life of at most 200,000 hours."))
        return self._material((fitting or bands)[-1], design_life_hours > USUAL_LIFE_HOURS)

    @_cached
    def gasket(self, name: str, thickness: float) -> GasketMaterial:
        gasket: Gasket = self._find(name, "gasket")[0]
        if (named := self.named_thickness(name)) not in (None, thickness):
            message = _("The gasket's name gives a thickness of %(named)s mm, but %(size)s mm is entered.")
            raise NotFoundError(message % {"named": write_number(named), "size": write_number(thickness)})
        if gasket.allowable_pressure_thickest and thickness > gasket.thickness_up_to:
            raise NotFoundError(
                _("The allowable pressure of “%(name)s” is given only up to a thickness of %(size)s mm.")
                % {"name": gasket.title(), "size": write_number(gasket.thickness_up_to)}
            )
        return gasket.material(thickness)

    def named_thickness(self, name: str) -> float | None:
        """Return the thickness in a gasket's name, such as the 2 of «Паронит ПОН-Б 2 ГОСТ 481-80»."""
        return None if self._whole_matches(name, "gasket") else split_thickness(name)[1]

    def namesake(
        self, name: str, role: Role, *, thickness: float | None = None, design_life_hours: float = USUAL_LIFE_HOURS
    ) -> Material | None:
        """Return the steel of this name in the band nearest to the thickness, or None unless there is just one."""
        if len(matches := self._matches(name, role)) != 1:
            return None
        bands = sorted(self._named(role)[matches[0]], key=Steel.limits)
        nearest = next((band for band in bands if thickness and thickness <= band.limits()[1]), bands[-1])
        return self._material(nearest, design_life_hours > USUAL_LIFE_HOURS)

    @_cached
    def gasket_namesake(self, name: str, thickness: float) -> GasketMaterial | None:
        """Return the gasket of this name at the nearest thickness that it has, or None unless there is just one."""
        if len(matches := self._matches(name, "gasket")) != 1:
            return None
        gasket: Gasket = self._named("gasket")[matches[0]][0]
        return gasket.material(min(thickness, gasket.thickness_up_to or thickness))

    @_cached
    def bolt_area(self, diameter: float, *, necked: bool = False) -> Cited:
        """Return the least section of a bolt: from table Д.1, or at the root of an inch stud's thread."""
        if not necked and (stud := self._inch_stud(diameter)):
            return stud.cite(stud.area)
        areas = {thread: thread.necked_area if necked else thread.area for thread in self.records(Thread)}
        thread = _sized(
            [thread for thread, area in areas.items() if area],
            diameter,
            _("The table of bolt areas has no M%(size)s. Enter the area, or choose one of: %(known)s."),
        )
        return thread.cite(areas[thread])

    def bolt_diameters(self, like: float | None = None) -> list[float]:
        """Return the diameters of table Д.1, or those of the inch studs if `like` is one of them, ascending."""
        if like and self._inch_stud(like):
            return [stud.diameter for stud in self.records(InchStud)]
        return [thread.diameter for thread in self.records(Thread) if thread.area]

    def threads(self) -> list[tuple[float, float]]:
        """(diameter, pitch), ascending: coarse pitches up to M68, then 6 mm."""
        return [(thread.diameter, thread.pitch) for thread in self.records(Thread)]

    @_cached
    def washer(self, diameter: float) -> tuple[Cited, Cited]:
        """The thickness and the bearing area of the washer for a thread."""
        washer = _sized(
            self.records(Washer),
            diameter,
            _("There is no washer for M%(size)s. Enter its sizes, or choose one of: %(known)s."),
        )
        return washer.cite(washer.thickness), washer.cite(washer.bearing_area())

    def names(self, role: Role | str) -> list[str]:
        """What a picker offers for a role, or for "gasket". Each is accepted by `steel` or `gasket`."""
        return list(self._named(role))

    def gasket_names(self, *, asme: bool = False) -> list[str]:
        """Return the gaskets of ASME's table 2-5.1, or else those of table И.1 and the office's own."""
        return [name for name, records in self._named("gasket").items() if records[0].is_from_asme == asme]

    def known_name(self, name: str, role: Role | str) -> str | None:
        """Return the name of the record that a spelling means. A grade does not mean one of its strength classes."""
        matches = self._matches(name, role)
        if len(matches) != 1 or ("КП" in matches[0] and "КП" not in fold(name) and "KP" not in name.upper()):
            return None
        return matches[0]

    def options(self, role: Role | str) -> list[Option]:
        """`names`, with what a picker shows beside each and searches by."""
        return list(self._options(role, translation.get_language()))

    @_cached
    def flange(self, designation: str) -> CatalogueFlange:
        """Return the flange of any catalogue that a designation names."""
        try:
            wanted = parse_designation(designation)
            record = record_for(wanted, self.flange_records())
        except ValueError as error:
            raise NotFoundError(str(error)) from None
        grades = self._matches(wanted.steel, "vessel") if wanted.steel else []
        return self.row(record, wanted._replace(steel=grades[0]) if len(grades) == 1 else wanted)

    @_cached
    def row(self, record: FlangeRecord, name: Designation) -> CatalogueFlange:
        """Return one execution of a catalogue's record, with the gasket of ASME B16.20 where there is one."""
        row = record.row(name)
        if isinstance(record, AsmeFlange) and (gasket := self._asme_gaskets().get(record.gasket_identity())):
            return row.model_copy(update=gasket.proposal())
        return row

    def mate(self, flange: CatalogueFlange) -> CatalogueFlange:
        """Return the counter-flange: a spigot for a recess and a tongue for a groove, both ways."""
        return self._mate(flange.named)

    def flanges(self, *, diameter: float | None = None, execution: int | None = 1) -> list[CatalogueFlange]:
        """Return the vessel flanges, by diameter and nominal pressure. `execution=None` gives all executions.

        `diameter` is the nominal one or the bore; they differ where the shell is a pipe.
        """
        return [
            self.row(record, name)
            for record in self.records(Flange)
            if diameter in (None, record.diameter, record.D)
            for name in record.offered()
            if execution in (None, name.execution)
        ]

    def all_flanges(self, *, diameter: float | None = None, face: str | None = None) -> list[CatalogueFlange]:
        """Return one flange for each size of every catalogue: its first execution, or the first with that face."""
        found: list[CatalogueFlange] = []
        for record in self.flange_records():
            if diameter in (None, record.diameter) or (isinstance(record, Flange) and diameter == record.D):
                rows = (self.row(record, name) for name in record.offered())
                found += islice((row for row in rows if face in (None, row.face)), 1)
        return found

    def next_ratings(self, flange: CatalogueFlange) -> list[CatalogueFlange]:
        """Return the same flange for each higher nominal pressure or class of its catalogue, ascending."""
        own = parse_designation(flange.named)
        names = ((record, record.name()) for record in self.flange_records() if is_in_series(record, own))
        return [
            self.row(record, own._replace(pressure=name.pressure))
            for record, name in names
            if name.diameter == own.diameter and name.pressure > own.pressure
        ]

    def diameters(self) -> list[float]:
        """Return the nominal diameters of all catalogues, ascending."""
        return sorted({record.diameter for record in self.flange_records()})

    def flange_records(self) -> list[FlangeRecord]:
        return [record for model in CATALOGUES for record in self.records(model)]

    def _table(self, model: type[R]) -> list[R]:
        if model not in self._tables:
            rows = list(model.objects.defer("shipped"))
            if ReferenceState.current_version() != self.version:
                # Read after an edit, which may yet be rolled back: `current` must not hand this library out again.
                self.version = None
            self._tables[model] = rows
        return self._tables[model]

    @_cached
    def _digests(self, table: str) -> dict[str, str]:
        return {record.key: record.digest() for record in self._table(TABLES[table])}

    @_cached
    def _mate(self, designation: str) -> CatalogueFlange:
        return self.flange(write_designation(mate_of(parse_designation(designation))))

    @_cached
    def _asme_gaskets(self) -> dict[Hashable, AsmeGasket]:
        return {gasket.identity(): gasket for gasket in self.records(AsmeGasket)}

    def _inch_stud(self, diameter: float) -> InchStud | None:
        # People round 22.225 mm to 22.2.
        return next((stud for stud in self.records(InchStud) if abs(stud.diameter - diameter) < 0.051), None)

    def _fit(self, role: str) -> list[Any]:
        return self._table(Gasket) if role == "gasket" else [s for s in self._table(Steel) if s.role == role]

    @_cached
    def _named(self, role: str) -> dict[str, list[Any]]:
        """A name's records: one gasket, or a steel's bands."""
        fit = [record for record in self._fit(role) if not record.archived]
        named = defaultdict(list)
        for record in fit if role == "gasket" else sorted(fit, key=lambda record: record.name):
            named[fold(record.name)].append(record)
        return {records[0].name: records for records in named.values()}

    @_cached
    def _options(self, role: str, language: str | None) -> list[Option]:
        options = []
        for name, records in self._named(role).items():
            first = records[0]
            kind = first.get_form_display() if role == "gasket" else first.get_steel_class_display()
            keys = dict.fromkeys(key for record in records for key in record.search_keys())
            options.append(Option(name, kind if first.title() == name else first.title(), tuple(keys)))
        return options

    @_cached
    def _index(self, role: str) -> dict[str, list[str]]:
        """Folded spelling -> names. A record's own spelling outranks a transliteration or a grade without its class."""
        own, loose = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
        for name, records in self._named(role).items():
            for key in {key for record in records for key in record.spellings()}:
                own[key].append(name)
            for key in records[0].search_keys():
                loose[key].append(name)
        return {**loose, **own}

    @_cached
    def _matches(self, name: str, role: str) -> list[str]:
        found = self._whole_matches(name, role)
        return found if found or role != "gasket" else self._whole_matches(split_thickness(name)[0], role)

    @_cached
    def _whole_matches(self, name: str, role: str) -> list[str]:
        index = self._index(role)
        found = next((index[reading] for reading in readings_of(name) if reading in index), [])
        # Two names of one record may stand together: «Фторопласт Ф-4».
        first, _space, rest = without_standard(name).partition(" ")
        return found or [match for match in index.get(fold(first), []) if match in index.get(fold(rest), [])]

    def _find(self, name: str, role: str) -> list[Any]:
        matches = self._matches(name, role)
        if len(matches) == 1:
            return self._named(role)[matches[0]]
        shown = {"name": "".join(filter(str.isprintable, name))[:100]}
        if matches:
            message = _("“%(name)s” fits several records: %(known)s.")
            raise NotFoundError(message % {**shown, "known": "; ".join(matches)})
        if any(fold(name) in record.spellings() for record in self._fit(role) if record.archived):
            message = _("“%(name)s” has been moved to the archive. Choose another record.") % shown
        elif role == "gasket":
            message = _("There is no gasket “%(name)s”.") % shown
        else:
            message = _("There is no “%(name)s” among the materials for %(role)s.") % {**shown, "role": ROLES[role]}
        if similar := self._similar(shown["name"], role):
            message += " " + _("Similar names: %(known)s.") % {"known": "; ".join(similar[:MAX_CANDIDATES])}
        raise NotFoundError(message)

    def _similar(self, name: str, role: str) -> list[str]:
        index = self._index(role)
        containing = [option.name for option in self.options(role) if rank(name, option.keys) is not None]
        close = [found for key in get_close_matches(fold(name), index, 5) for found in index[key]]
        return list(dict.fromkeys(containing or close))

    @_cached
    def _material(self, steel: Steel, long_life: bool) -> Material:
        tables = dict(steel.tables)
        for_long_life = tables.pop(LONG_LIFE_TABLE, None)
        if long_life and "allowable_stress" in tables:
            table = long_life_allowables(tables.pop("allowable_stress"), for_long_life)
            if table["points"]:
                tables["allowable_stress"] = _annotated(table, lambda: _("200,000 hours"))
        if steel.band():
            tables = {name: _annotated(table, steel.band) for name, table in tables.items()}
        if steel.role == "bolt" and tables.keys().isdisjoint(STRENGTHS):
            tables |= self._stud_strengths(steel)
        return steel.material(tables)

    def _stud_strengths(self, bolt: Steel) -> dict[str, Any]:
        """Return the strengths of the weakest stud record of a grade: table Г.1 has only allowable stresses."""
        studs = [
            stud
            for stud in self.records(Steel)
            if stud.role == "stud" and fold(stud.grade()) == fold(bolt.grade()) and stud.tables.keys() >= set(STRENGTHS)
        ]
        if not studs:
            return {}
        weakest = min(studs, key=lambda stud: [stud.tables[name]["points"][0][1] for name in STRENGTHS])
        return {name: _annotated(weakest.tables[name], lambda: weakest.name) for name in STRENGTHS}


def _annotated(table: dict[str, Any], note: Callable[[], str]) -> dict[str, Any]:
    """The table with a note added to its source in both languages."""
    sources = {}
    for field, language in (("source", "ru"), ("source_en", "en")):
        with translation.override(language):
            sources[field] = f"{table[field] or table['source']}, {note()}"
    return {**table, **sources}


def _sized(fasteners: Sequence[Any], diameter: float, refusal: str) -> Any:
    for fastener in fasteners:
        if fastener.diameter == diameter:
            return fastener
    raise NotFoundError(refusal % {"size": write_number(diameter), "known": ", ".join(map(str, fasteners))})


_shared = Library()


def current() -> Library:
    """At most one query; sees every committed edit, whichever process made it."""
    global _shared
    version, library = ReferenceState.current_version(), _shared
    if version is None or version != library.version:
        library = _shared = Library(version)
    return library
