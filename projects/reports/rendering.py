"""Reports as PDF and Word files."""

import hashlib
import ipaddress
import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.engine.text import LANGUAGES
from projects.reports.document import Heading, Order, Part
from projects.reports.errors import RenderError
from projects.reports.models import Organisation
from projects.reports.workers import Pool

__all__ = ["RenderError", "render_docx", "render_pdf", "verification_address"]

RENDERERS = Pool(size=2, timeout=120)
SECONDS = 90
SECONDS_FOR_EACH_PART = 10


def render_pdf(
    parts: Sequence[Part],
    heading: Heading,
    *,
    language: str,
    summary: bool = False,
    full: bool = False,
    in_process: bool = False,
) -> bytes:
    """An unsigned PDF; several parts make a whole project, and `full` works every load case. Raises RenderError."""
    return _render(_write_pdf, _order(parts, heading, language, summary, full), in_process)


def render_docx(
    parts: Sequence[Part],
    heading: Heading,
    *,
    language: str,
    summary: bool = False,
    full: bool = False,
    in_process: bool = False,
) -> bytes:
    """The same content as a Word file. It needs no Pango. Raises RenderError."""
    return _render(_write_docx, _order(parts, heading, language, summary, full), in_process)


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


def _order(parts: Sequence[Part], heading: Heading, language: str, summary: bool, full: bool) -> Order:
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
    return Order(parts, heading, language, summary, organisation.name, bytes(organisation.logo), address, full)


def _render(write: Callable[[Order], bytes], order: Order, in_process: bool) -> bytes:
    if in_process:
        return write(order)
    return RENDERERS.run(SECONDS + SECONDS_FOR_EACH_PART * len(order.parts), write, order)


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
