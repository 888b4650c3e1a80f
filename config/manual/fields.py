"""The table of a form's fields that ends a page of the manual. It is made from the forms, so it cannot fall behind."""

from functools import cache

from django.utils import translation

from calculations.forms.reference import DescribedField, described_fields


def fields_on(page: str, language: str, pages: tuple[str, ...]) -> list[tuple[str, DescribedField]]:
    """Return the fields that a page describes, part by part, each with its anchor."""
    fields = [field for field in _described(language, pages) if field.page == page]
    parts = [field.part for field in fields]
    paths = [field.path for field in fields]
    # Types of a part may give one path different meanings.
    anchors = (f"field-{path}-{paths[:n].count(path)}".removesuffix("-0") for n, path in enumerate(paths))
    return sorted(zip(anchors, fields, strict=True), key=lambda pair: parts.index(pair[1].part))


@cache
def _described(language: str, pages: tuple[str, ...]) -> tuple[DescribedField, ...]:
    with translation.override(language):
        return tuple(dict.fromkeys(described_fields(pages)))
