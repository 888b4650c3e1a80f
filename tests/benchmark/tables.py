"""Reading spreadsheets."""

import csv
from functools import partial

from config.lib.numbers import bare_number
from config.lib.tabular import write_xlsx
from tests.benchmark.commands import write_list, zatvor
from tests.benchmark.figures import Figure, compared, medians, span


def workbook_list():
    text = write_list(10_000)
    rows = csv.reader(text.read_text(encoding="utf-8").splitlines(), delimiter=";")
    book = text.with_name("list.xlsx")
    book.write_bytes(write_xlsx([[bare_number(cell) or cell for cell in row] for row in rows], "List"))
    as_csv, as_xlsx = medians(
        2, *(partial(zatvor, "batch", path, "-o", text.with_name("results.xlsx")) for path in (text, book))
    )
    return [
        Figure(
            "Line list of 10,000 rows as XLSX",
            compared(as_xlsx, as_csv),
            f"the same rows as CSV: {span(as_csv)}",
            "1.3×",
            as_xlsx <= 1.3 * as_csv,
        )
    ]
