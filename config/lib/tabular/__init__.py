"""The one reader and writer of CSV and XLSX tables."""

from config.lib.tabular.cells import CellError, TableError, clean_text
from config.lib.tabular.reading import MAX_BYTES, MAX_ROWS, Row, Table, by_names, read_table
from config.lib.tabular.writing import write_csv, write_xlsx, xlsx_cell

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "CellError",
    "Row",
    "Table",
    "TableError",
    "by_names",
    "clean_text",
    "read_table",
    "write_csv",
    "write_xlsx",
    "xlsx_cell",
]
