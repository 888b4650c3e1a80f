"""Every input of every form, for the manual, which lists each on the page that describes it."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from calculations.case.schema import Spec
from calculations.engine.display import display_unit
from calculations.engine.text import Text
from calculations.forms.entries import all_fields
from calculations.forms.plain import PlainForm
from calculations.kinds import all_kinds
from calculations.kinds.base import Kind


class DescribedField(NamedTuple):
    """Its texts are in the language that was active. `part` is the title of the group that it stands in."""

    page: str
    path: str
    part: str
    label: str
    unit: str
    hint: str


def described_fields(pages: Collection[str]) -> Iterator[DescribedField]:
    """Yield the fields of all kinds, each for the most specific of `pages` that is about it."""
    for kind in all_kinds():
        form, fields = PlainForm.of_kind(kind), list(all_fields(kind.model))
        parts = {path: str(spec.title).replace("{n}", "").strip() for path, _, spec in fields if _is_part(spec)}
        for path, part_type, spec in (*fields, *((path, "", spec) for path, spec in form.extra_fields.items())):
            if _is_part(spec):
                continue
            titles = [title for part, title in parts.items() if path.startswith((f"{part}.", f"{part}:"))]
            yield DescribedField(
                page=next(page for page in _pages_about(kind, path) if page in pages),
                path=path,
                part=". ".join(titles) or str(Text("General data")),
                label=str(spec.title),
                unit=str(display_unit(spec.quantity.unit).name) if spec.quantity else "",
                hint=" ".join(str(text) for text in (form.explanation(path, part_type), spec.hint) if text),
            )


def _is_part(spec: Spec) -> bool:
    return spec.shape in ("part", "list")


def _pages_about(kind: Kind[Any], path: str) -> Iterator[str]:
    own = PlainForm.of_kind(kind).manual_pages
    yield from (page for part, page in own.items() if f"{path}.".startswith(f"{part}."))
    yield from (method.manual for method in kind.methods if method.uses(path))
    yield from (kind.methods[0].manual, "workbench")
