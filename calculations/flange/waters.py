"""Waters' equations, which generate the charts of hub factors. The names are those of ASME VIII-1, table 2-7.1."""

from functools import lru_cache

MAX_BETA = 5.0
MAX_X = 2.0
# The equations divide by x⁴; below this they lose their digits.
MIN_X = 0.005

Vector = tuple[float, float, float]


@lru_cache(maxsize=4096)
def hub_factors(beta: float, x: float) -> Vector:
    """β_F, β_V and f of a tapered hub with β = S1/S0 and x = l/√(D·S0)."""
    A, C = beta - 1, 43.68 * x**4
    C1, C2, C3 = 1 / 3 + A / 12, 5 / 42 + 17 * A / 336, 1 / 210 + A / 360
    C4 = 11 / 360 + 59 * A / 5040 + (1 + 3 * A) / C
    C5 = 1 / 90 + 5 * A / 1008 - (1 + A) ** 3 / C
    C6 = 1 / 120 + 17 * A / 5040 + 1 / C
    C7 = 215 / 2772 + 51 * A / 1232 + (60 / 7 + 225 * A / 14 + 75 * A**2 / 7 + 5 * A**3 / 2) / C
    C8 = 31 / 6930 + 128 * A / 45045 + (6 / 7 + 15 * A / 7 + 12 * A**2 / 7 + 5 * A**3 / 11) / C
    C9 = 533 / 30240 + 653 * A / 73920 + (1 / 2 + 33 * A / 14 + 39 * A**2 / 28 + 25 * A**3 / 84) / C
    C10 = 29 / 3780 + 3 * A / 704 - (1 / 2 + 33 * A / 14 + 81 * A**2 / 28 + 13 * A**3 / 12) / C
    C11 = 31 / 6048 + 1763 * A / 665280 + (1 / 2 + 6 * A / 7 + 15 * A**2 / 28 + 5 * A**3 / 42) / C
    C12 = 1 / 2925 + 71 * A / 300300 + (8 / 35 + 18 * A / 35 + 156 * A**2 / 385 + 6 * A**3 / 55) / C
    C13 = 761 / 831600 + 937 * A / 1663200 + (1 / 35 + 6 * A / 35 + 11 * A**2 / 70 + 3 * A**3 / 70) / C
    C14 = 197 / 415800 + 103 * A / 332640 - (1 / 35 + 6 * A / 35 + 17 * A**2 / 70 + A**3 / 10) / C
    C15 = 233 / 831600 + 97 * A / 554400 + (1 / 35 + 3 * A / 35 + A**2 / 14 + 2 * A**3 / 105) / C
    N = ((C1, C2, C3), (C2, C7, C8), (C3, C8, C12))
    C17, C20, C23 = _solve(N, (C4, C9, C13))
    C18, C21, C24 = _solve(N, (C5, C10, C14))
    C19, C22, C25 = _solve(N, (C6, C11, C15))
    C26, C29, C30 = -((C / 4) ** 0.25), -((C / 4) ** 0.5), -((C / 4) ** 0.75)
    C27 = C20 - C17 - 5 / 12 + C17 * C26
    C28 = C22 - C19 - 1 / 12 + C19 * C26
    C31, C32 = 3 * A / 2 - C17 * C30, 1 / 2 - C19 * C30
    C33 = C26 * C32 / 2 + C28 * C31 * C29 - (C30 * C28 / 2 + C32 * C27 * C29)
    C34, C35 = 1 / 12 + C18 - C21 - C18 * C26, C18 * C30
    C36 = (C28 * C35 * C29 - C32 * C34 * C29) / C33
    C37 = (C26 * C35 / 2 + C34 * C31 * C29 - (C30 * C34 / 2 + C35 * C27 * C29)) / C33
    E1, E2, E3 = C17 * C36 + C18 + C19 * C37, C20 * C36 + C21 + C22 * C37, C23 * C36 + C24 + C25 * C37
    E4 = 1 / 4 + C37 / 12 + C36 / 4 - E3 / 5 - 3 * E2 / 2 - E1
    E5 = E1 * (1 / 2 + A / 6) + E2 * (1 / 4 + 11 * A / 84) + E3 * (1 / 70 + A / 105)
    E6 = E5 - C36 * (7 / 120 + A / 36 + 3 * A / C) - 1 / 40 - A / 72 - C37 * (1 / 60 + A / 120 + 1 / C)
    beta_F = -E6 / ((C / 2.73) ** 0.25 * (1 + A) ** 3 / C)
    beta_V = E4 / ((2.73 / C) ** 0.25 * (1 + A) ** 3)
    return beta_F, beta_V, max(1.0, C36 / (1 + A))


def _solve(columns: tuple[Vector, Vector, Vector], right: Vector) -> Vector:
    """Cramer's rule."""
    a, b, c = columns
    whole = _determinant(a, b, c)
    return _determinant(right, b, c) / whole, _determinant(a, right, c) / whole, _determinant(a, b, right) / whole


def _determinant(a: Vector, b: Vector, c: Vector) -> float:
    return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])
