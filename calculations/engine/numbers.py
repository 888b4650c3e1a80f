"""Numbers as a report prints them."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from django.utils.translation import get_language

DIGITS = 5
MAX_DIGITS = 17
MINUS = "−"
THOUSANDS = "\N{NO-BREAK SPACE}"
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def mantissa_and_exponent(value: float, digits: int = DIGITS) -> tuple[str, int]:
    """The signed digits in the active language, and the power of ten: 0 for a number of ordinary size."""
    if 4 <= digits <= 12 and 0.001 <= value < 9999:
        # Most numbers need neither a sign, an exponent nor a space between thousands.
        plain = f"{value:.{digits}g}"
        return plain.replace(".", decimal_mark()) if "." in plain else plain, 0
    number = Decimal(repr(rounded(value, digits) + 0.0))
    if not number.is_finite():
        return str(value), 0
    exponent = number.adjusted() if number and not -3 <= number.adjusted() < 9 else 0
    whole, _, fraction = f"{abs(number).scaleb(-exponent).normalize():f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", THOUSANDS)
    return (MINUS if number < 0 else "") + whole + (decimal_mark() + fraction if fraction else ""), exponent


def decimal_mark() -> str:
    return "," if get_language() == "ru" else "."


def format_number(value: float, digits: int = DIGITS) -> str:
    """Significant digits, so that no small value prints as 0."""
    mantissa, exponent = mantissa_and_exponent(value, digits)
    return f"{mantissa}·10{str(exponent).translate(SUPERSCRIPTS)}" if exponent else mantissa


def format_down(value: float, digits: int = 4) -> str:
    """Rounded towards minus infinity, for a greatest permitted value."""
    number = Decimal(repr(value))
    return format_number(float(number.quantize(Decimal(1).scaleb(number.adjusted() - digits + 1), ROUND_FLOOR)), digits)


def format_pair(value: float, limit: float) -> tuple[str, str]:
    """With as many digits as it takes for a value over its limit to look so."""
    digits = DIGITS
    while value > limit and digits < MAX_DIGITS and rounded(value, digits) == rounded(limit, digits):
        digits += 1
    return format_number(value, digits), format_number(limit, digits)


def format_utilisation(utilisation: float) -> str:
    """Rounded up, so that 1.0004 never prints as 1.000."""
    if not abs(utilisation) < 1000:
        return format_number(utilisation, 3)
    number = Decimal(repr(float(utilisation))).quantize(Decimal("0.001"), ROUND_CEILING)
    return f"{number:f}".replace(".", decimal_mark()).replace("-", MINUS)
