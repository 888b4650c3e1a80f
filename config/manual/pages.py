"""Read and render the manual's pages."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import PurePosixPath

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.token import Token

from config.manual.fields import fields_on

DOCS = settings.ASSETS_DIR / "docs"
# The order of the table of contents. A page that is not named here comes last.
_ORDER = (
    "first-steps",
    "workbench",
    "verdicts",
    "flanges",
    "edition-2017",
    "covers",
    "fatigue",
    "pipe-flanges",
    "ratings",
    "codes",
    "leak-rate",
    "simulation",
    "seals",
    "valves",
    "design",
    "tightening",
    "line-lists",
    "projects",
    "review",
    "reports",
    "reference-tables",
    "windows",
    "network",
    "backup",
)
_WRITTEN = set.intersection(
    *({path.stem for path in (DOCS / "manual" / language).glob("*.md")} for language, _name in settings.LANGUAGES)
)
NAMES = (*(name for name in _ORDER if name in _WRITTEN), *sorted(_WRITTEN.difference(_ORDER)))

# A line above a heading gives it an anchor that is the same in both languages.
_ANCHOR = re.compile(r'<a id="([\w-]+)"></a>\s*')
_MARKDOWN = MarkdownIt("commonmark").enable("table")


@dataclass(frozen=True)
class Section:
    """`text` is without markup, for searching."""

    anchor: str
    level: int
    title: str
    text: str


@dataclass(frozen=True)
class Page:
    name: str
    html: SafeString
    sections: tuple[Section, ...]
    # The rows of its table of fields, titled by their labels.
    fields: tuple[Section, ...] = ()

    @property
    def title(self) -> str:
        return self.sections[0].title


def pages(language: str) -> list[Page]:
    return [page(name, language) for name in NAMES]


@cache
def page(name: str, language: str) -> Page:
    tokens = _MARKDOWN.parse((DOCS / "manual" / language / f"{name}.md").read_text(encoding="utf-8"))
    sections: list[tuple[str, int, list[str]]] = []
    anchor = ""
    for token in tokens:
        if token.type == "heading_open":
            anchor = anchor or f"section-{len(sections)}"
            token.attrSet("id", anchor)
            sections.append((anchor, int(token.tag[1:]), []))
            anchor = ""
        elif found := _ANCHOR.fullmatch(token.content):
            anchor, token.children = found[1], []
        elif token.type in ("inline", "fence"):
            sections[-1][2].append(_text(token))
            for child in token.children or ():
                _point_at_program(child)
    html = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}).replace("<p></p>\n", "")
    found_sections = [Section(anchor, level, texts[0], " ".join(texts[1:])) for anchor, level, texts in sections]
    if fields := fields_on(name, language, NAMES):
        with translation.override(language):
            title = translation.gettext("Fields of the form")
        html += render_to_string("manual/_fields.html", {"title": title, "fields": fields})
        found_sections.append(Section("fields", 2, title, ""))
    rows = (Section(anchor, 3, field.label, f"{field.part}. {field.hint}") for anchor, field in fields)
    # The Markdown ships with the program, so its HTML is trusted.
    return Page(name, mark_safe(html), tuple(found_sections), tuple(rows))


def _text(token: Token) -> str:
    if token.children is None:
        return token.content
    words = (child for child in token.children if child.type in ("text", "code_inline", "softbreak"))
    return "".join(child.content or " " for child in words)


def _point_at_program(token: Token) -> None:
    """Turn a link between files into one between routes."""
    attribute = {"link_open": "href", "image": "src"}.get(token.type)
    target = str(token.attrGet(attribute)) if attribute else ""
    path, mark, anchor = target.partition("#")
    if not attribute or not path or ":" in path:
        return
    if path.startswith("../../"):
        token.attrSet(attribute, reverse("manual:file", args=[path.removeprefix("../../")]))
    else:
        token.attrSet(attribute, reverse("manual:page", args=[PurePosixPath(path).stem]) + mark + anchor)
