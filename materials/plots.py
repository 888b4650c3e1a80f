"""The geometry of a property's plot against temperature. Coordinates are text, so no decimal comma gets into SVG."""

from typing import Any, NamedTuple

from config.lib.axes import Axis
from config.lib.numbers import write_number

WIDTH, HEIGHT = 360, 200
LEFT, RIGHT, TOP, BOTTOM = 52, 338, 10, 174


class Mark(NamedTuple):
    x: str
    y: str
    label: str
    status: str = ""


def _axis(values: list[float], start: float, end: float) -> Axis:
    low, high = min(values), max(values)
    if high - low < max(abs(high), 1) / 50:
        low, high = low - max(abs(low), 1) / 20, high + max(abs(high), 1) / 20
    return Axis.over(low, high, start, end, intervals=5)


def plot(points: list[tuple[float, float, str]], chosen: tuple[float, float] | None) -> dict[str, Any]:
    """`points` are (temperature, value, status); `chosen` is the point that the reader asked for."""
    every = [point[:2] for point in points] + ([chosen] if chosen else [])
    x, y = _axis([point[0] for point in every], LEFT, RIGHT), _axis([point[1] for point in every], BOTTOM, TOP)
    return {
        "box": f"0 0 {WIDTH} {HEIGHT}",
        "frame": {"left": LEFT, "right": RIGHT, "top": TOP, "bottom": BOTTOM},
        "x_ticks": [Mark(f"{x(tick):.1f}", str(BOTTOM + 16), write_number(tick)) for tick in x.ticks],
        "y_ticks": [Mark(str(LEFT - 6), f"{y(tick):.1f}", write_number(tick)) for tick in y.ticks],
        "points": [
            Mark(
                f"{x(temperature):.1f}",
                f"{y(value):.1f}",
                f"{write_number(temperature)} °C: {write_number(value)}",
                status,
            )
            for temperature, value, status in points
        ],
        "chosen": chosen and Mark(f"{x(chosen[0]):.1f}", f"{y(chosen[1]):.1f}", ""),
    }
