"""Template tags of the project pages and of the workbench's save bar."""

from typing import Any

from django import template

from projects import access
from projects.access import UserRequest
from projects.forms import SaveNewForm
from projects.models import Revision
from projects.views.responses import whole_number

register = template.Library()


@register.inclusion_tag("projects/_verdict.html", takes_context=True)
def verdict_of(context: template.Context, revision: Revision, brief: bool = False) -> dict[str, Any]:
    """Show a revision's verdict as it stands today. A `brief` one keeps its reservations and reasons in a tooltip."""
    finding = context["today"][revision.pk].finding
    return {"revision": revision, "judgement": revision.judgement, "finding": finding, "brief": brief}


@register.inclusion_tag("projects/_status.html", takes_context=True)
def status_of(context: template.Context, revision: Revision) -> dict[str, Any]:
    """Show how far a revision's review has got, and whether a key that signed it is revoked."""
    return {"revision": revision, "state": context["today"][revision.pk]}


@register.inclusion_tag("projects/_issued_number.html", takes_context=True)
def issued_number_of(context: template.Context, revision: Revision) -> dict[str, Any]:
    """Give the number on a revision's signed PDF, if the calculation has another now."""
    return {"state": context["today"][revision.pk]}


@register.simple_tag
def new_save_form(request: UserRequest) -> SaveNewForm:
    """Return the save bar's form as it was posted. A new one offers `?project=`, or the project last worked in."""
    initial: dict[str, object] = {name: request.POST.get(f"save-{name}") for name in SaveNewForm.base_fields}
    if initial["project"] is None:
        last = access.writable_projects(request.user).values_list("pk", flat=True)
        initial["project"] = whole_number(request.GET.get("project")) or last.first()
    return SaveNewForm(request.user, initial=initial)
