"""The rated pressure of a joint against the temperature, for charts and selection."""

from calculations.flange.case import FlangeCase
from calculations.flange.rating.parts import rated_parts
from calculations.flange.standard_flanges import designated_flanges


def rated_at(case: FlangeCase, temperature: float) -> float | None:
    """Return the least rating of the joint's standard parts, in MPa. A vessel flange's is its nominal pressure."""
    designated = designated_flanges(case)
    bound = [part for part in rated_parts(case, designated) if part.is_bound]
    if not all(part.is_rated_at(temperature) for part in bound):
        return None
    pressures = [line.at(temperature).value for part in bound for line in part.rating.lines]
    nominal = (one.row.nominal_pressure for one in designated if one.is_unchanged and not one.row.is_pipe_flange)
    return min([*pressures, *filter(None, nominal)], default=None)
