"""One page of a run's rows, filtered and sorted as the address says."""

from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.db.models import F, Q
from django.db.models.fields.json import KT
from django.http import QueryDict
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from calculations.engine.quantity import CELSIUS, MPA
from calculations.engine.text import Joined
from projects.batch.columns import FLANGE, TITLE
from projects.batch.models import Run, Verdict
from projects.batch.result_headings import RESERVED_COUNT

PAGE_SIZE = 200
RESERVED, WARNED = "reserved", "warned"

_HEADINGS = {
    "line": _("Row no."),
    "title": TITLE.title,
    "designation": FLANGE.title,
    "pressure": Joined(", ", "p", MPA),
    "temperature": Joined(", ", "t", CELSIUS),
    "verdict": _("Verdict"),
    "utilisation": _("Utilisation"),
    "governing": _("Governing check"),
}
_FILTERS = {
    "": Q(),
    **{verdict.value: Q(verdict=verdict) for verdict in Verdict},
    RESERVED: Q(verdict=Verdict.PASS, reservations__0__isnull=False),
    WARNED: Q(warnings__0__isnull=False),
}


class Header(NamedTuple):
    """`order` is its `aria-sort`, and `next_sort` what a click on it asks for."""

    key: str
    title: Any
    order: str
    next_sort: str


class Table:
    def __init__(self, run: Run, query: QueryDict) -> None:
        self.run = run
        self.show = query.get("show", "") if query.get("show") in _FILTERS else ""
        sort = query.get("sort", "")
        self.sort = sort if sort.removeprefix("-") in _HEADINGS else "line"
        rows = run.rows.filter(_FILTERS[self.show]).defer("case_json").order_by(self._ordering(), "line")
        self.page = Paginator(rows, PAGE_SIZE).get_page(query.get("page"))
        self.page_numbers = list(self.page.paginator.get_elided_page_range(self.page.number))
        self.calculated = run.counts[Verdict.PASS] + run.counts[Verdict.FAIL]

    @property
    def filters(self) -> list[tuple[str, Any, int]]:
        """The value of `show`, its name and its number of rows."""
        counts = self.run.counts
        passing, *others = ((verdict.value, verdict.label, counts[verdict]) for verdict in Verdict)
        return [
            ("", _("all joints"), sum(counts.values())),
            passing,
            (RESERVED, RESERVED_COUNT, self.run.reserved),
            *others,
            (WARNED, _("with warnings"), self.run.rows.filter(_FILTERS[WARNED]).count()),
        ]

    @property
    def headers(self) -> list[Header]:
        headers = []
        for key, title in _HEADINGS.items():
            order = {key: "ascending", f"-{key}": "descending"}.get(self.sort, "")
            # The most loaded joints are the ones that people look for.
            descending_next = order == "ascending" or (key == "utilisation" and not order)
            headers.append(Header(key, title, order, f"-{key}" if descending_next else key))
        return headers

    def _ordering(self) -> Any:
        key = self.sort.removeprefix("-")
        column = KT(f"governing__{get_language()}") if key == "governing" else F(key)
        return column.desc(nulls_last=True) if self.sort.startswith("-") else column.asc(nulls_last=True)
