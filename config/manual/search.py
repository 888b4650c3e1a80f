"""Find the sections of the manual that hold all the words of a query."""

import re
from typing import NamedTuple

from config.manual.pages import Page, Section, pages

MAX_HITS = 20
MAX_WORDS = 10
EXCERPT = 240
EXACT_LABEL = 1000


class Hit(NamedTuple):
    page: Page
    section: Section
    excerpt: str


def search(query: str, language: str) -> list[Hit]:
    """Return the best hits first: a field with this very label, then words in a heading, then words in the text."""
    words = _words(query)
    stems = [_stem(word) for word in words[:MAX_WORDS]]
    scored = []
    for page in pages(language) if stems else ():
        for section in page.sections:
            heading, text = _folded(f"{page.title} {section.title} {section.anchor}"), _folded(section.text)
            if all(stem in heading or stem in text for stem in stems):
                score = sum(5 * heading.count(stem) + min(text.count(stem), 4) for stem in stems)
                first = min((text.index(stem) for stem in stems if stem in text), default=0)
                scored.append((score, Hit(page, section, _excerpt(section.text, first))))
        # A label that several parts share, such as "Material", is found once on a page.
        for field in {field.title: field for field in reversed(page.fields)}.values():
            if all(stem in _folded(field.title) for stem in stems):
                score = EXACT_LABEL if _words(field.title) == words else len(stems)
                scored.append((score, Hit(page, field, _excerpt(field.text, 0))))
    return [hit for _, hit in sorted(scored, key=lambda pair: -pair[0])[:MAX_HITS]]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", _folded(text))


def _folded(text: str) -> str:
    return text.lower().replace("ё", "е")


def _stem(word: str) -> str:
    """Cut off the ending, so that «прокладки» finds «прокладка» and "covers" finds "cover"."""
    return word[: max(4, len(word) - 2)] if word.isalpha() else word


def _excerpt(text: str, position: int) -> str:
    start = text.rfind(". ", 0, position) + 2 if ". " in text[:position] else 0
    start = start if position - start < EXCERPT / 2 else text.rfind(" ", 0, position) + 1
    return text[start:] if len(text) - start <= EXCERPT else text[start : start + EXCERPT].rpartition(" ")[0] + "…"
