"""The form words a refusal without the names that only a case file has."""

import re

import pytest
from django.urls import reverse

from calculations import services
from calculations.case.paths import changed
from calculations.kinds import all_kinds
from calculations.workbench import Workbench, form_data

INTERNAL_NAME = re.compile(r"[a-z]{2}_[a-z]|\b[a-z]+\.[a-z0-9]+\b")
FIRST_EXAMPLES = {
    method.key: (kind, next(iter(method.examples)))
    for kind in all_kinds()
    for method in kind.methods
    if method.examples
}


def damages(part, path=""):
    """Each field of a case in turn is removed, and is given a wrong value."""
    for name, value in part.items() if isinstance(part, dict) else enumerate(part):
        if not path and name in ("format", "kind"):
            continue
        if isinstance(name, str):
            yield {f"{path}{name}": None}
        if not isinstance(value, dict | list):
            yield {f"{path}{name}": "?" if isinstance(value, str) else -1e6}
        elif name != "provenance" and not str(next(iter(value), "")).lstrip("-")[:1].isdecimal():
            yield from damages(value, f"{path}{name}.")


@pytest.mark.parametrize("code", FIRST_EXAMPLES)
def test_no_refusal_shows_an_internal_name(rf, library, code):
    kind, name = FIRST_EXAMPLES[code]
    frozen = services.calculate(kind.example(name), record=False).resolved.as_data()
    said = set()
    for damage in damages(frozen):
        request = rf.post(reverse("calculations:live", args=[kind.name]), form_data(changed(frozen, damage)))
        workbench = Workbench.from_request(request, kind)
        said |= {f"{remark.title} {remark.message}" for remark in workbench.remarks if workbench.errors}
    assert len(said) > 10
    assert "\n".join(filter(INTERNAL_NAME.search, said)) == ""
