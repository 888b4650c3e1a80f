"""The administrator's page of codes: with which one new work starts, and what is confirmed of an unread edition."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.common.confirmations import Point
from calculations.common.method import Method
from calculations.kinds import all_kinds, starting_standard
from materials import lookup
from materials.inline.confirmations import Answer
from materials.models import Confirmation, ReferenceState, StartingCode

ANSWERS = {
    "open": (None, gettext_lazy("Not checked")),
    "right": (True, gettext_lazy("Confirmed")),
    "wrong": (False, gettext_lazy("The standard differs")),
}


class PointForm(forms.Form):
    """It carries what it showed, so that it changes only what its user changed, whoever answered meanwhile."""

    answer = forms.ChoiceField(
        choices=[(key, name) for key, (_value, name) in ANSWERS.items()],
        widget=forms.RadioSelect,
        show_hidden_initial=True,
    )
    remark = forms.RegexField(r"^[^\x00-\x1f\ufffe\uffff]*$", max_length=300, required=False, show_hidden_initial=True)

    def __init__(self, data: Any, method: Method[Any], point: Point, given: Answer | None) -> None:
        answer = "open" if given is None else "right" if given.is_right else "wrong"
        initial = {"answer": answer, "remark": given.remark if given else ""}
        super().__init__(data, initial=initial, prefix=f"{method.key}-{point.key}")
        self.method, self.point, self.given = method, point, given
        self.shown_answer = self.data.get(self["answer"].html_initial_name, answer)
        self.fields["remark"].widget.attrs["class"] = "form-control form-control-sm"

    def clean_remark(self) -> str:
        remark: str = self.cleaned_data["remark"].strip()
        if self.cleaned_data.get("answer") == "wrong" and not remark:
            raise forms.ValidationError(_("Say what the standard has instead. Every result will quote it."))
        return remark

    def save(self, person: str) -> None:
        is_right, remark = ANSWERS[self.cleaned_data["answer"]][0], self.cleaned_data["remark"]
        if self.has_changed():
            Confirmation.objects.create(
                standard=self.method.key, point=self.point.key, is_right=is_right, remark=remark, person=person
            )


class StartForm(forms.Form):
    """A field for each kind that has several codes. Like a point, it changes only what its user changed."""

    def __init__(self, data: Any, library: lookup.Library) -> None:
        super().__init__(data)
        for kind in (kind for kind in all_kinds() if len(kind.methods) > 1):
            self.fields[kind.name] = forms.ChoiceField(
                label=str(kind.title),
                choices=[(method.key, str(method.title)) for method in kind.methods],
                initial=starting_standard(kind.name, library),
                show_hidden_initial=True,
                help_text=_("For new calculations and line lists. Saved ones and case files keep their code."),
            )

    def save(self) -> None:
        for kind in self.changed_data:
            StartingCode.objects.update_or_create(kind=kind, defaults={"standard": self.cleaned_data[kind]})


def _point_forms(data: Any, library: lookup.Library) -> Iterator[PointForm]:
    for method in (method for kind in all_kinds() for method in kind.methods):
        for point in method.points:
            yield PointForm(data, method, point, library.confirmations(method.key).answers.get(point.key))


@permission_required("materials.change_confirmation", raise_exception=True)
def codes(request: HttpRequest) -> HttpResponse:
    data, library, user = request.POST or None, lookup.current(), request.user
    start, points = StartForm(data, library), list(_point_forms(data, library))
    if data and all([start.is_valid(), *(form.is_valid() for form in points)]):
        if start.has_changed() or any(form.has_changed() for form in points):
            with transaction.atomic():
                # A new version of the reference data is what has stored results rechecked.
                ReferenceState.touch()
                start.save()
                for form in points:
                    form.save(getattr(user, "get_full_name", str)() or user.get_username())
        messages.success(request, _("Saved. Stored results are rechecked with these answers."))
        return redirect(request.path)
    history = Confirmation.objects.order_by("-pk")[:100]
    places = {(form.method.key, form.point.key): form.point.place for form in points}
    past = [(row, places.get((row.standard, row.point), row.point)) for row in history]
    return render(request, "calculations/codes.html", {"start": start, "points": points, "history": past})
