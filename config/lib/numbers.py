"""Numbers as people type them: "1,9", "1 250", "−40", "1,2·10^-5"."""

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
_DASHES = str.maketrans("−–—‑‐", "-----")
MAX_LENGTH = 60


def parse_number(text: str) -> float:
    """A comma or a point is the decimal mark; only spaces group thousands. Raises ValueError with a message."""
    marked = _SUPERSCRIPT.sub(lambda found: "^" + found[0], text[: MAX_LENGTH * 2])
    clean = " ".join(unicodedata.normalize("NFKC", marked).translate(_DASHES).split())
    match = _NUMBER.fullmatch(clean) if len(text) <= MAX_LENGTH else None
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


def write_number(value: float | None) -> str:
    """Unrounded but for floating-point noise, with the active language's decimal mark; "" for None."""
    text = "" if value is None else f"{value:.12g}"
    return text.replace(".", ",") if get_language() == "ru" else text


def tidy(value: float) -> float:
    """The number that `write_number` writes, so that what is stored reads back unchanged."""
    return float(f"{value:.12g}") + 0.0
