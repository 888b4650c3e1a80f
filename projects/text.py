"""Users' text: what may be stored, how it is searched, and how it goes into a file name."""

import re

from django.core.exceptions import ValidationError
from django.db.models import Model, Q
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.engine.text import LANGUAGES, Text
from projects.errors import ProjectError

# PostgreSQL refuses NUL, XML the other control characters, and UTF-8 a lone surrogate.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SEARCH_WORDS = 10


def is_printable(text: str) -> bool:
    return not _UNPRINTABLE.search(text)


def validate_printable(text: str) -> None:
    if not is_printable(text):
        raise ValidationError(_("The text contains a control character."))


def check_field(model: type[Model], name: str, value: str) -> str:
    """Return the stripped value if the model's field takes it. SQLite itself enforces no lengths."""
    field = next(field for field in model._meta.fields if field.name == name)
    try:
        return field.clean(value.strip(), None)
    except ValidationError as error:
        raise ProjectError(f"{capfirst(field.verbose_name)}: {' '.join(error.messages)}") from None


def wordings(text: Text) -> dict[str, str]:
    """Return the text in every language, as it is stored. `FixedText` reads it back."""
    return {language: text.into(language) for language in LANGUAGES}


def searchable(*texts: str) -> str:
    """Return the texts in lower case for searching. SQLite itself folds only Latin letters."""
    return _UNPRINTABLE.sub("", " ".join(texts)).casefold().replace("ё", "е")


def matching(query: str, through: str = "") -> Q:
    """Return a filter for rows whose `search_text` holds every word of the query. `through` leads to a related row."""
    words = searchable(query[:300]).split()[:_SEARCH_WORDS]
    return Q(*((f"{through}search_text__contains", word) for word in words))


def file_name(stem: str, extension: str) -> str:
    """Return a file name that is safe in a header, in an archive and on Windows."""
    safe = re.sub(r"[^\w.()-]+", "_", stem)[:100].strip("._-")
    return f"{safe or 'zatvor'}.{extension}"


def safe_upload_name(name: str) -> str:
    stem, dot, extension = name.rpartition(".")
    if dot and re.fullmatch("[A-Za-z0-9]{1,8}", extension):
        return file_name(stem, extension)
    return file_name(name, "bin")
