"""The page on which a case is entered and checked. Other apps show it through `Workbench`."""

import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any, TypeVar
from urllib.parse import quote

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import translation
from django.utils.http import content_disposition_header, url_has_allowed_host_and_scheme
from django.utils.text import slugify
from django.utils.translation import gettext as _

from calculations import services
from calculations.case.files import read_case, write_case
from calculations.case.paths import value_at
from calculations.engine.refusal import Notice, RefusalError
from calculations.forms.case_form import CaseForm
from calculations.forms.editor import Editor
from calculations.forms.entries import Entries
from calculations.forms.feedback import Remark, place
from calculations.forms.numbers import write_number
from calculations.forms.picking import SIZE_TITLES, Picker
from calculations.kinds import KIND_NAMES, get_kind, method_of
from calculations.kinds.base import Kind
from calculations.methods.method import Method
from materials import lookup

Response = TypeVar("Response", bound=HttpResponseBase)

PROPOSED = "proposed."
SAVED_DRAFT_COOKIE = "saved_draft"
# After one of these the user goes on typing, so empty inputs are not yet marked as errors.
EDITING_BUTTONS = ("add", "remove", "fill", "fit", "waive")


def find_kind(kind: Kind[Any] | str) -> Kind[Any]:
    if not isinstance(kind, str):
        return kind
    if kind not in KIND_NAMES:
        raise Http404
    return get_kind(kind)


def form_data(case: Mapping[str, Any]) -> dict[str, str]:
    """The fields that post a case to the workbench."""
    return {"kind": case["kind"], **Editor.of(get_kind(case["kind"]), case).entries}


class Workbench:
    """`data` is the case as entered; `outcome` is None while it has `errors`."""

    def __init__(self, request: HttpRequest, editor: Editor) -> None:
        self.request, self.editor, self.kind = request, editor, editor.kind
        # Why a button did nothing. The case itself may be sound.
        self.complaint = ""
        self.library = lookup.current()
        self.picker = Picker(editor, request.POST, self.library) if editor.form.has_catalogue else None
        # The rule that could not be waived, and why.
        self.refused_waiver, self.waiver_error = "", ""

    @classmethod
    def from_request(
        cls, request: HttpRequest, kind: Kind[Any] | str, initial: Mapping[str, Any] | None = None
    ) -> "Workbench":
        """A POST gives the posted form, with the change that its button asks for; a GET gives `initial`."""
        kind = find_kind(kind)
        if request.method != "POST":
            return cls(request, Editor.of(kind, kind.blank if initial is None else initial))
        workbench = cls(request, Editor(kind, Entries.posted(kind.model, request.POST)))
        workbench._press_button()
        return workbench

    @property
    def data(self) -> dict[str, Any]:
        return self.editor.data

    @property
    def method(self) -> Method[Any]:
        return method_of(self.data)

    @property
    def outcome(self) -> services.Outcome | None:
        return None if isinstance(self._answer, RefusalError) else self._answer

    @property
    def errors(self) -> tuple[Notice, ...]:
        return self._answer.errors if isinstance(self._answer, RefusalError) else ()

    @cached_property
    def page(self) -> str:
        """The address that the form was opened at. It posts there, and its draft goes by that name."""
        posted = self.request.POST.get("page", "")
        is_local = posted.startswith("/") and posted.isprintable() and url_has_allowed_host_and_scheme(posted, None)
        return posted if is_local and len(posted) < 1000 else self.request.get_full_path()

    @cached_property
    def remarks(self) -> list[Remark]:
        """The errors of an invalid case, or the warnings of a valid one."""
        if self.outcome:
            notices = self.outcome.result.warnings
        else:
            notices = (*self.errors, *self.editor.form.further_errors(self.data))
            notices = self.picker.with_gaps(notices) if self.picker else notices
        return place(notices, self.editor.root, self.editor.form.shown_as, SIZE_TITLES) if notices else []

    @property
    def is_unfinished(self) -> bool:
        return all(remark.missing for remark in self.remarks)

    @cached_property
    def proposals(self) -> dict[str, Any]:
        """What the method took, or the form proposes, for the inputs that are empty."""
        values = self.outcome.result.values if self.outcome else {}
        found = {key.removeprefix(PROPOSED): value for key, value in values.items() if key.startswith(PROPOSED)}
        return {path: value for path, value in (found | self._advice).items() if value_at(self.data, path) is None}

    def render(self, context: Mapping[str, Any] | None = None, *, status: int = 200) -> HttpResponse:
        """The whole page, or the case file if its button was pressed."""
        if "download" in self.request.POST:
            return self._download()
        language = self.request.POST.get("language")
        if language not in dict(settings.LANGUAGES):
            return self._page(context, status)
        with translation.override(language):
            response = Workbench.from_request(self.request, self.kind)._page(context, status)
        response["Content-Language"] = language
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            language,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            secure=settings.LANGUAGE_COOKIE_SECURE,
            samesite=settings.LANGUAGE_COOKIE_SAMESITE,
        )
        return response

    def render_update(self) -> HttpResponse:
        """The result alone; the fields too where a button or a change of type has altered them."""
        context = self._context()
        if "redraw" in self.request.POST:
            context["form"] = self._form(with_missing=False)
        return render(self.request, "calculations/_update.html", context)

    def forget_draft(self, response: Response) -> Response:
        """Tell the browser that this page's draft has been saved."""
        response.set_cookie(SAVED_DRAFT_COOKIE, quote(self.page, safe=""), max_age=30 * 24 * 3600, samesite="Lax")
        return response

    @cached_property
    def _answer(self) -> services.Outcome | RefusalError:
        try:
            return services.calculate(self.data, library=self.library)
        except RefusalError as error:
            return error

    @cached_property
    def _advice(self) -> dict[str, Any]:
        return self.editor.form.proposals(self.data, self.outcome)

    def _press_button(self) -> None:
        post = self.request.POST
        try:
            if "add" in post:
                self.editor.add(post["add"])
            elif "remove" in post:
                self.editor.remove(post["remove"])
            elif "apply" in post:
                self.editor.apply(read_case(post.get("apply", "")))
            elif "variant" in post:
                self.editor.open_variant(read_case(post.get("variant", "")))
            elif "close-variant" in post:
                self.editor.close_variant(keep=post["close-variant"] == "keep")
        except RefusalError as error:
            self.complaint = str(error)
        if "waive" in post:
            try:
                self.editor.waive(post["waive"])
            except RefusalError as error:
                self.refused_waiver, self.waiver_error = post["waive"], _worded(error)
        if self.picker:
            if "fill" in post:
                self.picker.pick(post["fill"])
            elif "fit" in post:
                self.picker.fit()
            self.picker.retitle()

    @cached_property
    def _messages(self) -> dict[str, dict[str, str]]:
        """What is said under each input."""
        said = {entry.path: {"level": "note", "text": entry.note} for entry in self.editor.root.inputs() if entry.note}
        for path, value in self._advice.items():
            if path not in said and value_at(self.data, path) not in (None, value):
                said[path] = {"level": "note", "text": _("Proposed: %(value)s") % {"value": _written(value)}}
        for remark in self.remarks:
            level = "warning" if self.outcome else "missing" if remark.missing else "error"
            earlier = said.get(remark.path)
            text = f"{earlier['text']} · {remark.message}" if earlier else remark.message
            said[remark.path] = {"level": level, "text": text}
        return said | (self.picker.messages() if self.picker else {})

    @cached_property
    def _placeholders(self) -> dict[str, str]:
        """What is taken for an input that is left empty."""
        defaults = {entry.path: entry.spec.default for entry in self.editor.root.inputs() if entry.spec.quantity}
        taken = (defaults | self.editor.form.estimates(self.data, self.outcome) | self.proposals).items()
        return {path: _written(value) for path, value in taken if value is not None}

    def _form(self, *, with_missing: bool) -> CaseForm:
        """An input that is merely empty is marked only once the user has asked for a result."""
        messages = {
            path: {**message, "level": "error"} if message["level"] == "missing" else message
            for path, message in self._messages.items()
            if with_missing or message["level"] != "missing"
        }
        return CaseForm(self.editor, messages, self._placeholders)

    def _context(self) -> dict[str, Any]:
        # An adopted test pressure or gasket factor would stay behind when what it follows from is changed.
        adoptable = self.proposals if self.method.offers.proposes_sizes else self._advice
        sizes = {path: value for path, value in self.proposals.items() if path in adoptable and path != "test_pressure"}
        return {
            "workbench": self,
            "kind": self.kind,
            "outcome": self.outcome,
            "result": self.outcome and self.outcome.result,
            "case": self.outcome.resolved.as_data() if self.outcome else self.data,
            "adoption": json.dumps(sizes) if sizes else "",
            "feedback": json.dumps(
                {"messages": self._messages, "placeholders": self._placeholders, "title": self.data.get("title", "")}
            ),
        }

    def _page(self, extra: Mapping[str, Any] | None, status: int) -> HttpResponse:
        post = self.request.POST
        is_editing = not post or any(button in post for button in (*EDITING_BUTTONS, "language"))
        context = {
            **self._context(),
            "form": self._form(with_missing=not is_editing),
            "with_derivation": "derivation" in post or "calculate" in post,
            **(extra or {}),
        }
        response = render(self.request, "calculations/workbench.html", context, status=status)
        response["Cache-Control"] = "private, no-cache"
        return response

    def _download(self) -> HttpResponse:
        name = slugify(str(self.data.get("title", "")).replace(",", "_"), allow_unicode=True)[:80] or self.kind.name
        response = HttpResponse(write_case(self.data), content_type="application/json")
        response["Content-Disposition"] = content_disposition_header(True, f"{name}.json") or ""
        return response


def _worded(error: RefusalError) -> str:
    return " ".join(str(notice.message) for notice in error.errors)


def _written(value: Any) -> str:
    """Return a proposed number, name or inline material as it would be typed."""
    if isinstance(value, int | float):
        return write_number(float(f"{value:.6g}"))
    return str(value.get("name", "") if isinstance(value, dict) else value)
