"""The kind of test that a heading states, as «Пневмоиспытание» does above «Пробное давление»."""

import re

from django.utils.translation import gettext as _

from config.lib import tabular
from config.lib.tabular.cells import Unreadable, text_of
from projects.batch.columns import TEST_DETAILS, TEST_PRESSURE

_KIND, _TEMPERATURE = TEST_DETAILS
_PNEUMATIC = re.compile(r"пневм|pneum|воздух|азот|\bгаз|\b(air|gas|nitrogen)\b", re.IGNORECASE)
_HYDRAULIC = re.compile(r"гидр|hydr", re.IGNORECASE)


def take_kind_from_headings(table: tabular.Table, schema: tabular.Schema) -> None:
    """Make the table's tests pneumatic if their headings say so, as a column of kinds would."""
    pressure = table.columns.get(TEST_PRESSURE.key)
    said = " ".join(table.columns[one.key].text for one in (TEST_PRESSURE, _TEMPERATURE) if one.key in table.columns)
    if not (pressure and _PNEUMATIC.search(said)):
        return
    if _HYDRAULIC.search(said):
        if _KIND.key not in table.columns and not pressure.is_chosen:
            pressure.fault = _("The heading names two kinds of test. Add the column “Kind of test”.")
        return
    table.columns.setdefault(_KIND.key, tabular.Heading(pressure.index, "", field=schema.fields[_KIND.key]))
    for row in table.rows:
        cell = row.cells.get(_KIND.key, "")
        if cell == "" and row.cells[TEST_PRESSURE.key] != "":
            row.cells[_KIND.key] = str(_KIND.shown("pneumatic_test"))
        elif _HYDRAULIC.search(text_of(cell)):
            row.cells[_KIND.key] = Unreadable(_("The heading of the test says that it is pneumatic."))
        else:
            row.cells[_KIND.key] = cell
