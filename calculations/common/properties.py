"""Material properties on a sheet, with their sources."""

from collections.abc import Mapping

from calculations.engine.quantity import Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import FixedText, Joined, Text
from materials.inline import (
    PROPERTY_NAMES,
    BeyondTableError,
    Cited,
    GasketMaterial,
    Material,
    Source,
    TableValue,
)
from materials.inline.base import Named

ROOM_TEMPERATURE = 20.0
# Reruns ask for the same values many times. An entry holds its steel, so no other steel can take that `id`.
_FOUND: dict[tuple[int, str, float], tuple[Material, TableValue]] = {}
MOST_FOUND = 2000


def inline(material: str | Material) -> Material:
    """Procedures run on resolved cases, where no material is a bare name."""
    assert isinstance(material, Material)
    return material


def source_of(provenance: Source) -> Text:
    return FixedText({"ru": provenance.source, "en": provenance.source_en or provenance.source})


def title_of(material: Named) -> Text:
    """Return a material's name in each language."""
    return FixedText(material.titles)


def look_up(
    sheet: Sheet, material: str | Material, name: str, temperature: float, quantity: Quantity, field: str
) -> float:
    """A property at a temperature. `field` is where a missing or doubtful value is reported."""
    steel, found = _FOUND.get((id(material), name, temperature)) or _found(inline(material), name, temperature, field)
    if found.status == "doubtful":
        message = Text(
            "{material}: the reference value of “{property}” is doubtful, and must be checked against the printed "
            "standard.",
            material=title_of(steel),
            property=Text(PROPERTY_NAMES[name]),
        )
        sheet.reserve("doubtful_value", message, field)
    if not sheet.record:
        return found.value
    return sheet.tabulated(quantity, found.value, _source(steel, name, temperature, found), found.status, field=field)


def _found(steel: Material, name: str, temperature: float, field: str) -> tuple[Material, TableValue]:
    try:
        found = steel.at(name, temperature)
    except BeyondTableError as error:
        raise refusal(field, _beyond(steel, name, temperature, error.limit)) from None
    if len(_FOUND) >= MOST_FOUND:
        _FOUND.clear()
    _FOUND[id(steel), name, temperature] = steel, found
    return steel, found


def cited(sheet: Sheet, figure: Cited, quantity: Quantity, field: str) -> float:
    """A single figure of a reference table."""
    if figure.provenance.status == "doubtful":
        sheet.reserve("doubtful_value", Text("The reference value of “{name}” is doubtful.", name=quantity.name), field)
    if not sheet.record:
        return figure.value
    return sheet.tabulated(quantity, figure.value, source_of(figure.provenance), figure.provenance.status, field=field)


def gasket_figure(sheet: Sheet, gasket: GasketMaterial, quantity: Quantity, value: float | None) -> float:
    """Put a figure of a gasket's material on the sheet."""
    assert value is not None
    if not sheet.record:
        return value
    origin = gasket.provenance
    source = Joined("; ", title_of(gasket), source_of(origin)) if origin else title_of(gasket)
    return sheet.tabulated(quantity, value, source, origin.status if origin else "entered", field="gasket.material")


def _beyond(steel: Material, name: str, temperature: float, limit: float | None) -> Text:
    title = Text(PROPERTY_NAMES[name])
    if limit is None and name.endswith("allowable_stress"):
        return Text(
            "{material} has no table of “{property}”. Choose a code that lists this steel, or fill in that table.",
            material=title_of(steel),
            property=title,
        )
    if limit is None:
        return Text("{material} has no table of “{property}”.", material=title_of(steel), property=title)
    return Text(
        "{material}: the table of “{property}” ends at {limit} °C, but the part is at {temperature} °C.",
        material=title_of(steel),
        property=title,
        limit=limit,
        temperature=float(temperature),
    )


def between(table: Mapping[float, float], low: float, high: float) -> Text:
    """Return the two rows of a table from which a value was interpolated, in words."""
    return Text(
        "between {first} at {low} °C and {second} at {high} °C",
        first=table[low],
        low=low,
        second=table[high],
        high=high,
    )


def _source(steel: Material, name: str, temperature: float, found: TableValue) -> Text:
    parts = [Text("“{material}” at {temperature} °C", material=title_of(steel), temperature=float(temperature))]
    if len(found.temperatures) == 2:
        parts.append(between(getattr(steel, name), *found.temperatures))
    elif found.temperatures[0] != temperature:
        parts.append(Text("the table's first value, at {first} °C", first=found.temperatures[0]))
    if name in steel.provenance:
        parts += map(source_of, steel.provenance[name].sources_at(found.temperatures))
    return Joined("; ", *parts)
