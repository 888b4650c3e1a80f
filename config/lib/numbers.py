"""Numbers as people type them: "1,9", "1 250", "1,250.5", "−40", "минус 40", "1,2·10^-5"."""

import math
import re
import unicodedata

from django.utils.translation import get_language
from django.utils.translation import gettext as _

_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<whole>[0-9]{1,3}(?:[ '’][0-9]{3})+|[0-9]*)(?:[.,](?P<fraction>[0-9]*))?"
    r"(?:[eEеЕ](?P<exponent>[-+]?[0-9]{1,3})| ?[·*×xх] ?10 ?\^ ?(?P<power>[-+]?[0-9]{1,3}))?"
)
_SUPERSCRIPT = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
# Commas or points group thousands where the other mark, or a second one of them, shows that they do.
_GROUPED = re.compile(
    r"[-+]? ?[1-9][0-9]{0,2}(?P<mark>[.,])[0-9]{3}(?=[.,])(?:(?P=mark)[0-9]{3})*(?:(?!(?P=mark))[.,][0-9]+)?"
)
_SIGN_WORDS = {"минус": "-", "minus": "-", "плюс": "+", "plus": "+"}
_SIGN_WORD = re.compile(f"^({'|'.join(_SIGN_WORDS)})", re.IGNORECASE)
_BARE_POWER = re.compile(r"^([-+]?)(?=10\^)")
_DASHES = str.maketrans("−–—‑‐", "-----")
MAX_LENGTH = 60


def parse_number(text: str) -> float:
    """Return the number. A single comma or point is the decimal mark. Raises ValueError with a message."""
    marked = _SUPERSCRIPT.sub(lambda found: "^" + found[0], text[: MAX_LENGTH * 2])
    clean = " ".join(unicodedata.normalize("NFKC", marked).translate(_DASHES).split())
    plain = _BARE_POWER.sub(r"\g<1>1·", _SIGN_WORD.sub(lambda word: _SIGN_WORDS.get(word[0].lower(), word[0]), clean))
    if grouped := _GROUPED.fullmatch(plain):
        plain = plain.replace(grouped["mark"], " ")
    match = _NUMBER.fullmatch(plain) if len(text) <= MAX_LENGTH else None
    if match and (match["whole"] or match["fraction"]):
        whole = re.sub("[ '’]", "", match["whole"])
        value = float(
            f"{match['sign']}{whole or 0}.{match['fraction'] or 0}e{match['exponent'] or match['power'] or 0}"
        )
        if math.isfinite(value):
            return value
    if re.fullmatch(r"[-+]?[0-9 ]*([.,][0-9 ]+){2,}", clean):
        raise ValueError(
            _("“%(text)s” has more than one comma or point. Group thousands with spaces.")
            % {"text": clean[:MAX_LENGTH]}
        )
    raise ValueError(_("“%(text)s” is not a number.") % {"text": clean[:MAX_LENGTH]})


def bare_number(text: str) -> float | None:
    """Return the number, or None if the text is anything more or less than one."""
    try:
        return parse_number(text)
    except ValueError:
        return None


def write_number(value: float | None) -> str:
    """Return every digit, so that `parse_number` gives the same value back, in the active language; "" for None."""
    text = "" if value is None else repr(value).removesuffix(".0")
    if text.lstrip("-").isdecimal() and abs(int(text)) >= 10_000:
        return f"{int(text):,}".replace(",", " ")
    return text.replace(".", ",") if get_language() == "ru" else text


def tidy(value: float) -> float:
    """Return the value without the noise of binary arithmetic, so that it is written with few digits."""
    return float(f"{value:.12g}") + 0.0
