"""The one reader and writer of tables.

A file is opened as sheets of cells (`containers`). `layout` finds the tables on them, `headings` and `columns` settle
what each column means, and `body` reads the rows.
"""

from config.lib.tabular.cells import CellError, TableError, clean_text, content_of
from config.lib.tabular.columns import Choices
from config.lib.tabular.containers import MAX_BYTES
from config.lib.tabular.fields import UNIT, Field, Notes, Schema
from config.lib.tabular.headings import Choice, Heading, plain_heading
from config.lib.tabular.reading import MAX_ROWS, SAMPLE_ROWS, Outline, Placements, Reading, read_tables
from config.lib.tabular.rows import Row, Table, unmistakable
from config.lib.tabular.writing import Book, write_csv, write_xlsx

# For a file input. The reader itself never looks at a file's name.
EXTENSIONS = ".xlsx,.xlsm,.xls,.ods,.fods,.csv,.tsv,.txt,.xml,.htm,.html"

__all__ = [
    "EXTENSIONS",
    "MAX_BYTES",
    "MAX_ROWS",
    "SAMPLE_ROWS",
    "UNIT",
    "Book",
    "CellError",
    "Choice",
    "Choices",
    "Field",
    "Heading",
    "Notes",
    "Outline",
    "Placements",
    "Reading",
    "Row",
    "Schema",
    "Table",
    "TableError",
    "clean_text",
    "content_of",
    "plain_heading",
    "read_tables",
    "unmistakable",
    "write_csv",
    "write_xlsx",
]
