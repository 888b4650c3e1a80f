"""What a record must satisfy, whether it comes from a form, a file or the program itself."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import pydantic
from django.core.exceptions import ValidationError
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from config.lib.names import fold
from config.lib.numbers import write_number
from materials.designation import ASME, STANDARDS
from materials.designation.base import EN, PIPE
from materials.inline import COLDEST, HOTTEST, MAX_POINTS, GasketMaterial, interpolate
from materials.models import (
    AsmeFlange,
    AsmeGasket,
    AsmeRing,
    EnFlange,
    Flange,
    Gasket,
    InchStud,
    NamedRecord,
    PipeFlange,
    Rating,
    Record,
    Steel,
    Thread,
    Washer,
)
from materials.models.base import MAX_SOURCE_LENGTH
from materials.properties import ALLOWABLES, PROPERTIES, values_of

STEEL_MODULI = (100_000, 250_000)
MAX_MASS = 20_000
# (lesser, greater)
_ORDERED_TABLES = (
    ("yield_strength", "tensile_strength"),
    *((allowable, strength) for allowable in ALLOWABLES for strength in ("yield_strength", "tensile_strength")),
)
_ORDERED_FIELDS: dict[type[Record], tuple[tuple[str, str], ...]] = {
    Steel: (("size_over", "size_up_to"),),
    Gasket: (
        ("thickness_from", "thickness_up_to"),
        ("seating_stress", "allowable_pressure"),
        ("min_temperature", "max_temperature"),
        ("target_stress", "greatest_stress"),
    ),
    Thread: (("pitch", "diameter"), ("necked_area", "area")),
    Washer: (("diameter", "inner_diameter"), ("inner_diameter", "outer_diameter")),
    Flange: (
        *pairwise(("D", "D5", "D3", "D4", "D2", "D1")),
        *pairwise(("D", "D6", "D7", "D2")),
        ("a1", "a"),
        ("b", "H"),
        ("bolt_diameter", "hole_diameter"),
    ),
    PipeFlange: (
        *pairwise(("bore", "D2", "D1", "D")),
        *pairwise(("bore", "neck_diameter", "hub_diameter", "D1")),
        *pairwise(("D5", "D3", "D4", "D6", "D1")),
        *pairwise(("bore", "D8", "D9", "D1")),
        *pairwise(("face_height", "b", "H")),
        ("bore", "D3"),
        ("bolt_diameter", "hole_diameter"),
    ),
    AsmeFlange: (
        *pairwise(("pipe_diameter", "hub_diameter", "circle_diameter", "outer_diameter")),
        ("pipe_diameter", "face_diameter"),
        ("thickness", "length"),
    ),
    EnFlange: (
        *pairwise(("A", "N1", "K", "D")),
        *pairwise(("face_height", "C2", "H2")),
        ("A", "d1"),
        ("bolt_diameter", "hole_diameter"),
    ),
    AsmeRing: (("width", "pitch_diameter"),),
    AsmeGasket: tuple(pairwise(("inner_diameter", "outer_diameter", "centring_ring"))),
}


class Problem(NamedTuple):
    """`field` is a model field, `mass_N`, or for a steel `temperature`, `value` or `source` of the table `table`."""

    field: str
    message: str
    table: str = ""
    temperature: float | None = None


def problems(record: Record) -> list[Problem]:
    """Reasons to refuse the record."""
    found = list(_table_problems(record)) if isinstance(record, Steel) else []
    try:
        record.clean_fields()
    except ValidationError as error:
        return [
            Problem(name, _("A value is needed here.") if getattr(record, name) in (None, "") else " ".join(messages))
            for name, messages in error.message_dict.items()
        ] + found
    if isinstance(record, NamedRecord) and not fold(record.name).isalnum():
        found.append(Problem("name", _("A name needs letters or digits. A “?” means a letter lost in saving a file.")))
    if own_problems := _OWN_PROBLEMS.get(type(record)):
        found += own_problems(record)
    return found + list(_order_problems(record))


def doubts(record: Record) -> list[Problem]:
    """What is possible but unusual, and accepted only when the editor confirms it."""
    if isinstance(record, Gasket) and record.modulus and record.modulus < 20 and not record.shape_dependent_modulus:
        return [Problem("modulus", _("So low a modulus is usual only for rubber. Is it in MPa?"))]
    if isinstance(record, Rating):
        message = _("The rating rises from %(low)s at %(cold)s °C to %(high)s at %(hot)s °C.")
        rises = ((cold, low, hot, high) for (cold, low), (hot, high) in pairwise(record.points) if high > low)
        names = ("cold", "low", "hot", "high")
        return [Problem("value", message % dict(zip(names, map(write_number, rise), strict=True))) for rise in rises]
    if not isinstance(record, Steel):
        return []
    message = _("%(property)s rises from %(low)s MPa at %(cold)s °C to %(high)s MPa at %(hot)s °C.")
    return [
        Problem("value", message % _named(name, low=low, cold=cold, high=high, hot=hot), name, hot)
        for name in ALLOWABLES
        if name in record.tables
        for (cold, low), (hot, high) in pairwise(values_of(record.tables[name]).items())
        if high > low
    ] + list(_groups_without_a_line(record))


def _groups_without_a_line(steel: Steel) -> Iterator[Problem]:
    """A mistyped group would leave the steel's flanges unrated."""
    for name, standard in (("asme_group", ASME), ("en_group", EN), ("gost_group", PIPE)):
        if group := getattr(steel, name):
            known = Rating.objects.filter(standard=standard, archived=False).values_list("group", flat=True)
            if fold(group) not in map(fold, known):
                message = _(
                    "No pressure rating has the group “%(group)s”, so it rates no flange. There are: %(known)s."
                )
                yield Problem(name, message % {"group": group, "known": ", ".join(dict.fromkeys(known)) or "—"})


def clashes(changed: Sequence[Record], others: Iterable[Record]) -> Iterator[tuple[Record, Problem]]:
    """The changed records that a look-up could not tell from another active record."""
    keys = {record.key for record in changed}
    seen: dict[Hashable, list[Record]] = defaultdict(list)
    for record in (*(other for other in others if other.key not in keys), *changed):
        if record.archived:
            continue
        handles = record.handles()
        rivals = (rival for handle in handles for rival in seen[handle] if record.clashes_with(rival))
        if record.key in keys and (rival := next(rivals, None)):
            message = _("The record “%(record)s” already has this name or size. Change one of them, or archive it.")
            yield (
                record,
                Problem(
                    "diameter" if "diameter" in record.key_fields else record.key_fields[0], message % {"record": rival}
                ),
            )
            continue
        for handle in handles:
            seen[handle].append(record)


def _named(table: str, **numbers: float) -> dict[str, str]:
    names = {"property": capfirst(str(PROPERTIES[table].title)), "unit": str(PROPERTIES[table].unit)}
    return names | {name: write_number(number) for name, number in numbers.items()}


def _order_problems(record: Any) -> Iterator[Problem]:
    for lesser, greater in _ORDERED_FIELDS.get(type(record), ()):
        low, high = getattr(record, lesser), getattr(record, greater)
        # A gasket may come in one thickness, unless its allowable pressure varies between the two.
        may_equal = lesser == "thickness_from" and not record.allowable_pressure_thickest
        if None not in (low, high) and (low > high or (low == high and not may_equal)):
            names = {"field": record.title_of(lesser), "value": write_number(low)}
            yield Problem(greater, _("Must be greater than “%(field)s”, which is %(value)s.") % names)


def _table_problems(steel: Steel) -> Iterator[Problem]:
    if not steel.tables:
        yield Problem("value", _("Enter at least one property."))
    for name, table in steel.tables.items():
        if not table["source"] or max(len(table["source"]), len(table["source_en"])) > MAX_SOURCE_LENGTH:
            message = _("%(property)s needs a source, of at most %(limit)s characters.")
            yield Problem("source", message % _named(name, limit=MAX_SOURCE_LENGTH), name)
        if len(table["points"]) > MAX_POINTS:
            yield Problem(
                "value", _("%(property)s has more than %(limit)s points.") % _named(name, limit=MAX_POINTS), name
            )
            return
        yield from _point_problems(steel, name)
    for lesser, greater in _ORDERED_TABLES:
        if lesser in steel.tables and greater in steel.tables:
            yield from _crossing(steel, lesser, greater)


def _point_problems(steel: Steel, name: str) -> Iterator[Problem]:
    low, high = PROPERTIES[name].low, PROPERTIES[name].high
    if name == "elastic_modulus" and steel.steel_class != "non_ferrous":
        low, high = STEEL_MODULI
    for temperature, value in values_of(steel.tables[name]).items():
        if not COLDEST <= temperature <= HOTTEST:
            message = _("The temperature must be from %(low)s to %(high)s °C.") % {"low": COLDEST, "high": HOTTEST}
            yield Problem("temperature", message, name, temperature)
        if not low <= PROPERTIES[name].shown(value) <= high:
            message = _("%(property)s must be from %(low)s to %(high)s %(unit)s. Check the sign and the unit.")
            yield Problem("value", message % _named(name, low=low, high=high), name, temperature)


def _crossing(steel: Steel, lesser: str, greater: str) -> Iterator[Problem]:
    """The first temperature, within both tables, at which the one that must be lower is higher."""
    below, above = values_of(steel.tables[lesser]), values_of(steel.tables[greater])
    for temperature in sorted(below.keys() | above.keys()):
        if max(min(below), min(above)) <= temperature <= min(max(below), max(above)):
            value, limit = interpolate(below, temperature)[0], interpolate(above, temperature)[0]
            if value > limit + 1e-9:
                message = _("%(property)s at %(temperature)s °C, %(value)s MPa, is above “%(other)s”, %(limit)s MPa.")
                names = _named(lesser, temperature=temperature, value=round(value, 2), limit=round(limit, 2))
                message %= {**names, "other": PROPERTIES[greater].title}
                for table, values in ((lesser, below), (greater, above)):
                    if temperature in values:
                        yield Problem("value", message, table, temperature)
                return


def _required(record: Record, names: Iterable[str], message: str) -> Iterator[Problem]:
    return (Problem(name, message) for name in names if getattr(record, name) is None)


def _gasket_problems(gasket: Gasket) -> Iterator[Problem]:
    # Only GOST reads the compression factor and the modulus, so a gasket for the other codes may have neither.
    if gasket.form == "soft" and (gasket.compression_factor or gasket.modulus):
        needed = ("allowable_pressure", "compression_factor", "modulus")
        yield from _required(gasket, needed, _("A non-metallic gasket needs this value."))
    if gasket.allowable_pressure_thickest:
        needed = ("allowable_pressure", "thickness_from", "thickness_up_to")
        yield from _required(gasket, needed, _("An allowable pressure that depends on thickness needs this value."))
    for name in ("annex_g", "en_13555", "expansion"):
        try:
            GasketMaterial(name="-", form="soft", m=1, seating_stress=1, **{name: getattr(gasket, name)})
        except pydantic.ValidationError as error:
            first = error.errors()[0]
            general = _("The figures are incomplete or out of range. Enter them on the gasket's sheet.")
            yield Problem(name, _(first["msg"]) if first["type"] == "message" else general)


def _rating_problems(rating: Rating) -> Iterator[Problem]:
    if (rating.standard == ASME) != (rating.pressure_class is not None):
        yield Problem("pressure_class", _("A line of ASME B16.5 needs a class, and any other line has none."))
        return
    if not 0 < len(rating.points) <= MAX_POINTS:
        yield Problem("value", _("A line needs from 1 to %(limit)s points.") % {"limit": MAX_POINTS})
    if len(dict(rating.points)) < len(rating.points):
        yield Problem("temperature", _("A temperature is repeated in the table."))
    # Class 300 is rated at about 5 MPa, and no rating of PN is much above PN.
    greatest = rating.pressure_class / 50 if rating.pressure_class else 1.5
    unit = _("MPa") if rating.pressure_class else "PN"
    for temperature, value in rating.points:
        if not COLDEST <= temperature <= HOTTEST:
            message = _("The temperature must be from %(low)s to %(high)s °C.") % {"low": COLDEST, "high": HOTTEST}
            yield Problem("temperature", message, "", temperature)
        if not 0.001 <= value <= greatest:
            message = _("The rating at %(t)s °C must be above 0 and at most %(high)s %(unit)s. Check the unit.")
            names = {"t": write_number(temperature), "high": write_number(greatest), "unit": unit}
            yield Problem("value", message % names, "", temperature)


def _thread_problems(thread: Thread) -> Iterator[Problem]:
    gross = math.pi * thread.diameter**2 / 4
    for name in ("area", "necked_area"):
        if getattr(thread, name) and not gross / 4 < getattr(thread, name) < gross:
            limits = {"low": write_number(round(gross / 4, 1)), "high": write_number(round(gross, 1))}
            yield Problem(name, _("For this diameter the area must be from %(low)s to %(high)s mm².") % limits)


def _inch_stud_problems(stud: InchStud) -> Iterator[Problem]:
    if stud.size * stud.threads_per_inch < 3:
        yield Problem("threads_per_inch", _("So coarse a thread leaves too little of the stud."))


def _hole_problems(flange: Any, field: str, face: float, edge: float) -> Iterator[Problem]:
    """`field` holds the bolt circle, which lies between the diameters `face` and `edge`."""
    circle = getattr(flange, field)
    if circle + flange.hole_diameter >= edge or circle - flange.hole_diameter < face:
        yield Problem(field, _("The holes must lie between the gasket and the edge of the flange."))
    if circle * math.sin(math.pi / flange.bolt_count) <= flange.hole_diameter:
        yield Problem("bolt_count", _("So many holes would overlap."))


def _pipe_flange_problems(flange: PipeFlange) -> Iterator[Problem]:
    yield from _hole_problems(flange, "D1", flange.D2, flange.D)
    if flange.type == "11":
        yield from _required(flange, ("hub_diameter", "neck_diameter", "H"), _("A weld-neck flange needs this size."))
    if flange.H and flange.H1 and flange.b + flange.H1 >= flange.H:
        yield Problem("H1", _("The plate and the cylindrical end leave no length for the hub."))
    if flange.D3 or flange.D4:
        yield from _required(flange, ("D3", "D4"), _("A tongue needs both its diameters."))


def _asme_flange_problems(flange: AsmeFlange) -> Iterator[Problem]:
    yield from _hole_problems(flange, "circle_diameter", flange.face_diameter, flange.outer_diameter)
    if flange.bolt_diameter >= flange.hole_diameter:
        yield Problem("stud_size", _("The stud does not pass through its hole. Is its diameter in inches?"))


def _flange_problems(flange: Flange) -> Iterator[Problem]:
    needed = ("D6", "D7", "H") if STANDARDS[flange.standard].weld_neck else ("S",)
    yield from _required(flange, needed, _("A flange of this standard needs this size."))
    yield from _hole_problems(flange, "D2", flange.D3, flange.D1)
    if 2 * (flange.a + 0.6) >= flange.D5 or flange.a <= 1:
        yield Problem("a", _("This width leaves no room for a gasket."))
    for execution, mass in enumerate(flange.masses, 1):
        if mass is not None and execution not in flange.executions():
            yield Problem(f"mass_{execution}", _("This standard has no such execution."))
        elif mass is not None and not 0 < mass <= MAX_MASS:
            yield Problem(
                f"mass_{execution}", _("A mass must be above 0 and at most %(limit)s kg.") % {"limit": MAX_MASS}
            )


_OWN_PROBLEMS: dict[type[Record], Callable[[Any], Iterator[Problem]]] = {
    Gasket: _gasket_problems,
    Rating: _rating_problems,
    Flange: _flange_problems,
    PipeFlange: _pipe_flange_problems,
    AsmeFlange: _asme_flange_problems,
    EnFlange: lambda flange: _hole_problems(flange, "K", flange.d1, flange.D),
    Thread: _thread_problems,
    InchStud: _inch_stud_problems,
}
