"""What the gasket's material needs and bears: by annex G of EN 13445-3, or for a leak class by its tested curves."""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

from calculations.common.properties import between, source_of, title_of
from calculations.engine.quantity import MPA, NUMBER, PER_CELSIUS, Quantity
from calculations.engine.refusal import refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.engine.units import MPa, Ratio
from calculations.flange.case import FlangeCase
from calculations.flange.codes.en_1591_1 import EN
from materials.inline import BeyondTableError, GasketMaterial, Provenance, interpolate
from materials.inline.gasket_figures import GASKET_PROPERTY_NAMES, AnnexG, En13555, Leakage, at_stress

FIELD = "gasket.material"
USUAL_EXPANSION = 1e-5

_SEATING = Quantity("Q_{min}", MPA, Text("Least stress on the gasket at assembly"))
_SERVICE = Quantity("Q_{S}", MPA, Text("Least stress on the gasket in service"))
_GREATEST = Quantity("Q_{max}", MPA, Text("Greatest stress on the gasket"))
_FACTOR = Quantity("m", NUMBER, Text("Gasket factor"))
_MODULUS = Quantity("E_{G}", MPA, Text("Unloading modulus of the gasket"))
_MEAN_MODULUS = Quantity("E_{Gm}", MPA, Text("Mean modulus of the gasket in compression"))
_FIRST_MODULUS = Quantity("E_{0}", MPA, Text("Modulus of the unloaded gasket"))
_SLOPE = Quantity("K_{1}", NUMBER, Text("Rise of the gasket's modulus with stress"))
_CREEP = Quantity("g_{C}", NUMBER, Text("Creep factor of the gasket"))
_RELAXATION = Quantity("P_{QR}", NUMBER, Text("Creep relaxation factor of the gasket"))
_EXPANSION = Quantity("α_{G}", PER_CELSIUS, Text("Expansion of the gasket"))
_NO_FIGURE = Text("the gasket has no such figure")


@EN.formula("4", _MODULUS)
def linear_modulus(E_0: MPa, K_1: Ratio, Q: MPa) -> float:
    return E_0 + K_1 * Q


@EN.formula("4", _MEAN_MODULUS)
def linear_mean_modulus(E_0: MPa, K_1: Ratio, Q: MPa) -> float:
    return E_0 + K_1 * Q / 2


@EN.formula("4", _MEAN_MODULUS)
def half_modulus(E_G: MPa) -> float:
    return E_G / 2


@EN.formula("5", _SERVICE)
def stress_for_pressure(m: Ratio, p: MPa) -> float:
    return m * abs(p)


# Puts a figure on a sheet for Q, the stress at assembly.
ByStress = Callable[[Sheet, float], float]


class GasketState(NamedTuple):
    """The gasket at one temperature and pressure."""

    Q_max: float
    g_C: float
    P_QR: float
    modulus: ByStress
    mean_modulus: ByStress
    service_stress: ByStress


class _Figures:
    def __init__(self, material: GasketMaterial, figures: AnnexG | En13555) -> None:
        self.material, self.figures = material, figures

    def expansion(self, sheet: Sheet, t: float) -> float:
        if not (table := self.material.expansion):
            return sheet.constant(_EXPANSION, USUAL_EXPANSION, EN.at("5"), _NO_FIGURE)
        title = Text("coefficient of linear expansion")
        return self._from_table(sheet, _EXPANSION, table, title, t, self.material.provenance)

    def _by_temperature(self, sheet: Sheet, quantity: Quantity, name: str, t: float) -> float:
        table, title = getattr(self.figures, name), Text(GASKET_PROPERTY_NAMES[name])
        return self._from_table(sheet, quantity, table, title, t, self.figures.provenance)

    def _from_table(
        self,
        sheet: Sheet,
        quantity: Quantity,
        table: dict[float, float],
        title: Text,
        t: float,
        origin: Provenance | None,
    ) -> float:
        try:
            value, rows = interpolate(table, t)
        except BeyondTableError as error:
            raise refusal(FIELD, self._beyond(title, error.limit, t)) from None
        if not sheet.record:
            return value
        where = [Text("at {temperature} °C", temperature=float(t))]
        if len(rows) == 2:
            where.append(between(table, *rows))
        return self._cite(sheet, quantity, value, origin, *where)

    def _beyond(self, title: Text, limit: float | None, t: float) -> Text:
        return Text(
            "{material}: the table of “{property}” ends at {limit} °C, but the part is at {temperature} °C.",
            material=title_of(self.material),
            property=title,
            limit=limit,
            temperature=float(t),
        )

    def _cite(self, sheet: Sheet, quantity: Quantity, value: float, origin: Provenance | None, *where: Text) -> float:
        source = Joined("; ", title_of(self.material), *where, *([source_of(origin)] if origin else []))
        return sheet.tabulated(quantity, value, source, origin.status if origin else "entered", field=FIELD)


class KindFigures(_Figures):
    """The figures of annex G."""

    figures: AnnexG

    def seating_stress(self, sheet: Sheet) -> float:
        return self._cite(sheet, _SEATING, self.figures.seating_stress, self.figures.provenance)

    def at(self, sheet: Sheet, t: float, p: float | None) -> GasketState:
        """`p` is None at assembly."""
        Q_max = self._by_temperature(sheet, _GREATEST, "greatest_stress", t)
        E_0 = self._by_temperature(sheet, _FIRST_MODULUS, "modulus", t)
        K_1 = self._by_temperature(sheet, _SLOPE, "modulus_slope", t)
        if self.figures.creep_factor:
            g_C = self._by_temperature(sheet, _CREEP, "creep_factor", t)
        else:
            g_C = sheet.constant(_CREEP, 1.0, EN.at("5"), _NO_FIGURE)
        P_QR, Q_S = 1.0, 0.0
        if p is not None:
            P_QR = sheet.constant(_RELAXATION, 1.0, EN.at("5"), Text("the creep factor counts creep"))
            Q_S = sheet.calc(
                stress_for_pressure, self._cite(sheet, _FACTOR, self.figures.m, self.figures.provenance), p
            )
        return GasketState(
            Q_max,
            g_C,
            P_QR,
            lambda sheet, Q: sheet.calc(linear_modulus, E_0, K_1, Q),
            lambda sheet, Q: sheet.calc(linear_mean_modulus, E_0, K_1, Q),
            lambda sheet, Q: Q_S,
        )


class TestedFigures(_Figures):
    """The curves of EN 13555, with their row for one leak class."""

    figures: En13555

    def __init__(self, material: GasketMaterial, figures: En13555, row: Leakage) -> None:
        super().__init__(material, figures)
        self.row, self._curve = row, row.service_curve()
        self._of_row = Text("class {leak_class} tested at {p} MPa", leak_class=row.leak_class, p=row.pressure)

    def seating_stress(self, sheet: Sheet) -> float:
        return self._cite(sheet, _SEATING, self.row.seating_stress, self.figures.provenance, self._of_row)

    def at(self, sheet: Sheet, t: float, p: float | None) -> GasketState:
        """`p` is None at assembly."""
        Q_max = self._by_temperature(sheet, _GREATEST, "greatest_stress", t)
        g_C = sheet.constant(_CREEP, 1.0, EN.at("5"), Text("the relaxation factor counts creep"))
        P_QR = 1.0 if p is None else self._by_temperature(sheet, _RELAXATION, "relaxation", t)
        if t > (hottest := max(self.figures.modulus)):
            raise refusal(FIELD, self._beyond(Text(GASKET_PROPERTY_NAMES["modulus"]), hottest, t))

        def modulus(sheet: Sheet, Q: float) -> float:
            value = self.figures.modulus_at(t, Q)
            return (
                self._cite(sheet, _MODULUS, value, self.figures.provenance, *self._moduli(t, Q))
                if sheet.record
                else value
            )

        def mean_modulus(sheet: Sheet, Q: float) -> float:
            return sheet.calc(half_modulus, modulus(sheet, Q))

        return GasketState(Q_max, g_C, P_QR, modulus, mean_modulus, self.service_stress)

    def service_stress(self, sheet: Sheet, Q: float) -> float:
        value = at_stress(self._curve, Q)
        if not sheet.record:
            return value
        return self._cite(sheet, _SERVICE, value, self.figures.provenance, self._of_row, _points(self._curve, Q))

    def _moduli(self, t: float, Q: float) -> list[Text]:
        rows = interpolate(dict.fromkeys(self.figures.modulus, 0.0), t)[1]
        return [
            Joined(": ", Text("at {temperature} °C", temperature=row), _points(self.figures.modulus[row], Q))
            for row in rows
        ]


def _points(curve: dict[float, float], Q: float) -> Text:
    """Return the one or two points of a curve that give its value at Q."""
    stresses = list(curve)
    index = bisect_left(stresses, Q)
    if index in (0, len(stresses)):
        end = stresses[-1 if index else 0]
        return Text("the curve's end value, at Q = {stress} MPa", stress=end)
    low, high = stresses[index - 1 : index + 1]
    return Text(
        "between {first} at Q = {low} MPa and {second} at Q = {high} MPa",
        first=curve[low],
        low=low,
        second=curve[high],
        high=high,
    )


GasketFigures = KindFigures | TestedFigures


def operating_pressure(case: FlangeCase) -> float:
    """Return the pressure that a leakage test must cover."""
    return max((abs(regime.pressure) for regime in case.regimes if not regime.is_test), default=0.0)


def figures_for(case: FlangeCase) -> GasketFigures:
    """Raises RefusalError if the gasket has none for the case's leak class and pressure."""
    material, leak_class = case.gasket.stuff, case.leak_class
    if leak_class is None:
        if material.annex_g:
            return KindFigures(material, material.annex_g)
        if material.en_13555:
            message = Text("“{name}” has only leakage curves. Enter the leak class.", name=title_of(material))
            raise refusal("leak_class", message)
        message = Text(
            "“{name}” has no figures for EN 1591-1. Choose another gasket, or have an administrator enter them.",
            name=title_of(material),
        )
        raise refusal(FIELD, message)
    if not (curves := material.en_13555):
        message = Text(
            "A leak class needs the gasket's curves by EN 13555, and “{name}” has none. Choose a tested gasket, have "
            "an administrator enter its maker's sheet, or clear the leak class.",
            name=title_of(material),
        )
        raise refusal(FIELD, message)
    p = float(operating_pressure(case))
    if row := curves.row_for(leak_class, p):
        return TestedFigures(material, curves, row)
    if tested := [row.leak_class for row in curves.leakage if row.pressure >= p]:
        message = Text(
            "At {p} MPa the curves of “{name}” reach no class tighter than {tightest} mg/(s·m).",
            p=p,
            name=title_of(material),
            tightest=min(tested),
        )
    else:
        message = Text(
            "The leakage of “{name}” was tested only up to {tested} MPa, but the joint operates at {p} MPa.",
            name=title_of(material),
            tested=max(row.pressure for row in curves.leakage),
            p=p,
        )
    raise refusal("leak_class", message)
