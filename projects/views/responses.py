"""Small things that the views share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from io import BytesIO
from typing import IO, Any

from django.contrib import messages
from django.forms import BaseForm
from django.http import FileResponse, HttpRequest, HttpResponseBase, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculations.engine.refusal import RefusalError
from projects import refusals
from projects.access import UserRequest
from projects.errors import ProjectError
from projects.models import Revision, Role

View = Callable[..., HttpResponseBase]

# Not left to `mimetypes`: it reads the Windows registry, and an uploaded name must not choose text/html.
_CONTENT_TYPES = {
    "pdf": "application/pdf",
    "json": "application/json",
    "zip": "application/zip",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def download(content: bytes | memoryview | IO[bytes], name: str) -> FileResponse:
    content_type = _CONTENT_TYPES.get(name.rpartition(".")[2], "application/octet-stream")
    file = BytesIO(content) if isinstance(content, bytes | memoryview) else content
    response = FileResponse(file, as_attachment=True, filename=name, content_type=content_type)
    response["Cache-Control"] = "private, no-store"
    return response


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) < 10 else None


def page_number(request: HttpRequest) -> int:
    return whole_number(request.GET.get("page")) or 1


def site_address(request: HttpRequest) -> str:
    return request.build_absolute_uri("/")


def require_valid(form: BaseForm) -> dict[str, Any]:
    """For a form with nothing typed in it that could be lost."""
    if not form.is_valid():
        labelled = (f"{field.label}: {message}" for field in form for message in field.errors)
        raise ProjectError(" ".join([*map(str, form.non_field_errors()), *labelled]))
    return form.cleaned_data


@contextmanager
def errors_in(form: BaseForm) -> Iterator[None]:
    try:
        yield
    except ProjectError as error:
        form.add_error(None, str(error))


def action(find: Callable[..., Any], role: Role) -> Callable[[View], View]:
    """Make a view of a button's work on a project, calculation or revision, which `find` gets from the address.

    A refusal becomes a message on that object's page. A GET changes nothing and leads there too: that is how a
    browser comes back after a login or a change of language.
    """

    def decorate(work: View) -> View:
        @wraps(work)
        def view(request: UserRequest, **address: int) -> HttpResponseBase:
            subject = find(request.user, role=role, **address)
            if request.method == "POST":
                try:
                    return work(request, subject)
                except ProjectError as error:
                    messages.error(request, str(error))
                except RefusalError as error:
                    case = subject.content.entered if isinstance(subject, Revision) else None
                    messages.error(request, f"{_('Nothing was saved.')} {refusals.in_words(error, case)}")
            return redirect(subject)

        return view

    return decorate
