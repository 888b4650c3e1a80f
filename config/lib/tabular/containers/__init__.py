"""Open a file of any kind as sheets of cells. The kind is told from the content, never from the name."""

import re
from collections.abc import Callable, Iterator

from django.utils.translation import gettext as _

from config.lib.tabular.cells import TableError
from config.lib.tabular.containers import delimited
from config.lib.tabular.sheets import MEGABYTE, Budget, Sheet

MAX_BYTES = 20 * MEGABYTE


def open_sheets(content: bytes, max_rows: int, score: Callable[[Sheet], object]) -> list[Sheet]:
    """Return the sheets; hidden ones have no rows. A text file is split at the delimiter with the best `score`."""
    if len(content) > MAX_BYTES:
        raise TableError(_("The file is larger than %(limit)s MB.") % {"limit": MAX_BYTES // MEGABYTE})
    if not content.strip():
        raise TableError(_("The file is empty."))
    budget = Budget(len(content), max_rows)
    try:
        sheets = list(_workbook(content, budget))
    except TableError:
        raise
    except Exception as error:  # a damaged workbook raises almost anything in zipfile, lxml or xlrd
        raise TableError(_("The workbook is damaged. Open it and save it again as XLSX.")) from error
    return sheets or [delimited.sheet(delimited.decode(content), budget, score)]


def _workbook(content: bytes, budget: Budget) -> Iterator[Sheet]:
    """Yield nothing for plain text. The parsers are imported late, so that a CSV file does not wait for them."""
    start = content[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    # Web servers put a blank line or a byte order mark before the workbooks that they export.
    if stray := re.match(rb"[\xef\xbb\xbf\s]{1,100}(?=PK\x03\x04|\xd0\xcf\x11\xe0)", content):
        content = content[stray.end() :]
    if content.startswith(b"PK\x03\x04"):
        from config.lib.tabular.containers import markup, ods, xlsx

        archive = markup.Archive(content, budget)
        if "content.xml" in archive:
            yield from ods.sheets([archive.chunks(part) for part in ("styles.xml", "content.xml")], budget)
        else:
            yield from xlsx.sheets(archive)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        from config.lib.tabular.containers import xls

        yield from xls.sheets(content, budget)
    elif start.startswith(b"<") and (
        root := re.search(rb"<(?:\w+:)?(workbook|document|html|table)[\s>]", start + b" ")
    ):
        from config.lib.tabular.containers import markup, ods, web_page, xml_2003

        if root[1] == b"workbook":
            yield from xml_2003.sheets(markup.in_chunks(content.lstrip()), budget)
        elif root[1] == b"document":
            yield from ods.sheets([markup.in_chunks(content)], budget)
        else:
            yield from web_page.sheets(delimited.decode(content), budget)
    elif re.match(rb"<(!doctype html|head|meta|style|body|div)", start):
        from config.lib.tabular.containers import web_page

        yield from web_page.sheets(delimited.decode(content), budget)
