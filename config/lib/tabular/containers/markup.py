"""Zip archives and XML, read as streams and within a budget."""

import codecs
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from typing import Any
from urllib.parse import unquote

from lxml import etree

from config.lib.tabular.cells import Run
from config.lib.tabular.sheets import Budget, swollen

CHUNK = 2**16
MAX_PARTS = 5000
# No row, style or string comes near this.
MAX_TAGS_IN_ELEMENT = 200_000
# XML forbids control characters and a bare &, but programs that export a database write them.
_CONTROLS = bytes(code for code in range(1, 32) if chr(code) not in "\t\n\r")
_AS_SPACES = bytes.maketrans(_CONTROLS, b" " * len(_CONTROLS))
_CONTROL_REFERENCE = re.compile(rb"&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2[0-9]|3[01]));", re.IGNORECASE)
_BARE_AMPERSAND = re.compile(rb"&(?![#\w]*(?:;|\Z))")
# These faults of XML lose no cell. Any other may.
_HARMLESS = ("NS_ERR_UNDEFINED_NAMESPACE", "ERR_DOCUMENT_END")

# An element of lxml, which has no type annotations.
Element = Any


class Archive:
    """Finds a part whatever the case and the slashes of its name, as spreadsheets do."""

    def __init__(self, content: bytes, budget: Budget) -> None:
        self.budget, self._zip = budget, zipfile.ZipFile(io.BytesIO(content))
        if len(self._zip.infolist()) > MAX_PARTS:
            raise swollen()
        self._parts = {_spelling(part.filename): part for part in self._zip.infolist()}

    def __contains__(self, name: str) -> bool:
        return _spelling(name) in self._parts

    def chunks(self, name: str) -> Iterator[bytes]:
        """Yield nothing if there is no such part."""
        if part := self._parts.get(_spelling(name)):
            # zipfile never unpacks more than the size that the archive declares.
            self.budget.spend("bytes", part.file_size)
            with self._zip.open(part) as stream:
                yield from iter(lambda: stream.read(CHUNK), b"")


def _spelling(name: str) -> str:
    return unquote(name).replace("\\", "/").removeprefix("./").lstrip("/").lower()


def in_chunks(content: bytes) -> Iterator[bytes]:
    return (content[start : start + CHUNK] for start in range(0, len(content), CHUNK))


def elements(
    chunks: Iterable[bytes], names: str, budget: Budget, *, html: bool = False, weight: int = 1
) -> Iterator[tuple[str, Element]]:
    """Yield the elements with these names, in any namespace, as each ends. All that came before is then forgotten.

    `weight` is above 1 for a part in which nearly every tag is yielded, which takes longer than reading a cell.
    """
    waiting = []
    for chunk in chunks:
        budget.spend("tags", weight * chunk.count(b"<") + len(chunk) // 100)
        waiting.append(chunk)
    options = {"tag": [f"{{*}}{name}" for name in names.split()], "remove_comments": True, "remove_pis": True}
    if html:
        parser = etree.HTMLPullParser(encoding="utf-8", **options)
    else:
        parser = etree.XMLPullParser(resolve_entities=False, recover=True, **options)
    is_utf_8 = waiting and b"\0" not in waiting[0][:4]
    if is_utf_8 and not html:
        waiting[0] = waiting[0].removeprefix(codecs.BOM_UTF8).lstrip()
        for index, chunk in enumerate(waiting):
            waiting[index] = _BARE_AMPERSAND.sub(b"&amp;", _CONTROL_REFERENCE.sub(b" ", chunk.translate(_AS_SPACES)))
    waiting.reverse()
    held, is_last = 0, not waiting
    while not is_last:
        held += waiting[-1].count(b"<")
        if held > MAX_TAGS_IN_ELEMENT:
            raise swollen()
        parser.feed(waiting.pop())
        if is_last := not waiting:
            parser.close()
        if not html and (
            faults := [one for one in parser.feed_error_log.filter_from_errors() if one.type_name not in _HARMLESS]
        ):
            raise ValueError(faults[0].message)
        for _event, element in parser.read_events():
            if held and not html and element.getroottree().docinfo.internalDTD is not None:
                raise ValueError("no spreadsheet declares entities")
            held = 0
            yield name_of(element), element
            element.clear(keep_tail=True)
            while (parent := element.getparent()) is not None:
                while element.getprevious() is not None:
                    del parent[0]
                element = parent


def name_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """Return the attributes by their names without a namespace; none for no element."""
    return {} if element is None else {name.rpartition("}")[2]: value for name, value in element.items()}


def is_on(value: str | None) -> bool:
    return value in ("1", "true", "on")


def runs_of(element: Element, restyle: Callable[[Element, Run], Run | None], style: Run) -> Iterator[Run]:
    """Yield the text of nested elements.

    `restyle` gives an element's style from that of its parent, with any text that the element stands for, or None
    to leave the element out.
    """
    if (own := restyle(element, style._replace(text=""))) is not None:
        yield own._replace(text=own.text + (element.text or ""))
        for child in element:
            yield from runs_of(child, restyle, own)
            yield own._replace(text=child.tail or "")
