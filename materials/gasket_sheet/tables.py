"""A gasket's curves as the three tables of a maker's sheet, for the page, the export and the history."""

from collections.abc import Iterable, Iterator, Mapping, Sized
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from config.lib.numbers import tidy, write_number
from config.lib.tabular import MAX_BYTES
from config.lib.tabular.cells import text_of
from config.lib.tabular.containers import open_sheets
from materials.inline import STATUS_NAMES
from materials.inline.gasket_figures import GASKET_PROPERTY_NAMES, AnnexG, En13555

MAX_ROWS = 1000
Row = list[str | float | None]


class Grid(NamedTuple):
    """`reading` understands the title and the heads, in either language."""

    title: str
    heads: list[str]
    rows: list[Row]

    @property
    def cells(self) -> list[list[str]]:
        return [[cell if isinstance(cell, str) else write_number(cell) or "–" for cell in row] for row in self.rows]


def pressure_in_words(pressure: float) -> str:
    numbers = {"mpa": write_number(pressure), "bar": write_number(tidy(10 * pressure))}
    return _("p = %(mpa)s MPa (%(bar)s bar)") % numbers


def grids(curves: En13555) -> Iterator[Grid]:
    for pressure, rows in curves.by_pressure().items():
        stresses = _keys(row.service_stress for row in rows)
        yield Grid(
            _("Leakage, Qmin(L) and QSmin(L) in MPa: %(pressure)s") % {"pressure": pressure_in_words(pressure)},
            [_("L, mg/(s·m)"), "Qmin(L)", *(f"QA = {write_number(stress)}" for stress in stresses)],
            [[row.leak_class, row.seating_stress, *map(row.service_stress.get, stresses)] for row in rows],
        )
    limits = {_("QSmax, MPa"): curves.greatest_stress, "PQR": curves.relaxation}
    temperatures = _keys(limits.values())
    yield Grid(
        _("Greatest stress QSmax, and creep relaxation factor PQR"),
        ["", *_degrees(temperatures)],
        [[name, *map(table.get, temperatures)] for name, table in limits.items()],
    )
    yield Grid(
        _("Unloading modulus EG, MPa"),
        [_("QA, MPa"), *_degrees(curves.modulus)],
        [[Q, *(curve.get(Q) for curve in curves.modulus.values())] for Q in _keys(curves.modulus.values())],
    )


def as_rows(curves: En13555) -> list[Row]:
    rows: list[Row] = []
    for grid in grids(curves):
        rows += [[grid.title], [*grid.heads], *grid.rows, []]
    return rows


def as_text(curves: En13555) -> str:
    return "\n\n".join("\n".join(map("\t".join, [[grid.title], grid.heads, *grid.cells])) for grid in grids(curves))


def annex_grid(figures: AnnexG) -> Grid:
    tables = {name: getattr(figures, name) for name in ("greatest_stress", "modulus", "modulus_slope", "creep_factor")}
    temperatures = _keys(table for table in tables.values() if table)
    numbers = {"stress": write_number(figures.seating_stress), "m": write_number(figures.m)}
    return Grid(
        _("Figures of EN 13445-3 annex G, in MPa: Q0,min = %(stress)s, m = %(m)s") % numbers,
        ["", *_degrees(temperatures)],
        [[_(GASKET_PROPERTY_NAMES[name]), *map(table.get, temperatures)] for name, table in tables.items() if table],
    )


def described(content: Mapping[str, Any]) -> dict[str, str]:
    """Return each row of a record's tables for EN 1591-1 by a title, so that two versions can be compared."""
    found, lines = [], {}
    if content.get("annex_g"):
        found.append(annex_grid(AnnexG.model_validate(content["annex_g"])))
    if content.get("en_13555"):
        found += grids(curves := En13555.model_validate(content["en_13555"]))
        if origin := curves.provenance:
            lines[_("Source of the curves")] = f"{origin} ({_(STATUS_NAMES[origin.status])})"
    return lines | {
        f"{grid.title}; {' = '.join(filter(None, (grid.heads[0], label)))}": "; ".join(
            f"{head}: {cell}" for head, cell in zip(grid.heads[1:], cells, strict=True) if cell != "–"
        )
        for grid in found
        for label, *cells in grid.cells
    }


def text_of_file(content: bytes) -> str:
    """Return all the sheets of a workbook or text file, with tabs between the cells. Raises TableError."""
    sheets = open_sheets(content[: MAX_BYTES + 1], MAX_ROWS, lambda sheet: _score(sheet.delimiter, sheet.rows.values()))
    rows = [[" ".join(text_of(cell).split()) for cell in row] for sheet in sheets for row in sheet.rows.values()]
    # A table may start in any column, and a row's label must come first.
    indent = min((next(n for n, cell in enumerate(row) if cell) for row in rows if any(row)), default=0)
    return "\n".join("\t".join(row[indent:]).rstrip() for row in rows)


def _score(delimiter: str, rows: Iterable[Sized]) -> tuple[bool, int]:
    """Rank the ways to split a text file. A comma comes last, since it may be the decimal mark."""
    split = sum(len(row) > 1 for row in rows)
    return delimiter != "," and split > 2, split


def _keys(tables: Iterable[Mapping[float, object]]) -> list[float]:
    return sorted({key for table in tables for key in table})


def _degrees(temperatures: Iterable[float]) -> list[str]:
    return [f"{write_number(t)} °C" for t in temperatures]
