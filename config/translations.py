"""Extract messages from the source and keep the Russian catalogue in step. Needs the `dev` extra."""

import ast
import io
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, mofile, pofile
from babel.messages.extract import extract
from django.conf import settings
from django.utils.translation import templatize

SOURCE_FOLDERS = ("config", "calculations", "materials", "projects", "templates")
# Function name -> the roles of its leading arguments.
MARKERS = {
    **dict.fromkeys(("Text", "_", "gettext", "gettext_lazy", "gettext_noop"), ("id",)),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), ("id", "plural")),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "id")),
}

Message = tuple[str | tuple[str, ...], str | None]


def po_path() -> Path:
    return settings.BASE_DIR / "locale" / "ru" / "LC_MESSAGES" / "django.po"


def stored() -> Catalog:
    with po_path().open("rb") as file:
        return pofile.read_po(file, locale="ru")


def messages() -> list[Message]:
    """Return the id and context of every message in the source."""
    found: dict[Message, None] = {}
    for folder in SOURCE_FOLDERS:
        for path in sorted((settings.BASE_DIR / folder).rglob("*")):
            if path.suffix in (".py", ".html"):
                read = _in_python if path.suffix == ".py" else _in_template
                found.update(dict.fromkeys(read(path.read_text(encoding="utf-8"))))
    return list(found)


def _in_python(source: str) -> Iterator[Message]:
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        roles = MARKERS.get(getattr(call.func, "id", None) or getattr(call.func, "attr", ""), ())
        parts = {
            role: str(arg.value) for role, arg in zip(roles, call.args, strict=False) if isinstance(arg, ast.Constant)
        }
        if parts.get("id"):
            yield (parts["id"], parts["plural"]) if "plural" in parts else parts["id"], parts.get("context")


def _in_template(source: str) -> Iterator[Message]:
    code = "\n".join(line.strip() for line in templatize(source).splitlines())
    for _line, message, _comments, context in extract("python", io.BytesIO(code.encode())):
        yield message, context


def updated() -> Catalog:
    """Return a catalogue of the source's messages, with the translations that exist so far."""
    old = stored()
    new = Catalog(locale="ru", project="Zatvor", version="", header_comment="", fuzzy=False)
    new.creation_date = new.revision_date = old.creation_date
    new.last_translator = new.language_team = new.msgid_bugs_address = ""
    for message, context in messages():
        known = old.get(message, context)
        new.add(message, known.string if known else None, context=context).flags.clear()
    return new


def untranslated(catalog: Catalog) -> list[Message]:
    return [
        (tuple(m.id) if m.pluralizable else str(m.id), m.context)
        for m in catalog
        if m.id and not (m.string and all(m.string))
    ]


def write(catalog: Catalog) -> None:
    path = po_path()
    with path.open("wb") as file:
        pofile.write_po(file, catalog, width=120, no_location=True, sort_output=True)
    with path.with_suffix(".mo").open("wb") as file:
        mofile.write_mo(file, catalog)
