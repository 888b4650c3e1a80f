"""Read a sheet's tables from text, laid out as makers print them. A heading says which table the next rows are of."""

import re
from dataclasses import dataclass, field
from typing import Any, Literal

from django.utils.translation import gettext as _
from pydantic import ValidationError

from config.lib.numbers import bare_number, parse_number, tidy, write_number
from materials.gasket_sheet.lines import (
    MEGAPASCAL,
    NUMBER,
    Line,
    LineError,
    figure,
    is_figure,
    leak_class,
    lines_of,
    placed,
)
from materials.inline import COLDEST, HOTTEST
from materials.inline.gasket_figures import (
    GASKET_PROPERTY_NAMES,
    GREATEST_MODULUS,
    GREATEST_PRESSURE,
    GREATEST_STRESS,
    LEAK_CLASSES,
    WARMEST_ROOM,
    En13555,
    Leakage,
)

ROOM = 20.0
# MPa. Laboratories seldom test above 160 bar.
USUAL_PRESSURE = 16

_LEAKAGE = re.compile(r"\bQ[_ ]?s?[_ ]?min", re.IGNORECASE)
_LIMITS = re.compile(r"(?P<greatest_stress>(?i:\bQ[_ ]?s?[_ ]?max))|(?P<relaxation>\bP[_ ]?(?i:QR))|[Δ∆D] ?e_?Gc")
_MODULI = re.compile(r"(?P<modulus>\bE[_ ]?[Gg]\b)|\be[_ ]?G\b")
_PRESSURE = re.compile(
    rf"({NUMBER}) ?\[?(?:bar|бар)|(?:\b[pр] ?=|pressure|druck|давлени\w+)\W{{0,4}}({NUMBER}) ?\[?(?:MPa|МПа)",
    re.IGNORECASE,
)
_ASSEMBLY = re.compile(rf"\bQ[_ ]?[AА]\W{{0,4}}({NUMBER})|({NUMBER}) ?\[?{MEGAPASCAL}", re.IGNORECASE)
_TEMPERATURE = re.compile(rf"([-−]?{NUMBER}) ?\[?(?:[°º˚] ?[CС]|℃)|\bRT\b|(?i:ambient|room|raumtemp|umgebungs|комнатн)")
_CELSIUS = re.compile(r"[°º˚] ?[CС]|℃")
_FOREIGN_UNIT = re.compile(r"\b(?:psi|ksi|GPa|ГПа|kPa|кПа|кгс|kgf|mbar|мбар)\b|[°º˚] ?F", re.IGNORECASE)

Table = Literal["leakage", "limits", "modulus"]


@dataclass
class Reading:
    """`curves` is None if there are `errors`. `unread` are the lines that belong to no table."""

    curves: En13555 | None = None
    errors: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)


def read_sheet(text: str) -> Reading:
    reader = _Reader()
    for line in lines_of(text):
        try:
            reader.read(line)
        except LineError as error:
            reader.outcome.errors.append(_("Line %(number)s: %(error)s") % {"number": line.number, "error": error})
    return reader.finish()


class _Reader:
    def __init__(self) -> None:
        self.outcome = Reading()
        self.data: dict[str, Any] = {"leakage": [], "greatest_stress": {}, "relaxation": {}, "modulus": {}}
        self.table: Table | None = None
        self.pressure: float | None = None
        # A cell's place after the row's label -> its stress at assembly, or its temperature.
        self.columns: dict[int, float] = {}
        self.width = 0
        # Where temperatures run down the table instead: a cell's place -> its property.
        self.properties: dict[int, str] = {}
        self.is_transposed = False

    def read(self, line: Line) -> None:
        label, cells = line.labelled()
        has_figures = any(map(_is_number, cells)) and all(map(is_figure, cells))
        if self.table:
            _refuse_foreign_unit(line)
        if self.table == "leakage" and (L := leak_class(label)) is not None and not _ASSEMBLY.search(line.text):
            self._leakage_row(line, L, cells)
        elif self.table == "limits" and self.columns and has_figures and not _CELSIUS.search(line.text):
            self._limits_row(line, label, cells)
        elif self.table in ("limits", "modulus") and has_figures and (key := _key(label)) is not None:
            self._keyed_row(line, key, cells)
        else:
            columns, properties = self.columns, self.properties
            is_heading = self._heading(line)
            # A row with a mistyped cell must not pass for a heading or a remark.
            if self.table and columns is self.columns and properties is self.properties and line.is_like_row:
                raise LineError(_("This row fits no heading above it. Check its cells, and the table's heading."))
            if not is_heading:
                self.outcome.unread.append(f"{line.number}: {line.text[:80]}")

    def _heading(self, line: Line) -> bool:
        """Take what a line says of the table and its columns. Return whether it says anything."""
        names: tuple[tuple[Table, re.Pattern[str]], ...] = (
            ("leakage", _LEAKAGE),
            ("limits", _LIMITS),
            ("modulus", _MODULI),
        )
        table = next((table for table, name in names if name.search(line.text)), None)
        pressures = {_pressure(match) for match in _PRESSURE.finditer(line.text)}
        if (table and table != self.table) or (pressures and pressures != {self.pressure} and table):
            self.table, self.columns, self.width, self.properties, self.is_transposed = table, {}, 0, {}, False
            _refuse_foreign_unit(line)
        if len(pressures) > 1:
            raise LineError(_("Several pressures stand side by side. Put their tables one under another."))
        if pressures:
            self.pressure = _within(pressures.pop(), 0.001, GREATEST_PRESSURE, _("test pressure, MPa"))
            line = line._replace(text=_PRESSURE.sub("", line.text), cells=[_PRESSURE.sub("", c) for c in line.cells])
            table = table or "leakage"
        has_columns = self._stress_columns(line, 2) if self.table == "leakage" else self._other_columns(line)
        return bool(table) or has_columns

    def _stress_columns(self, line: Line, labels: int) -> bool:
        found = [(index, parse_number(match[1] or match[2])) for index, match in line.found(_ASSEMBLY)]
        if len(found) < 2 and (bare := _bare_columns(line)) and (not line.cells[0] or "Q" in line.text):
            found = bare
        return self._set_columns(line, found, labels)

    def _other_columns(self, line: Line) -> bool:
        if not self.table:
            return False
        found = [(index, parse_number(match[1]) if match[1] else None) for index, match in line.found(_TEMPERATURE)]
        # "Room temperature (23 °C)" is one column.
        if any(t is not None and 0 < t <= WARMEST_ROOM for _index, t in found):
            found = [(index, t) for index, t in found if t is not None]
        temperatures = [(index, ROOM if t is None else t) for index, t in found]
        if not temperatures and self.table == "limits" and _CELSIUS.search(line.text):
            temperatures = _bare_columns(line)
        if temperatures:
            self.is_transposed = False
            return self._set_columns(line, temperatures, 1)
        if self.table == "modulus" and not self.columns and len(line.found(_ASSEMBLY)) > 1:
            self.is_transposed = True
            return self._stress_columns(line, 1)
        named = line.found(_LIMITS if self.table == "limits" else _MODULI)
        start = named[0][0] if named else 0
        wanted = {index - start: match.lastgroup for index, match in named if match.lastgroup}
        if self.columns and len(wanted) == len(self.columns) and len(named) > len(wanted):
            # Each temperature has a second column, of thickness or deflection, which the method does not use.
            self.columns, self.width = dict(zip(wanted, self.columns.values(), strict=True)), named[-1][0] - start + 1
        elif self.table == "limits" and not self.columns and _CELSIUS.search(line.text):
            shift = start - 1 if line.ruled and start else 0
            self.properties = {index + shift: name for index, name in wanted.items()}
        return bool(named)

    def _set_columns(self, line: Line, found: list[tuple[int, float]], labels: int) -> bool:
        """`labels` cells of a row come before its first column. A heading under merged cells lacks them."""
        if not found:
            return False
        places = [index for index, _key in found]
        if not line.ruled or len(set(places)) < len(places):
            places = list(range(len(found)))
        if len({key for _index, key in found}) < len(found):
            raise LineError(_("Two columns have the same heading."))
        start = min(places[0], labels) if line.ruled else 0
        self.columns = {place - start: key for place, (_index, key) in zip(places, found, strict=True)}
        self.width = max(self.columns) + 1
        return True

    def _leakage_row(self, line: Line, L: float, cells: list[str]) -> None:
        if not cells or cells[0].startswith((">", "≥")) or (seating := figure(cells[0], "<≤")) is None:
            if any(map(_is_number, cells[1:])):
                raise LineError(_("This class has stresses in service, but no Qmin(L)."))
            return
        if self.pressure is None:
            raise LineError(_("The test pressure is not given. Put a line such as “p = 40 bar” above the table."))
        if not self.columns:
            raise LineError(_("The heading does not give the stresses at assembly, such as “QA = 40 MPa”."))
        cells = cells[1:]
        # A class cannot be kept after a stress that never reached it, so those cells are known to be the empty ones.
        if not line.ruled and len(cells) == sum(seating <= Q for Q in self.columns.values()):
            cells = [""] * (self.width - len(cells)) + cells
        by_stress = placed(line, cells, self.columns, self.width) if cells else {}
        service = {Q: _stress(value) for Q, cell in by_stress.items() if (value := figure(cell, "<≤")) is not None}
        if not service:
            raise LineError(_("This class has Qmin(L), but no QSmin(L). Enter one, or delete the row."))
        if min(service) < seating:
            message = _("QSmin(L) is given after %(stress)s MPa, which is below Qmin(L). Are the columns shifted?")
            raise LineError(message % {"stress": write_number(min(service))})
        row = {
            "leak_class": _within(L, *LEAK_CLASSES, _("leak class, mg/(s·m)")),
            "pressure": self.pressure,
            "seating_stress": _stress(seating),
            "service_stress": {_stress(Q): value for Q, value in service.items()},
        }
        try:
            self.data["leakage"].append(Leakage.model_validate(row))
        except ValidationError as error:
            raise LineError(" ".join(_worded(error))) from None

    def _limits_row(self, line: Line, label: str, cells: list[str]) -> None:
        names = {match.lastgroup for match in _LIMITS.finditer(label)}
        if names == {None}:
            return
        for t, cell in placed(line, cells, self.columns, self.width).items():
            cell, _at, stress = cell.partition("@")
            if stress and "greatest_stress" in names:
                self._put("greatest_stress", t, stress)
            self._put("greatest_stress" if names == {"greatest_stress"} and not stress else "relaxation", t, cell)

    def _keyed_row(self, line: Line, key: float, cells: list[str]) -> None:
        if self.table == "limits" and self.properties:
            places = {index: float(index) for index in self.properties}
            for index, cell in placed(line, cells, places, max(len(cells) * line.ruled, max(places) + 1)).items():
                self._put(self.properties[int(index)], key, cell)
            return
        if not self.columns:
            raise LineError(_("The heading does not give the temperatures, such as “150 °C”."))
        for column, cell in placed(line, cells, self.columns, self.width).items():
            t, Q = (key, column) if self.is_transposed else (column, key)
            if (E := figure(cell)) is None:
                continue
            if _within(E, 0.5, GREATEST_MODULUS, _(GASKET_PROPERTY_NAMES["modulus"])) <= _stress(Q):
                message = _("A modulus of %(value)s MPa is below its stress. Is it in MPa, and is it not a thickness?")
                raise LineError(message % {"value": write_number(E)})
            if self.data["modulus"].setdefault(_temperature(t), {}).setdefault(Q, E) != E:
                raise LineError(_("The modulus is given twice for one stress and temperature."))

    def _put(self, name: str, t: float, cell: str) -> None:
        if (value := figure(cell, ">≥")) is None:
            return
        title, table = _(GASKET_PROPERTY_NAMES[name]), self.data[name]
        value = (
            _within(value, 0.01, 1, title) if name == "relaxation" else _within(value, 1.001, GREATEST_STRESS, title)
        )
        if table.setdefault(_temperature(t), value) != value:
            table[t] = min(table[t], value)
            note = _("“%(name)s” is given more than once for a temperature. The least value is taken.") % {
                "name": title
            }
            self.outcome.notes += [note] * (note not in self.outcome.notes)

    def finish(self) -> Reading:
        outcome = self.outcome
        lacking = {
            "leakage": _("There is no table of leakage. Its heading must name Qmin(L) and QSmin(L)."),
            "greatest_stress": _("There is no row of the greatest stress. It must be named QSmax."),
            "relaxation": _("There is no table of creep relaxation. Its heading must name PQR."),
            "modulus": _("There is no table of the unloading modulus. Its heading must name EG."),
        }
        if not outcome.errors:
            outcome.errors += [message for name, message in lacking.items() if not self.data[name]]
        if outcome.errors:
            return outcome
        try:
            outcome.curves = En13555.model_validate(self.data)
        except ValidationError as error:
            outcome.errors += _worded(error)
        if (pressure := max(row.pressure for row in self.data["leakage"])) > USUAL_PRESSURE:
            note = _("A test pressure of %(value)s MPa is unusually high. Is it in bar?")
            outcome.notes.append(note % {"value": write_number(pressure)})
        return outcome


def _refuse_foreign_unit(line: Line) -> None:
    if unit := _FOREIGN_UNIT.search(line.text):
        raise LineError(_("The unit “%(unit)s” is not read. Give MPa, bar, °C and mg/(s·m).") % {"unit": unit[0]})


def _is_number(cell: str) -> bool:
    return any(map(str.isdigit, cell))


def _key(label: str) -> float | None:
    """Return the stress or temperature that begins a row."""
    match = _TEMPERATURE.match(label)
    return (
        ROOM if match and not match[1] else bare_number(re.sub(rf" ?(?:{MEGAPASCAL}|{_CELSIUS.pattern})$", "", label))
    )


def _bare_columns(line: Line) -> list[tuple[int, float]]:
    return [(index, value) for index, cell in enumerate(line.cells) if (value := bare_number(cell)) is not None]


def _pressure(match: re.Match[str]) -> float:
    return tidy(parse_number(match[1]) / 10) if match[1] else parse_number(match[2])


def _within(value: float, low: float, high: float, name: str) -> float:
    if not low <= value <= high:
        numbers = {"value": write_number(value), "low": write_number(low), "high": write_number(high), "name": name}
        raise LineError(_("“%(name)s” is %(value)s, but must be from %(low)s to %(high)s. Check the unit.") % numbers)
    return value


def _stress(value: float) -> float:
    return _within(value, 0.1, GREATEST_STRESS, _("stress on the gasket, MPa"))


def _temperature(value: float) -> float:
    return _within(value, COLDEST, HOTTEST, _("temperature, °C"))


def _worded(error: ValidationError) -> list[str]:
    """Return each fault with the name of its table. Single figures were checked as their lines were read."""
    faults = []
    for fault in error.errors():
        message = _(fault["ctx"]["message"]) if fault["type"] == "message" else _("The table has too many rows.")
        name = GASKET_PROPERTY_NAMES.get(str(fault["loc"][0])) if fault["loc"] else None
        faults.append(f"{_(name).capitalize()}: {message}" if name else message)
    return faults
