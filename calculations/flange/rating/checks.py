"""The checks `regimeN.rating`, the rule `rating`, and the reservations `above_rating` and `rating_unconfirmed`."""

from typing import NamedTuple

from calculations.common import fitness
from calculations.common.fitness import HOLDS
from calculations.common.properties import source_of, title_of
from calculations.engine.result import Scope
from calculations.engine.sheet import Sheet
from calculations.engine.text import Joined, Text
from calculations.flange.case import FlangeCase, Regime
from calculations.flange.parts import bolt_steel
from calculations.flange.rating import formulas as f
from calculations.flange.rating.parts import RatedPart, rating_temperature
from calculations.flange.standard_flanges import Designated
from calculations.flange.window.formulas import BOLT_YIELD
from calculations.flange.window.limits import room_yield
from materials.inline import RatingLine, interpolate

# MPa and °C. The allowance for external loads needs studs this strong, and is halved above this temperature.
STRONG_STUDS, HALVED_ABOVE = 550, 230
# A remembered line is doubted in a regime that is both hotter than this, in °C, and above this share of its rating.
DOUBTED_ABOVE, DOUBTED_SHARE = 50, 0.8
_ROUNDING = f.rated_pressure([1.0])

_TITLE = Text("Rating of the flanges")
_NOT_AS_STANDARD = Text("The flange can be used only as one of special design, not under its standard's marking.")
_REMEMBERED = Text(
    "The table of rated pressures has not been checked against its standard, and the joint uses over 0.8 of the "
    "rating. The rated pressure must be confirmed."
)


class Limit(NamedTuple):
    """The greatest pressure of a part in a regime. Without a rating of its own, that of the best steel stands in."""

    part: RatedPart
    pressure: float
    is_own: bool


class RatedRegime(NamedTuple):
    """`loaded` is the pressure with the external loads, or None where a part has no rating."""

    number: int
    regime: Regime
    limits: list[Limit]
    loaded: float | None

    @property
    def least(self) -> Limit:
        return min(self.limits, key=lambda limit: limit.pressure)

    @property
    def holds(self) -> bool:
        return self.loaded is not None and self.loaded <= self.least.pressure


def check_ratings(sheet: Sheet, case: FlangeCase, parts: list[RatedPart], G: float) -> list[RatedRegime]:
    """Set each regime against the parts' ratings. `G` is the gasket's diameter."""
    sheet.cite(f.RATINGS)
    are_alike = parts[0].rating == parts[-1].rating
    rated = []
    for number, regime in enumerate(case.regimes, 1):
        sheet.section(_TITLE, context=regime.title(number), scope=Scope(number, "service"), series="rating")
        t = rating_temperature(regime)
        first = _limit(sheet, parts[0], regime, t, 0 if are_alike else 1)
        limits = [
            first,
            *(first._replace(part=part) if are_alike else _limit(sheet, part, regime, t, 2) for part in parts[1:]),
        ]
        has_rating = limits[0].is_own and limits[-1].is_own
        one = RatedRegime(number, regime, limits, _loaded(sheet, case, parts[0], regime, t, G) if has_rating else None)
        if one.loaded is not None:
            part, limit, _ = one.least
            sheet.values[f"regime{number}.rated_pressure"] = limit
            condition = f.IN_TEST if regime.is_test else f.IN_SERVICE
            sheet.check(condition, f"regime{number}.rating", one.loaded, limit, place=part.key)
        rated.append(one)
    return rated


def _limit(sheet: Sheet, part: RatedPart, regime: Regime, t: float, index: int) -> Limit:
    rating, field = part.rating, f"{part.path}.material"
    if is_own := part.is_rated_at(t):
        tabulated = [_tabulated(sheet, line, t, field) for line in rating.lines]
    else:
        sheet.not_checked(_unrated(part, t))
        # Ratings only fall with heat, so the last one bounds those beyond it.
        tables = [line.pressures for line in rating.lines] or [rating.ceiling or {t: rating.greatest}]
        ceiling = min(interpolate(table, min(t, max(table)))[0] for table in tables)
        source = Text("where the table ends") if rating.lines else Text("the greatest of its class or PN")
        tabulated = [sheet.constant(f.CEILING, ceiling, f.RATINGS.at(f.SERVICE), source)]
    return Limit(part, sheet.calc(f.test_limit if regime.is_test else f.rated_pressure, tabulated, index=index), is_own)


def _tabulated(sheet: Sheet, line: RatingLine, t: float, field: str) -> float:
    value, rows, status = line.at(t)
    if not sheet.record:
        return value
    words = [Text("“{material}” at {temperature} °C", material=line.designation, temperature=float(t))]
    if len(rows) == 2:
        low, high = rows
        between = {"first": line.pressures[low], "low": low, "second": line.pressures[high], "high": high}
        words.append(Text("between {first} at {low} °C and {second} at {high} °C", **between))
    return sheet.tabulated(f.TABULATED, value, Joined("; ", *words, source_of(line.provenance)), status, field=field)


def _unrated(part: RatedPart, t: float) -> Text:
    if part.rating.lines:
        return Text(
            "The flange's rating: the table for {steel} ends below {t} °C.", steel=title_of(part.steel), t=float(t)
        )
    if part.rating.unrated == "thick_plate":
        return Text("The flange's rating: the tables are for plates up to 50 mm.")
    return Text("The flange's rating: the tables have no group for the steel {steel}.", steel=title_of(part.steel))


def _loaded(sheet: Sheet, case: FlangeCase, part: RatedPart, regime: Regime, t: float, G: float) -> float:
    p, F, M = max(regime.pressures), regime.axial_force, regime.bending_moment
    if regime.is_test or not (F > 0 or M):
        return p if p >= 0 else sheet.calc(f.pressure_of_vacuum, p)
    p_e = sheet.calc(f.equivalent_pressure, F, M, G)
    pressure_class = part.row.pressure_class
    is_studded = pressure_class and case.bolts.type == "stud" and all(one.type == "weld_neck" for one in case.flanges)
    if not (pressure_class and is_studded and room_yield(sheet, bolt_steel(case), BOLT_YIELD) >= STRONG_STUDS):
        return sheet.calc(f.loaded_pressure, p, p_e)
    F_M = (1.2 if pressure_class == 150 else 0.5 if pressure_class <= 600 else 0.3) / (2 if t > HALVED_ABOVE else 1)
    source = Text("class {number} at {temperature} °C", number=pressure_class, temperature=float(t))
    return sheet.calc(f.relieved_pressure, p, p_e, sheet.constant(f.MOMENT_FACTOR, F_M, f.RATINGS.at(f.LOADS), source))


def check_pressures(sheet: Sheet, case: FlangeCase, rated: list[RatedRegime]) -> None:
    """Hold the pressure alone to each part's limit, as a rule or else as a reservation."""
    for number, regime, limits, _ in rated:
        sheet.section(fitness.RATING.condition.name, context=regime.title(number), scope=Scope(number, "service"))
        for part, limit, is_own in limits:
            p = regime.pressures[part.side] if case.insert else max(regime.pressures)
            breach = _excess(regime, number, p, limit, is_own) if p > limit else None
            if is_own and part.is_bound and case.basis == "rating":
                subject = f"regime{number}.{part.key}"
                sheet.rule(fitness.RATING, subject, p, limit, breach or HOLDS, place=part.key, part=part.title)
            elif breach:
                sheet.reserve("above_rating", Joined(" ", breach, _NOT_AS_STANDARD), f"regimes.{number - 1}.pressure")


def _excess(regime: Regime, number: int, p: float, limit: float, is_own: bool) -> Text:
    figures = {"regime": regime.title(number), "p": float(p), "limit": round(limit, 3)}
    if is_own:
        return Text("{regime}: {p} MPa is above the {limit} MPa that the flange's rating allows.", **figures)
    return Text(
        "{regime}: {p} MPa is above the {limit} MPa that is the most for which such a flange is rated.", **figures
    )


def doubt_vessel_flanges(sheet: Sheet, case: FlangeCase, designated: list[Designated]) -> None:
    """A vessel flange is always calculated, but is marked for no more than its nominal pressure."""
    for index, _, row, _ in designated:
        if row.is_pipe_flange or not (nominal := row.nominal_pressure):
            continue
        for number, regime in enumerate(case.regimes, 1):
            if (p := regime.pressures[index]) > nominal * _ROUNDING and not regime.is_test:
                sheet.section(_TITLE, context=regime.title(number), scope=Scope(number, "service"))
                sheet.tabulated(f.NOMINAL, nominal, source_of(row.provenance), row.provenance.status)
                breach = Text(
                    "{regime}: {p} MPa is above the flange's nominal pressure of {limit} MPa.",
                    regime=regime.title(number),
                    p=float(p),
                    limit=nominal,
                )
                sheet.reserve("above_rating", Joined(" ", breach, _NOT_AS_STANDARD), f"regimes.{number - 1}.pressure")


def doubt_tables(sheet: Sheet, rated: list[RatedRegime]) -> None:
    """Say what a verdict by rating takes on trust."""
    for _, regime, limits, loaded in rated:
        for part, limit, _ in limits:
            field = f"{part.path}.material"
            if part.rating.borrowed_group:
                message = Text(
                    "The flange's standard does not list the steel {name}. It is rated as group {group}, which must be "
                    "confirmed.",
                    name=title_of(part.steel),
                    group=part.rating.lines[0].group,
                )
                sheet.reserve("rating_unconfirmed", message, field)
            is_near = not regime.is_test and (loaded or 0) > DOUBTED_SHARE * limit / _ROUNDING + 1e-9
            if (
                is_near
                and rating_temperature(regime) > DOUBTED_ABOVE
                and not all(line.is_confirmed for line in part.rating.lines)
            ):
                sheet.reserve("rating_unconfirmed", _REMEMBERED, field)
