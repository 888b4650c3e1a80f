"""Names as people type them: 12X18H10T, 12х18н10т and «сталь 12Х18Н10Т» are one grade."""

import re
import unicodedata
from functools import lru_cache

# No record has a longer name, and the patterns below are slow on very long text.
MAX_LENGTH = 400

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
# The standard of supply, and whatever follows it.
_STANDARD = re.compile(
    r"[\s,;/(]*(?:\bпо\s+)?(?:г[оo][сc][тt]|gost|\b(?:[оo][сc][тt]|ту|сто))\s*[рr]?\s*[0-9].*",
    re.IGNORECASE | re.DOTALL,
)
# What ASTM and EN names may have around them: "ASTM A193/A193M Gr. B7", "EN 10222-2 P245GH+N".
_FOREIGN_WORDS = re.compile(
    r"\b(?:astm|asme|aisi|ss|(?:din )?en ?10[0-9]{3}(?:-[0-9])?(?::20[0-9]{2})?|en|din|w\.?-?nr)\b|\bss(?=3)"
    r"|\b(?:grade|gr|type|tp)(?![^\W\d]{2})|(?:/ ?s?a-?[0-9]{3}|(?<=[aа][0-9]{3})|(?<=a[- ][0-9]{3}))m\b"
    r"|\+ ?(?:n|nt|qt|at)\b|(?<=cl)ass",
    re.IGNORECASE,
)
_ASTM = re.compile(r"S?A-([0-9]{2,3}N?)(?: (\w+))?( cl\.[0-9])?")
_THICKNESS = re.compile(r"(.+) ([0-9]{1,2}(?:[.,][0-9]{1,2})?)(?: ?(?:мм|mm))?")
# A category says at what temperature a delivery was tested for impact: 09Г2С-12, ВСт3сп5. The grade is the same.
_CATEGORY = re.compile(
    r"(?:([0-9]{2}[^\W\d]\w{0,12})\s*[-–—]\s*[0-9]{1,2}|[вb]?([сc][тt][\s.]*[3з])\s*(?:[сc]п|п[сc])[-\s]*[1-6]?)",
    re.IGNORECASE,
)
# Piping lists name the nuts after the studs: A193-B7/A194-2H, B7/2H. Nuts enter no calculation.
_NUTS = re.compile(
    r"\s*[/+&]\s*(?:(?:ASTM |ASME )?S?A[- ]?194[- ]*(?:Gr(?:ade|\.)? ?)?\w{1,4}|2HM?)\s*$", re.IGNORECASE
)


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """The same for every spelling: case, spaces, punctuation, Latin look-alikes, З for 3 and O for 0 do not count."""
    return _IGNORED.sub("", unicodedata.normalize("NFKC", text).upper()).translate(_LOOKALIKES)


def transliterate(name: str) -> str:
    """09Г2С as English texts have it: 09G2S."""
    return "".join(_LATIN.get(letter, letter) for letter in name.upper())


def latinised(name: str) -> str:
    """Return the name in Latin letters, each in its own case: St3 for Ст3."""
    return "".join(_LATIN.get(c, c) if c.isupper() else _LATIN.get(c.upper(), c).lower() for c in name)


@lru_cache(maxsize=4096)
def readings_of(typed: str) -> tuple[str, ...]:
    """Return the folded name as typed, then without nuts, its standard, a leading «сталь» or «Ст», and its category."""
    forms = [typed.strip(), without_standard(_NUTS.sub("", typed))]
    for _ in range(3):
        if category := _CATEGORY.fullmatch(forms[-1]):
            forms.append(category[1] or category[2])
        if prefix := _STEEL_PREFIX.match(forms[-1]):
            forms.append(forms[-1][prefix.end() :])
    if (plain := _FOREIGN_WORDS.sub(" ", forms[-1])) != forms[-1]:
        forms.append(plain)
    return tuple(dict.fromkeys(filter(None, map(fold, forms))))


@lru_cache(maxsize=1024)
def astm_keys(name: str) -> tuple[str, ...]:
    """Return the folded short forms of a name such as "SA-182 F11 cl.2": A182 F11, F11 cl.2, F11 and the like."""
    if not (parts := _ASTM.fullmatch(name.strip())):
        return ()
    number, grade, strength = parts[1], parts[2] or "", parts[3] or ""
    forms = [f"{prefix}{number}{grade}" for prefix in ("SA", "A")]
    # "B" and "70" alone are no names, while 316L is written for F316L too.
    if re.fullmatch(r"[A-Z][0-9].*|3[0-9]{2}L?", grade):
        forms += [grade, re.sub("^F(?=3)", "", grade), re.sub("^F?(?=3)", f"A{number}", grade)]
    return tuple(dict.fromkeys(fold(form + ending) for form in forms for ending in (strength, "")))


def without_standard(typed: str) -> str:
    """Return «09Г2С» for «09Г2С ГОСТ 19281-2014»."""
    return _STANDARD.sub("", " ".join(typed[:MAX_LENGTH].split()), 1)


def split_thickness(typed: str) -> tuple[str, float | None]:
    """Return a sheet material's name and the thickness after it, as in «Паронит ПОН-Б 2,0 ГОСТ 481-80»."""
    found = _THICKNESS.fullmatch(without_standard(typed))
    return (found[1], float(found[2].replace(",", "."))) if found else (typed, None)


def bare_name(typed: str) -> str:
    """Return the last of a name's readings, which is the same for «Сталь 20», «Ст.20» and «20 ГОСТ 1050»."""
    return (readings_of(typed) or [""])[-1]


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
