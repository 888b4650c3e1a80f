"""CSV as spreadsheets save it, in any of their encodings and with any of their delimiters."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Generator
from contextlib import suppress
from functools import cache
from inspect import GEN_CLOSED, getgeneratorstate
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _

from config.lib.tabular.cells import FORMULA, Cell, TableError, text_cell
from config.lib.tabular.sheets import MAX_COLUMNS, SPARE_ROWS, Budget, Sheet, too_many_rows

MAX_LINE_LENGTH, MAX_LINES = 100_000, 2**21
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DELIMITER_LINE = re.compile(r'"?sep=([^\w\s"]|\t)"?[;,]*(?=[\r\n])', re.IGNORECASE)
_LINE_END = re.compile("[\r\n]")
_GARBLED = re.compile(r"\b[а-я][А-Я]{3,}|\d[а-я]\d+[а-я]\w* [А-Я]{4}|[a-z]{2}[а-я][a-z]")
# No other code page gives these by chance.
_USUAL_WORD = re.compile("гост|флан|давлен|температур|сталь|труба", re.IGNORECASE)
_SAMPLE, _SAMPLE_ROWS = 200_000, 200


def sheet(text: str, budget: Budget, score: Callable[[Sheet], Any]) -> Sheet:
    """Return the text split at the delimiter whose first rows get the best `score`."""
    text, delimiters = text.rstrip("\x1a"), ";\t,|"
    if declared := _DELIMITER_LINE.match(text):
        delimiters, text = declared[1], text[declared.end() :]
    delimiter = max(delimiters, key=lambda one: score(_sample(text, one)))
    # A spreadsheet that is formatted down to its last row saves a million empty lines.
    if end := _LINE_END.search(text, len(text.rstrip(f"{delimiter}\r\n"))):
        text = text[: end.end()]
    try:
        _count_rows(text, delimiter, budget)
        return _fill(Sheet(budget, delimiter=delimiter), text)
    except _QuoteError:
        # A ditto mark that was pasted or typed alone opens no quotation.
        edge = f"{re.escape(delimiter)}\r\n"
        return _fill(Sheet(budget, delimiter=delimiter), re.sub(f'(?<![^{edge}])"(?![^{edge}])', "〃", text))


def _sample(text: str, delimiter: str) -> Sheet:
    sample = Sheet(Budget(_SAMPLE, _SAMPLE), delimiter=delimiter)
    # Quotes look broken where the text is split at the wrong delimiter.
    with suppress(TableError):
        _fill(sample, text[:_SAMPLE], _SAMPLE_ROWS)
    return sample


def decode(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise TableError(
            _("Row %(row)s is not in the file's encoding, %(encoding)s. Save the file again as CSV UTF-8.")
            % {"row": line, "encoding": encoding.removesuffix("-sig").upper()}
        ) from None
    if "\0" in text.rstrip("\0"):
        message = _("Row %(row)s holds binary data. This is neither a CSV file nor a workbook.")
        raise TableError(message % {"row": text.count("\n", 0, text.index("\0")) + 1})
    return text


def _unmarked(content: bytes) -> str:
    sample = content[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 50 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    as_utf8 = content.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    # Mostly UTF-8 means a damaged or pasted-together file, which no code page would read correctly.
    if b"\0" in sample or len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) >= 2 * broken:
        return "utf-8"
    if not _reads_as_russian(sample.decode("cp1251", "replace")):
        from charset_normalizer import from_bytes

        guess = from_bytes(sample, cp_isolation=["cp866", "koi8_r", "mac_cyrillic", "cp1252"]).best()
        raise TableError(
            _("The encoding is neither UTF-8, UTF-16 nor Windows-1251 (perhaps %(guess)s). Save the file as CSV UTF-8.")
            % {"guess": guess.encoding if guess else "cp866"}
        )
    return "windows-1251"


def _reads_as_russian(text: str) -> bool:
    """Other code pages turn into stray symbols, into words like «уФБМШ», or into Cyrillic inside Latin words."""
    foreign = len(re.findall("[^\0-\x7f]", text))
    stray = len(re.findall("[^\0-\x7fА-яЁё\xa0°«»№–—·…“”„‘’±§µ]", text))
    garbled = 0 if _USUAL_WORD.search(text) else len(_GARBLED.findall(text))
    return stray + 5 * garbled <= foreign / 10


def _count_rows(text: str, delimiter: str, budget: Budget) -> None:
    """Refuse a file of too many rows, far sooner than reading them would."""
    # Reading the rows will say where the quotes are broken.
    with suppress(csv.Error):
        rows = filter(any, csv.reader(_bounded(text), delimiter=delimiter, skipinitialspace=True))
        budget.check_rows(sum(1 for _row in islice(rows, budget.max_rows + SPARE_ROWS + 1)))


def _fill(sheet: Sheet, text: str, limit: int | None = None) -> Sheet:
    # Rows are numbered as a spreadsheet shows them: a line break inside quotes starts no new row.
    number, source, delimiter, cleaned = 0, _bounded(text), sheet.delimiter, cache(_text)
    try:
        for number, cells in enumerate(csv.reader(source, delimiter=delimiter, skipinitialspace=True), 1):
            if not any(cells):
                continue
            # An open quote swallows the rows after it, to the next quote or to the end of the file.
            swallowed = any("\n" in cell and cell.count(delimiter) >= 2 * cell.count("\n") + 2 for cell in cells)
            if swallowed or getgeneratorstate(source) == GEN_CLOSED:
                raise _QuoteError(number)
            sheet.add(number, list(map(cleaned, cells[:MAX_COLUMNS])))
            if len(sheet.rows) == limit:
                break
    except csv.Error:
        raise _QuoteError(number + 1) from None
    return sheet


def _text(cell: str) -> Cell:
    """Return the text without the apostrophe that keeps exported text from becoming a formula."""
    return text_cell(cell[1:] if cell[:1] == "'" and FORMULA.match(cell) else cell)


class _QuoteError(TableError):
    def __init__(self, row: int) -> None:
        super().__init__(_("Row %(row)s opens a quotation mark that is not closed in that row.") % {"row": row})


def _bounded(text: str) -> Generator[str, None, None]:
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        if len(line) > MAX_LINE_LENGTH:
            raise TableError(_("Row %(row)s is too long for a table.") % {"row": number})
        if number > MAX_LINES:
            raise too_many_rows(MAX_LINES)
        yield line
