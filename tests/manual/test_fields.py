"""Every field of every form is explained, in the form and in the manual."""

import pytest
from django.utils import translation

from calculations.engine.quantity import MM
from calculations.forms.editor import Editor
from calculations.forms.entries import READINGS, all_fields
from calculations.forms.plain import PlainForm
from calculations.forms.reference import described_fields
from calculations.kinds import KIND_NAMES, all_kinds
from config.manual import pages
from config.manual.search import search

pytestmark = pytest.mark.django_db


def test_every_field_has_a_hint():
    assert [field.path for field in described_fields(pages.NAMES) if not field.hint] == []


@pytest.mark.parametrize("kind", all_kinds(), ids=KIND_NAMES)
def test_every_size_says_where_it_is_measured(kind):
    sizes = [(path, part) for path, part, spec in all_fields(kind.model) if spec.quantity and spec.quantity.unit == MM]
    assert sizes
    assert [size for size in sizes if not PlainForm.of_kind(kind).explanation(*size)] == []


def labels_in_forms():
    """Those of every example, under every code of its kind."""
    for kind in all_kinds():
        for name in kind.examples:
            for method in kind.methods:
                inputs = Editor.of(kind, {**kind.example(name), "standard": method.key}).root.inputs()
                yield from (str(each.spec.title) for each in inputs if not each.path.startswith(READINGS))


@pytest.mark.parametrize("language", ["ru", "en"])
def test_every_label_finds_its_page(language):
    with translation.override(language):
        fields = {(field.label, field.page) for field in described_fields(pages.NAMES)}
        assert set(labels_in_forms()) <= {label for label, _page in fields}
    for label, name in fields:
        hit = next(hit for hit in search(label, language)[:8] if (hit.page.name, hit.section.title) == (name, label))
        assert f'id="{hit.section.anchor}"' in hit.page.html


@pytest.mark.parametrize(
    ("label", "page"),
    [
        ("Radius of the crown", "covers"),
        ("Heating rate", "seals"),
        ("Valve service", "valves"),
        ("Fasteners", "flanges"),
    ],
)
def test_a_field_stands_on_the_page_of_its_subject(label, page):
    assert search(label, "en")[0].page.name == page
