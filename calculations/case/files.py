"""Read and write case files."""

import codecs
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from calculations.case.validation import printable
from calculations.engine.refusal import refusal
from calculations.engine.text import Text

MAX_BYTES = 1024 * 1024
MAX_DEPTH = 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_case(content: bytes | str) -> dict[str, Any]:
    """The JSON object of a case file, as Windows editors save it too. Raises RefusalError."""
    if len(content) > MAX_BYTES:
        raise refusal("", Text("The case file is larger than {limit} MB.", limit=MAX_BYTES >> 20))
    too_deep = Text("The case is nested deeper than {limit} levels.", limit=MAX_DEPTH)
    try:
        text = content if isinstance(content, str) else _decode(content)
        data = json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise refusal(
            "", Text("Not valid JSON at line {line}, column {column}.", line=error.lineno, column=error.colno)
        ) from None
    except RecursionError:
        raise refusal("", too_deep) from None
    except ValueError:
        raise refusal("", Text("The file is not a JSON text in UTF-8, UTF-16 or Windows-1251.")) from None
    if not isinstance(data, dict):
        raise refusal("", Text("A case must be a JSON object."))
    if text.count("{") + text.count("[") > MAX_DEPTH and _deeper_than(data, MAX_DEPTH):
        raise refusal("", too_deep)
    return data


def read_case_file(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise refusal(
            "", Text("Cannot read {path}: {reason}.", path=printable(path, 300), reason=error.strerror)
        ) from None
    return read_case(content)


def write_case(data: Mapping[str, Any]) -> bytes:
    return (json.dumps(data, ensure_ascii=False, indent=1) + "\n").encode()


def _decode(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    if b"\0" in content[:4]:
        return content.decode(json.detect_encoding(content))
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # What Russian Windows calls ANSI. A wrong guess can spoil only names, and an unknown name is refused.
        return content.decode("cp1251")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise refusal(printable(name), Text("The field “{name}” is given twice.", name=printable(name)))
        found[name] = value
    return found


def _deeper_than(data: Any, depth: int) -> bool:
    children = data.values() if isinstance(data, dict) else data
    return depth == 0 or any(_deeper_than(child, depth - 1) for child in children if isinstance(child, dict | list))
