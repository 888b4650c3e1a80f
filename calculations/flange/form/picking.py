"""The picker of catalogue flanges at the top of a joint's form."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from calculations.case.paths import changed, value_at
from calculations.engine.quantity import MM
from calculations.engine.refusal import Notice, RefusalError, refusal
from calculations.engine.text import FixedText, Text
from calculations.flange import catalogue
from calculations.flange.form.proposals import cover_from_flange
from calculations.flange.proposed_gasket import without_stale_material
from calculations.flange.titles import altered_title
from calculations.forms.editor import Editor
from calculations.forms.numbers import read_number, write_number
from calculations.forms.plain import CATALOGUE_QUERY as QUERY
from materials import lookup
from materials.designation import parse_designation
from materials.flange_search import Found, search_flanges
from materials.inline import CatalogueFlange

# The sizes that some catalogue flanges need besides their designation. Each name is also that of its input.
PIPE, RING_WIDTH = "pipe", "ring_width"
SIZE_TITLES = {PIPE: Text("Pipe: schedule, or outer diameter × wall"), RING_WIDTH: Text("Width of the ring")}


class Picker:
    """`found` holds the flanges to choose from when a query names no single one."""

    def __init__(self, editor: Editor, post: Mapping[str, Any], library: lookup.Library) -> None:
        self.editor, self.post, self.library = editor, post, library
        # A live update asks for the same row several times.
        self._find = cache(library.flange)
        self.query: str = post.get(QUERY, "")
        self.found = Found([])
        self.errors: dict[str, str] = {}

    def pick(self, designation: str) -> None:
        """Fill the form from the chosen flange, or from the typed query if none is chosen."""
        query = designation or self.query
        found = search_flanges(query, self.library)
        if len(found.options) == 1 and not found.question:
            self._take(found.options[0].name, query)
        elif found.options:
            self.found = found
        else:
            self.errors[QUERY] = found.question or _("No catalogue has such a flange.")

    def _take(self, designation: str, query: str) -> None:
        """Fill the form from another flange, with a gasket that suits it and the pipe that the query names."""
        pipe = ""
        for text in (self.query, query):
            with suppress(ValueError):
                pipe = parse_designation(text).pipe or pipe
        case = without_stale_material(self.editor.data, self._row(), self._find(designation), self.library)
        try:
            self._fill(case, designation, pipe=pipe)
        except RefusalError as error:
            self.errors[QUERY] = str(error.errors[0].message)
        else:
            self.query = ""

    def fit(self) -> None:
        """Fill the form again, for the pipe or the ring that was typed."""
        try:
            if row := self._row():
                self._fill(self.editor.data, row.named, pipe=self.post.get(PIPE, ""), ring_width=self._ring_width())
        except RefusalError as error:
            self.errors |= {notice.field: str(notice.message) for notice in error.errors}

    @property
    def sizes(self) -> list[tuple[str, Text, str]]:
        """The name, title and text of each further size that the chosen flange needs."""
        row, data = self._row(), self.editor.data
        texts = {}
        if row and row.needs_pipe:
            texts[PIPE] = catalogue.pipe_of(data, self.library)
        if row and row.ring_diameter:
            outer, inner = (value_at(data, f"gasket.{side}_diameter") for side in ("outer", "inner"))
            has_ring = isinstance(outer, int | float) and isinstance(inner, int | float)
            texts[RING_WIDTH] = write_number(round((outer - inner) / 2, 6)) if has_ring else ""
        # A text that was refused, or that has no effect yet, must not be lost.
        typed = {name: self.post.get(name, "") for name in texts if self.errors or not texts[name]}
        return [(name, SIZE_TITLES[name], typed.get(name, text)) for name, text in texts.items()]

    def with_gaps(self, errors: Iterable[Notice]) -> tuple[Notice, ...]:
        """Return the errors, with those about a size that the catalogue lacks first and in its own words."""
        gaps = catalogue.gaps(self.editor.data, self.library)
        asked = {gap.field for gap in gaps}
        return (*gaps, *(error for error in errors if error.field not in asked))

    def messages(self) -> dict[str, dict[str, str]]:
        """Return what is said under the picker's inputs."""
        return {QUERY: self._standing()} | {
            name: {"level": "error", "text": text} for name, text in self.errors.items()
        }

    def retitle(self) -> None:
        """Keep a title that only names the flange true to it. Any other title is the user's own, and stays."""
        typed, row = self.editor.data.get("title"), self._row()
        if row and typed in self._proposed_titles():
            is_changed = any(is_changed for _n, _row, is_changed in self._designated())
            title = altered_title(row).into(settings.LANGUAGE_CODE) if is_changed else row.named
            if title != typed:
                self.editor.type_in("title", title)

    def _standing(self) -> dict[str, str]:
        """Return the line under the picker, which says whether each flange still is a standard one."""
        flanges = list(self._designated())
        lines = dict.fromkeys(
            _("Flange %(n)s has been changed, and is no longer standard.") % {"n": n}
            if is_changed
            else f"✓ {row.named}"
            for n, row, is_changed in flanges
        )
        level = "warning" if any(is_changed for _n, _row, is_changed in flanges) else "standard"
        return {"level": level, "text": "\n".join(lines)}

    def _designated(self) -> Iterator[tuple[int, CatalogueFlange, bool]]:
        """Yield the number and the row of each flange that has a designation, and whether it has been changed."""
        data = self.editor.data
        for index, flange in enumerate(data["flanges"]):
            if row := self._row(index):
                awaits_pipe = row.needs_pipe and "inner_diameter" not in flange
                yield index + 1, row, not awaits_pipe and bool(row.differing(flange, data["bolts"]))

    def _proposed_titles(self) -> list[str]:
        row = self._row()
        return [row.named, altered_title(row).into(settings.LANGUAGE_CODE)] if row else []

    def _fill(self, old: Mapping[str, Any], designation: str, **sizes: Any) -> None:
        # What the cover took from the former flange is taken anew.
        taken = cover_from_flange(old) if "cover" in old else {}
        stale = {path: None for path, value in taken.items() if value_at(old, path) == value}
        data = catalogue.fill(changed(old, stale), designation, self.library, **sizes)
        if data.get("title", "") in ("", *self._proposed_titles()):
            data["title"] = data["flanges"][0]["designation"]
        self.editor.become(data)
        self.editor.fill_in(["cover"])

    def _ring_width(self) -> float | None:
        text = self.post.get(RING_WIDTH, "").strip()
        try:
            return read_number(text, MM).value if text else None
        except ValueError as error:
            raise refusal(RING_WIDTH, FixedText(str(error))) from None

    def _row(self, index: int = 0) -> CatalogueFlange | None:
        if designation := value_at(self.editor.data, f"flanges.{index}.designation"):
            with suppress(lookup.NotFoundError):
                return self._find(designation)
        return None
