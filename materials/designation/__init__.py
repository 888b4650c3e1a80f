"""Read the designations of catalogue flanges as people write them, and write them as the standards do."""

import re
import unicodedata
from types import ModuleType

from django.utils.translation import gettext as _

from materials.designation import asme, en, pipe, vessel
from materials.designation.base import ASME, EDITIONS, EN, OLD_TYPES, PIPE, Designation, Face, citation, unknown_words
from materials.designation.vessel import EXAMPLE, MAX_EXECUTION, STANDARDS

__all__ = [
    "ASME",
    "EN",
    "EXAMPLE",
    "MAX_EXECUTION",
    "PIPE",
    "STANDARDS",
    "Designation",
    "face_of",
    "mate_of",
    "normalised",
    "parse_designation",
    "split_standard",
    "write_designation",
]

MAX_LENGTH = 200

_DASHES = re.compile(r"\s*[-−–—‑‐‒―]+\s*")
_KNOWN = re.compile(
    r"(?:\bпо ?)?(?:(?:г[оo][сc][тt]|gost) ?[рpr]? ?|(?<![0-9.,]))(?P<gost>28759[.,][23]|33259|1282[01])"
    r"(?![0-9]|[.,][0-9])(?:-(?P<year>[0-9]{4}|[0-9]{2})\b)?\*?"
    r"|(?:(?:asme|ansi)[ /]?)*(?:\b|(?<=asme|ansi))[bв] ?16[.,]5(?![0-9])(?:[-:](?P<asme_year>(?:19|20)[0-9]{2})\b)?"
    r"|\b(?:(?:din|bs|по)[ -]?)?(?P<en>[eе][nн])[- ]?1092(?:-1)?(?![0-9]|-[2-4]\b)"
    r"(?:[-:](?P<en_year>20[0-9]{2})(?: ?\+ ?A1(?::20[0-9]{2})?)?)?",
    re.IGNORECASE,
)
_OTHER = re.compile(
    r"(?:\bпо )?(?:(?P<gost>г[оo][сc][тt]|gost) ?[рpr]?|\b(?:[оo][сc][тt]|ту|атк|сто|din|en|iso|jis|api|mss|awwa|bs)"
    r"|\b[bв](?=16\.)) ?(?P<number>[0-9]+(?:[.,][0-9]+)*)(?:[-.:/][0-9]+)*\*?",
    re.IGNORECASE,
)
_LEADING_WORDS = re.compile(r"(?:[^\W\d]+[-.,:]* ?)*+")
# What may stand before the figures: the kind of flange, its place, and the label of the first figure.
_KNOWN_WORD = re.compile(
    r"фл|фланц\w*|фланец|(?:стальн|приварн|воротник|плоск|аппарат|сосуд|труб|ответн|кован|корпус|штуцер|арматур)\w*"
    r"|встык|в|стык|для|и|люка|исп|исполнение|ду|dn|dy|flanges?|flg|steel|weld(?:ed|ing)?|(?:weld)?neck|wn|flat|plate"
    r"|vessel|pipe|counter|mating|forged|execution",
    re.IGNORECASE,
)
_WELD_NECK_WORDS = re.compile(r"воротник|стык|neck|\bwn\b", re.IGNORECASE)
_FLAT_WORDS = re.compile(r"плоск|\bflat|\bplate", re.IGNORECASE)
_ABSENT_WORDS = re.compile("заглушк|крышк|днищ|глух|свободн|blind|cover|loose", re.IGNORECASE)


def parse_designation(text: str) -> Designation:
    """Return the parts of a designation. Raises ValueError with a message."""
    # Too long a text is refused like an empty one.
    body, standard, edition = split_standard(normalised(text) if len(text) <= MAX_LENGTH else "")
    if not standard and (other := _OTHER.search(body)):
        raise ValueError(_no_catalogue(other))
    # Beside a standard of flanges, another GOST is the steel's. A ТУ may be a part of the name of an office's steel.
    body = " ".join(_OTHER.sub(lambda other: " " if other["gost"] else other[0], body).split()).strip("-,;. ")
    if standard == ASME or (not standard and (asme.CLASS.search(body) or asme.SIZE.search(body))):
        return asme.read(body)._replace(edition=edition)
    body = body.strip('" ')
    if standard == EN:
        return en.read(body)._replace(edition=edition)
    figures = _LEADING_WORDS.sub("", body, 1)
    if standard in OLD_TYPES:
        name = pipe.read_old(figures, standard)
    elif standard == PIPE or (not standard and pipe.has_own_form(figures)):
        name = pipe.read(figures)
    else:
        name = vessel.read(figures, standard)
    _check_words(body.removesuffix(figures), name)
    return name._replace(edition=edition)


def write_designation(name: Designation) -> str:
    """Return the designation as it goes on a drawing, which is the same in any language."""
    return str(_family(name).write(name))


def mate_of(name: Designation) -> Designation:
    """Return the counter-flange: a spigot for a recess and a tongue for a groove, both ways."""
    mate: Designation = _family(name).mate(name)
    return mate


def face_of(standard: str, execution: int | str) -> Face:
    if isinstance(execution, int):
        return STANDARDS[standard].face(execution)
    return pipe.FACES["B"] if standard == EN else (asme.FACES if standard == ASME else pipe.FACES)[execution]


def normalised(text: str) -> str:
    """Return the text with plain spaces, dashes, fractions and inch marks, and without quotes around it."""
    plain = unicodedata.normalize("NFKC", re.sub("[½¼¾]", r" \g<0>", text)).replace("⁄", "/")
    plain = re.sub("′′|''|’’|[“”]", '"', plain)
    return _DASHES.sub("-", " ".join(plain.split())).strip("«»* ").lstrip('"')


def split_standard(text: str) -> tuple[str, str, str]:
    """Return the rest of the text, the catalogue's standard that it names, and its year unless that is the tables'."""
    named = _KNOWN.search(text)
    if not named:
        return text, "", ""
    standard = (named["gost"] or (EN if named["en"] else ASME)).replace(",", ".")
    year = named["year"] or named["asme_year"] or named["en_year"] or ""
    edition = "" if year[-2:] == EDITIONS[standard][-2:] else year
    return f"{text[: named.start()].rstrip('-,; ')} {text[named.end() :].lstrip('-,;. ')}", standard, edition


def _family(name: Designation) -> ModuleType:
    return {ASME: asme, EN: en, PIPE: pipe}.get(name.catalogue, vessel)


def _no_catalogue(other: re.Match[str]) -> str:
    named = f"{_('GOST')} {other['number']}" if other["gost"] else other[0]
    known = ", ".join(map(citation, EDITIONS))
    return _("There is no catalogue of %(standard)s. The catalogues are: %(known)s.") % {
        "standard": named,
        "known": known,
    }


def _check_words(words: str, name: Designation) -> None:
    """Refuse a designation whose leading words are unknown, or describe another flange than its figures do."""
    contrary = (_WELD_NECK_WORDS if name.is_flat else _FLAT_WORDS).search(words) if name.standard else None
    if contrary or _ABSENT_WORDS.search(words):
        raise ValueError(
            _("The words “%(words)s” do not fit the flange that the figures name.") % {"words": words.strip()}
        )
    if unknown := [word for word in re.findall(r"[^\W\d]+", words) if not _KNOWN_WORD.fullmatch(word)]:
        raise unknown_words(" ".join(unknown))
