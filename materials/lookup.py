"""Find reference data by name. Calculations see the database only through `Library`."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from difflib import get_close_matches
from functools import wraps
from typing import Any, NamedTuple, TypeVar, cast

from django.utils import translation
from django.utils.translation import gettext as _

from config.lib.names import fold, rank, readings_of
from config.lib.numbers import write_number
from materials.designation import STANDARDS, parse_designation
from materials.inline import USUAL_LIFE_HOURS, CatalogueFlange, Cited, GasketMaterial, Material, Role
from materials.models import TABLES, Flange, Gasket, Record, ReferenceState, Steel, Thread, Washer
from materials.models.named import ROLES
from materials.properties import LONG_LIFE_TABLE, long_life_allowables

R = TypeVar("R", bound=Record)
Method = TypeVar("Method", bound=Callable[..., Any])

LONG_LIFE_HOURS = 200_000
MAX_ANSWERS = 20_000
MAX_CANDIDATES = 12


class NotFoundError(LookupError):
    """No record, or several. The message is in the active language and names the candidates."""


class Option(NamedTuple):
    """A picker's entry. `note` is in the active language; a search compares `names.fold(typed)` with `keys`."""

    name: str
    note: str
    keys: tuple[str, ...]


def _remembered(method: Method) -> Method:
    """For answers that are the same in every language."""

    @wraps(method)
    def remembering(self: "Library", *args: Hashable, **kwargs: Hashable) -> Any:
        question = (method, args, *kwargs.items())
        answer = self._answers.get(question)
        if answer is None:
            if len(self._answers) > MAX_ANSWERS:
                self._answers.clear()
            answer = self._answers[question] = method(self, *args, **kwargs)
        return answer

    return cast(Method, remembering)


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

    @_remembered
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

    @_remembered
    def gasket(self, name: str, thickness: float) -> GasketMaterial:
        gasket: Gasket = self._find(name, "gasket")[0]
        if gasket.allowable_pressure_thickest and thickness > gasket.thickness_up_to:
            raise NotFoundError(
                _("The allowable pressure of “%(name)s” is given only up to a thickness of %(size)s mm.")
                % {"name": gasket.title(), "size": write_number(gasket.thickness_up_to)}
            )
        return gasket.material(thickness)

    @_remembered
    def bolt_area(self, diameter: float, *, necked: bool = False) -> Cited:
        """Table Д.1."""
        areas = {thread: thread.necked_area if necked else thread.area for thread in self.records(Thread)}
        thread = _sized(
            [thread for thread, area in areas.items() if area],
            diameter,
            _("The table of bolt areas has no M%(size)s. Enter the area, or choose one of: %(known)s."),
        )
        return thread.cite(areas[thread])

    def bolt_diameters(self) -> list[float]:
        """Those of table Д.1, ascending."""
        return [thread.diameter for thread in self.records(Thread) if thread.area]

    def threads(self) -> list[tuple[float, float]]:
        """(diameter, pitch), ascending: coarse pitches up to M68, then 6 mm."""
        return [(thread.diameter, thread.pitch) for thread in self.records(Thread)]

    @_remembered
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

    def options(self, role: Role | str) -> list[Option]:
        """`names`, with what a picker shows beside each and searches by."""
        return list(self._options(role, translation.get_language()))

    @_remembered
    def flange(self, designation: str) -> CatalogueFlange:
        try:
            wanted = parse_designation(designation)
        except ValueError as error:
            raise NotFoundError(str(error)) from None
        catalogue = [flange for flange in self.records(Flange) if wanted.standard in ("", flange.standard)]
        sized = [flange for flange in catalogue if flange.diameter == wanted.diameter]
        rated = [flange for flange in sized if flange.nominal_pressure == wanted.pressure]
        asked = {"size": write_number(wanted.diameter), "pressure": write_number(wanted.pressure)}
        if not sized:
            message = _("The catalogue has no flange of diameter %(size)s mm. It has: %(known)s.")
            raise NotFoundError(message % {**asked, "known": _listed(flange.diameter for flange in catalogue)})
        if not rated:
            message = _(
                "The catalogue has no flange of diameter %(size)s mm for %(pressure)s MPa, only for: %(known)s."
            )
            raise NotFoundError(message % {**asked, "known": _listed(flange.nominal_pressure for flange in sized)})
        if len(rated) > 1:
            known = ", ".join(flange.get_standard_display() for flange in rated)
            raise NotFoundError(_("Name the standard: this size is in %(known)s.") % {"known": known})
        if wanted.execution not in (executions := rated[0].executions()):
            raise NotFoundError(_("The execution must be from 1 to %(last)s.") % {"last": executions[-1]})
        grades = self._matches(wanted.steel, "vessel") if wanted.steel else []
        return rated[0].execution(wanted.execution, grades[0] if len(grades) == 1 else wanted.steel, wanted.ptfe)

    def mate(self, flange: CatalogueFlange) -> CatalogueFlange:
        """The counter-flange: a spigot for a recess and a tongue for a groove, both ways."""
        own = parse_designation(flange.designation)
        return self.flange(str(own._replace(execution=STANDARDS[own.standard].mate(own.execution))))

    def flanges(self, *, diameter: float | None = None, execution: int | None = 1) -> list[CatalogueFlange]:
        """Every catalogue's flanges, by diameter and nominal pressure. `execution=None` gives all executions.

        `diameter` is the nominal one or the bore; they differ where the shell is a pipe.
        """
        return [
            self._execution(flange, number)
            for flange in self.records(Flange)
            if diameter in (None, flange.diameter, flange.D)
            for number in flange.executions()
            if execution in (None, number)
        ]

    def _table(self, model: type[R]) -> list[R]:
        if model not in self._tables:
            rows = list(model.objects.defer("shipped"))
            if ReferenceState.current_version() != self.version:
                # Read after an edit, which may yet be rolled back: `current` must not hand this library out again.
                self.version = None
            self._tables[model] = rows
        return self._tables[model]

    @_remembered
    def _digests(self, table: str) -> dict[str, str]:
        return {record.key: record.digest() for record in self._table(TABLES[table])}

    @_remembered
    def _execution(self, flange: Flange, number: int) -> CatalogueFlange:
        return flange.execution(number)

    def _fit(self, role: str) -> list[Any]:
        return self._table(Gasket) if role == "gasket" else [s for s in self._table(Steel) if s.role == role]

    @_remembered
    def _named(self, role: str) -> dict[str, list[Any]]:
        """A name's records: one gasket, or a steel's bands."""
        fit = [record for record in self._fit(role) if not record.archived]
        named = defaultdict(list)
        for record in fit if role == "gasket" else sorted(fit, key=lambda record: record.name):
            named[fold(record.name)].append(record)
        return {records[0].name: records for records in named.values()}

    @_remembered
    def _options(self, role: str, language: str | None) -> list[Option]:
        options = []
        for name, records in self._named(role).items():
            first = records[0]
            kind = first.get_form_display() if role == "gasket" else first.get_steel_class_display()
            keys = dict.fromkeys(key for record in records for key in record.search_keys())
            options.append(Option(name, kind if first.title() == name else first.title(), tuple(keys)))
        return options

    @_remembered
    def _index(self, role: str) -> dict[str, list[str]]:
        """Folded spelling -> names. A record's own spelling outranks a transliteration or a grade without its class."""
        own, loose = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
        for name, records in self._named(role).items():
            for key in {key for record in records for key in record.spellings()}:
                own[key].append(name)
            for key in records[0].search_keys():
                loose[key].append(name)
        return {**loose, **own}

    def _matches(self, name: str, role: str) -> list[str]:
        index = self._index(role)
        return next((index[reading] for reading in readings_of(name) if reading in index), [])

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

    @_remembered
    def _material(self, steel: Steel, long_life: bool) -> Material:
        tables = dict(steel.tables)
        for_long_life = tables.pop(LONG_LIFE_TABLE, None)
        if long_life and "allowable_stress" in tables:
            table = long_life_allowables(tables.pop("allowable_stress"), for_long_life)
            if table["points"]:
                tables["allowable_stress"] = _annotated(table, lambda: _("200,000 hours"))
        if steel.band():
            tables = {name: _annotated(table, steel.band) for name, table in tables.items()}
        return steel.material(tables)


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


def _listed(values: Iterable[float]) -> str:
    return "; ".join(map(write_number, sorted(set(values))))


_shared = Library()


def current() -> Library:
    """At most one query; sees every committed edit, whichever process made it."""
    global _shared
    version, library = ReferenceState.current_version(), _shared
    if version is None or version != library.version:
        library = _shared = Library(version)
    return library
