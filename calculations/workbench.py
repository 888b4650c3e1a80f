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

from calculations import services
from calculations.case.files import read_case, write_case
from calculations.common.method import Method
from calculations.common.sizing import PROPOSED as PROPOSED  # Release 1.0.0 offered this name here.
from calculations.engine.refusal import Notice, RefusalError
from calculations.forms.case_form import CaseForm
from calculations.forms.editor import Editor
from calculations.forms.entries import WAIVERS, Entries
from calculations.forms.feedback import Feedback, Remark
from calculations.forms.plain import CATALOGUE_QUERY, PlainForm
from calculations.kinds import KIND_NAMES, get_kind, method_of
from calculations.kinds.base import Kind
from materials import lookup

Response = TypeVar("Response", bound=HttpResponseBase)

DESIGNATION = CATALOGUE_QUERY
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
    """Return the fields that post a case to the workbench. Their numbers are in the units of the case."""
    kind = get_kind(case["kind"])
    return {"kind": kind.name, **Editor.of(kind, case).entries.in_case_units(kind.model)}


class Workbench:
    """`data` is the case as entered; `outcome` is None while it has `errors`."""

    def __init__(self, request: HttpRequest, editor: Editor) -> None:
        self.request, self.editor, self.kind = request, editor, editor.kind
        # Why a button did nothing. The case itself may be sound.
        self.complaint = ""
        self.library = lookup.current()
        self.picker = editor.form.picker(editor, request.POST, self.library)
        # The rule that could not be waived, and why.
        self.refused_waiver, self.waiver_error = "", ""

    @classmethod
    def from_request(
        cls, request: HttpRequest, kind: Kind[Any] | str, initial: Mapping[str, Any] | None = None
    ) -> "Workbench":
        """A POST gives the posted form, with the change that its button asks for; a GET gives `initial`."""
        kind = find_kind(kind)
        if request.method != "POST":
            data = PlainForm.of_kind(kind).blank(kind, lookup.current()) if initial is None else initial
            workbench = cls(request, Editor.of(kind, data))
        else:
            workbench = cls(request, Editor(kind, Entries.posted(kind.model, request.POST)))
            workbench._press_button()
        outcome = workbench.outcome if workbench.data.get(WAIVERS) else None
        if outcome and workbench.editor.review_waivers(outcome.result):
            del workbench._answer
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

    @property
    def remarks(self) -> list[Remark]:
        return self._feedback.remarks

    @property
    def is_unfinished(self) -> bool:
        return all(remark.missing for remark in self.remarks)

    @property
    def proposals(self) -> dict[str, Any]:
        return self._feedback.proposals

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
    def _feedback(self) -> Feedback:
        return Feedback(self.editor, self.picker, self.outcome, self.errors)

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
                self.refused_waiver = post["waive"]
                self.waiver_error = " ".join(str(notice.message) for notice in error.errors)
        if self.picker:
            self.picker.press_button()

    def _form(self, *, with_missing: bool) -> CaseForm:
        """An input that is merely empty is marked only once the user has asked for a result."""
        messages = {
            path: {**message, "level": "error"} if message["level"] == "missing" else message
            for path, message in self._feedback.messages.items()
            if with_missing or message["level"] != "missing"
        }
        return CaseForm(self.editor, self.picker, messages, self._feedback.placeholders)

    def _context(self) -> dict[str, Any]:
        feedback, title = self._feedback, self.data.get("title", "")
        return {
            "workbench": self,
            "kind": self.kind,
            "outcome": self.outcome,
            "result": self.outcome and self.outcome.result,
            "case": self.outcome.resolved.as_data() if self.outcome else self.data,
            "adoption": json.dumps(feedback.adoptable) if feedback.adoptable else "",
            "feedback": json.dumps(
                {"messages": feedback.messages, "placeholders": feedback.placeholders, "title": title}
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
