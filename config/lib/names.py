"""Names as people type them: 12X18H10T, 12х18н10т and «сталь 12Х18Н10Т» are one grade."""

import re
import unicodedata

_LOOKALIKES = str.maketrans("ABCEHKMPTXYOОЗЁ", "АВСЕНКМРТХУ003Е")
# A question mark is a letter lost to a wrong encoding: «35?» was 35Х and must not pass for steel 35.
_IGNORED = re.compile(r"[^\w?\ufffd]|_")
_LATIN = dict(
    zip(
        "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЫЭЮЯ",
        "A B V G D E E ZH Z I Y K L M N O P R S T U F KH TS CH SH SHCH Y E YU YA".split(),  # noqa: SIM905
        strict=True,
    )
)
# «Ст3» is a grade of its own, but Ст20 is how many write steel 20.
_STEEL_PREFIX = re.compile(r"(?:поковка|[сc]т[аa]ль|steel|[сc][тt]|st)[\s.]*", re.IGNORECASE)


def fold(text: str) -> str:
    """The same for every spelling: case, spaces, punctuation, Latin look-alikes, З for 3 and O for 0 do not count."""
    return _IGNORED.sub("", unicodedata.normalize("NFKC", text).upper()).translate(_LOOKALIKES)


def transliterate(name: str) -> str:
    """09Г2С as English texts have it: 09G2S."""
    return "".join(_LATIN.get(letter, letter) for letter in name.upper())


def readings_of(typed: str) -> list[str]:
    """Folded: the name as typed, then without a leading «сталь» or «Ст»."""
    forms = [typed.strip()]
    while len(forms) < 3 and (prefix := _STEEL_PREFIX.match(forms[-1])):
        forms.append(forms[-1][prefix.end() :])
    return list(filter(None, map(fold, forms)))


def rank(typed: str, keys: tuple[str, ...]) -> int | None:
    """For a search, lower is better: 0 the whole name, 1 its start, 2 every word somewhere in it; None no match."""
    readings = readings_of(typed) or [""]
    if any(reading in keys for reading in readings):
        return 0
    if any(key.startswith(reading) for key in keys for reading in readings):
        return 1
    for words in ([fold(word) for word in typed.split()], readings[-1:]):
        if any(all(word in key for word in words) for key in keys):
            return 2
    return None
