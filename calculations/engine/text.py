"""Text that is put into a language only when it is shown."""

from collections.abc import Mapping
from functools import lru_cache

from django.utils import translation

from calculations.engine.numbers import format_number

LANGUAGES = ("ru", "en")


class Text:
    """A message id with `{name}` parameters; `str()` gives it in the active language.

    Float parameters are formatted for that language; a user's text goes in as a parameter, never as the id.
    """

    __slots__ = ("message", "parameters")

    def __init__(self, message: str, /, **parameters: object) -> None:
        self.message = message
        self.parameters = parameters

    def __str__(self) -> str:
        return self._worded(translation.get_language())

    def _worded(self, language: str | None) -> str:
        """`language` is the active one. It is passed down because asking Django for it is slow."""
        template = _translated(self.message, language)
        if not self.parameters:
            return template
        return template.format_map({name: _parameter(value, language) for name, value in self.parameters.items()})

    def __repr__(self) -> str:
        return f"Text({self.message!r}, {self.parameters!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.message, self.parameters) == (other.message, other.parameters)

    def __hash__(self) -> int:
        return hash(self.message)

    def into(self, language: str) -> str:
        with translation.override(language):
            return str(self)


class FixedText(Text):
    """Text that is already worded: read from a stored result, or typed by a user."""

    __slots__ = ()

    def __init__(self, wording: str | Mapping[str, str]) -> None:
        versions = dict.fromkeys(LANGUAGES, wording) if isinstance(wording, str) else wording
        super().__init__(versions["en"], **versions)

    def _worded(self, language: str | None) -> str:
        return str(self.parameters.get(language or "en", self.message))


class Joined(Text):
    """Several texts with a separator between them."""

    __slots__ = ()

    def __init__(self, separator: str, *parts: Text | str | float) -> None:
        super().__init__(separator, **{str(index): part for index, part in enumerate(parts)})

    def _worded(self, language: str | None) -> str:
        return self.message.join([_parameter(part, language) for part in self.parameters.values()])


@lru_cache(maxsize=10_000)
def _translated(message: str, language: str | None) -> str:
    return translation.gettext(message)


def _parameter(value: object, language: str | None) -> str:
    if isinstance(value, Text):
        return value._worded(language)
    return format_number(value, 6) if isinstance(value, float) else str(value)
