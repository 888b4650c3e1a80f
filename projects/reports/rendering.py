"""Reports as PDF and Word files."""

import hashlib
import ipaddress
import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypedDict, Unpack
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.engine.text import LANGUAGES
from materials.handover import with_library
from projects.reports.document import Heading, Order, Part
from projects.reports.errors import RenderError
from projects.reports.figures import figures_of
from projects.reports.models import Organisation
from projects.reports.workers import RENDERERS

__all__ = ["RenderError", "render_docx", "render_pdf", "verification_address", "with_figures"]

# These only end a layout that hangs. The slowest legal case needs a small part of them, also on a busy server.
SECONDS = 600
SECONDS_FOR_EACH_REGIME = 60


class Form(TypedDict, total=False):
    """The choices of what a document holds. `Order` explains them."""

    summary: bool
    full: bool
    compare_codes: bool
    us_units: bool


def render_pdf(
    parts: Sequence[Part], heading: Heading, *, language: str, in_process: bool = False, **form: Unpack[Form]
) -> bytes:
    """An unsigned PDF; several parts make a whole project. Raises RenderError."""
    return _render(_write_pdf, _order(parts, heading, language, form), in_process)


def render_docx(
    parts: Sequence[Part], heading: Heading, *, language: str, in_process: bool = False, **form: Unpack[Form]
) -> bytes:
    """The same content as a Word file. It needs no Pango. Raises RenderError."""
    return _render(_write_docx, _order(parts, heading, language, form), in_process)


def with_figures(part: Part, full: bool, compare_codes: bool = False) -> Part:
    """Return the part with what its report searches for. Raises RenderError.

    A worker for reports does it, so that a signing waits neither for a second worker nor for its user's searches.
    """
    figures = RENDERERS.run(_seconds_for([part]), with_library(figures_of), part, full, compare_codes)
    return replace(part, figures=figures)


def verification_address(base_url: str) -> str:
    """Return the address of the verification page, or "" if it would lead a reader to their own computer."""
    site = settings.PUBLIC_URL or base_url
    if not site or _is_local(urlsplit(site).hostname or ""):
        return ""
    # These routes are mounted at the root. Loading all the others would slow `zatvor report` by a tenth.
    return site.rstrip("/") + reverse("verify", urlconf="projects.reports.urls")


def _is_local(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] in ("localhost", "")
    return address.is_loopback or address.is_unspecified


def _order(parts: Sequence[Part], heading: Heading, language: str, form: Form) -> Order:
    if language not in LANGUAGES:
        raise ValueError(f"unknown language {language!r}")
    if not parts:
        raise RenderError(_("There are no calculations to put in the report."))
    if not heading.document_number:
        cases = ", ".join(json.dumps(part.case, sort_keys=True) for part in parts)
        digest = hashlib.sha256(f"[{cases}]".encode()).hexdigest()
        # РР is the code that ESKD gives to calculations.
        heading = replace(heading, document_number=f"{digest[:8].upper()} РР")
    organisation = Organisation.current()
    address = verification_address(heading.base_url)
    return Order(
        parts,
        heading,
        language,
        organisation=organisation.name,
        logo=bytes(organisation.logo),
        verification_url=address,
        **form,
    )


def _render(write: Callable[[Order], bytes], order: Order, in_process: bool) -> bytes:
    if in_process:
        return write(order)
    return RENDERERS.run(_seconds_for(order.parts), with_library(write), order)


def _seconds_for(parts: Sequence[Part]) -> int:
    return SECONDS + SECONDS_FOR_EACH_REGIME * sum(len(part.case.get("regimes", [part])) for part in parts)


def _write_pdf(order: Order) -> bytes:
    from projects.reports.content.report import compose
    from projects.reports.pdf.pango import require_pango

    require_pango()
    from projects.reports.pdf.writer import write_pdf

    with translation.override(order.language):
        return write_pdf(compose(order), order)


def _write_docx(order: Order) -> bytes:
    from projects.reports.content.report import compose
    from projects.reports.word.writer import write_docx

    with translation.override(order.language):
        return write_docx(compose(order), order)
