"""Revisions and projects as documents. Nothing here writes; the caller has checked who may read."""

import io
import json
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import astuple, dataclass, replace

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.engine.text import Joined, Text
from materials import lookup
from projects.accounts.people import name_of
from projects.errors import ProjectError
from projects.jobs import Done, Progress
from projects.models import IssuedReport, Origin, Project, Revision, Signature, Status
from projects.rechecks.cautions import NEWER_DATA, Examination, examine
from projects.reports import rendering
from projects.reports.document import Heading, PackedParts, Part
from projects.reports.errors import RenderError
from projects.reports.models import Organisation
from projects.services.projects import latest_revisions
from projects.text import file_name

# More would hold up the queue of reports for minutes.
MAX_PARTS = 50
MAX_SUMMARY_PARTS = 500
CAUTION = Text("Take note.")
NOT_STANDING = (Status.DRAFT, Status.RETURNED)


@dataclass(frozen=True)
class Layout:
    """`extension` is pdf or docx; `base_url` is the site's address, for the QR code."""

    extension: str
    summary: bool
    language: str
    base_url: str = ""
    full: bool = False
    compare_codes: bool = False
    us_units: bool = False


@contextmanager
def user_errors() -> Iterator[None]:
    try:
        yield
    except RenderError as error:
        raise ProjectError(str(error)) from error


def issue(revision: Revision, known: Examination, layout: Layout) -> IssuedReport:
    """Return the report to be signed, not yet stored. It prints the cautions as accepted by its signer."""
    heading = replace(_heading(revision), date=timezone.localdate())
    part = _with_figures(_part(revision, known, Text("Signed despite a caution.")), layout)
    return IssuedReport(
        revision_id=revision.pk,
        language=layout.language,
        document_number=heading.document_number,
        pdf=_render([part], heading, layout),
        figures_json=json.dumps(part.figures, ensure_ascii=False),
    )


def author_of(revision: Revision) -> str:
    """Return who saved the revision. The author that a project file names is hearsay, so its importer is named."""
    return name_of(revision.author) if revision.origin == Origin.IMPORTED else revision.author_name


def missing_characters(user: User, revision: Revision) -> str:
    """Return the characters of the report that no bundled font has. Each would print as a replacement mark."""
    from projects.reports.typeset.fonts import missing_from_fonts

    calculation = revision.calculation
    names = [name_of(user), Organisation.current().name, calculation.stated_vessel, calculation.stated_medium]
    return missing_from_fonts(astuple(_heading(revision)), names, revision.content.resolved)


def verification_address(base_url: str) -> str:
    """Return the address that a signed report gives for its verification, or "" if it gives none."""
    return rendering.verification_address(base_url)


def revision_document(revision: Revision, layout: Layout, progress: Progress) -> Done:
    """Unsigned. A full PDF is always a draft: the issued one is the stored file alone."""
    progress(stage=_("Laying out the report"))
    draft = revision.status in NOT_STANDING or (layout.extension == "pdf" and not layout.summary)
    heading = replace(_heading(revision), draft=draft, unsigned=True)
    content = _render([_with_figures(_part(revision), layout)], heading, layout)
    return Done(file_name=_name(revision_stem(revision, heading.document_number), layout, draft), content=content)


def project_document(user: User, project: Project, layout: Layout, progress: Progress) -> Done:
    """The latest revision of each calculation, unsigned; a draft unless each of them is issued."""
    limit = MAX_SUMMARY_PARTS if layout.summary else MAX_PARTS
    revisions = latest_revisions(project)
    total = revisions.count()
    if total > limit:
        raise ProjectError(
            _("A document holds at most %(full)d calculations, or %(short)d summaries. The project has %(total)d.")
            % {"full": MAX_PARTS, "short": MAX_SUMMARY_PARTS, "total": total}
        )
    draft = revisions.filter(status__in=NOT_STANDING).exists()

    def read() -> Iterator[Part]:
        # One query for each, because a batch of revisions would be held in memory whole.
        for done, key in enumerate(list(revisions.values_list("pk", flat=True))):
            progress(done, total, _("Reading the calculations"))
            revision = Revision.objects.select_related("content", "calculation__project").get(pk=key)
            yield _with_figures(_part(revision), layout)

    parts = PackedParts(read())
    progress(stage=_("Laying out the report"))
    number = f"{project.number or project.pk} РР"
    heading = replace(
        _project_heading(project), document_number=number, author=name_of(user), draft=draft, unsigned=True
    )
    return Done(file_name=_name(number, layout, draft), content=_render(parts, heading, layout))


def revision_stem(revision: Revision, document_number: str = "") -> str:
    return f"{document_number or revision.calculation.designation} r{revision.number}"


def issued_name(revision: Revision) -> str:
    return file_name(revision_stem(revision, revision.report.document_number), "pdf")


def signed_bundle(revision: Revision) -> bytes:
    """The issued PDF, and a folder for each state of it that a detached signature was made for."""
    pdf, name = bytes(revision.report.pdf), issued_name(revision)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, pdf)
        for signature in Signature.objects.filter(revision=revision).prefetch_related("detached"):
            if detached := signature.detached.all():
                archive.writestr(f"{signature.step}/{name}", pdf[: signature.pdf_size])
            for index, attachment in enumerate(detached, 1):
                archive.writestr(f"{signature.step}/signature-{index}-{attachment.name}", bytes(attachment.content))
    return buffer.getvalue()


def _name(stem: str, layout: Layout, draft: bool) -> str:
    words = [stem, _("summary") if layout.summary else "", _("draft") if draft else ""]
    return file_name(" ".join(words), layout.extension)


def _part(revision: Revision, known: Examination | None = None, preface: Text = CAUTION) -> Part:
    content, calculation = revision.content, revision.calculation
    if not content.result.checks:
        message = _("“%(title)s” has no result, so it cannot go into a document. Correct it or move it to the archive.")
        raise ProjectError(message % {"title": revision})
    known = known or examine(revision, lookup.current())
    issued = IssuedReport.objects.filter(pk=revision.pk).values_list("figures_json", flat=True).first()
    return Part(
        content.result,
        content.resolved,
        revision.number,
        calculation.stated_vessel,
        calculation.stated_medium,
        known.finding,
        content.entered,
        cautions=tuple(Joined(" ", preface, caution) for caution in known.cautions.values()),
        superseded_data=NEWER_DATA in known.cautions,
        figures=json.loads(issued) if issued else None,
    )


def _with_figures(part: Part, layout: Layout) -> Part:
    """A summary prints none."""
    if layout.summary:
        return part
    with user_errors():
        return rendering.with_figures(part, layout.full, layout.compare_codes)


def _project_heading(project: Project) -> Heading:
    return Heading(
        project_number=project.number,
        project_name=project.name,
        customer=project.customer,
        city=project.city,
        letter=project.letter,
        standards_checker=project.standards_checker,
    )


def _heading(revision: Revision) -> Heading:
    return replace(
        _project_heading(revision.calculation.project),
        document_number=revision.report.document_number if revision.is_issued else revision.calculation.designation,
        revision=revision.number,
        comment=revision.comment,
        author=author_of(revision),
        date=timezone.localdate(None if revision.origin == Origin.IMPORTED else revision.created_at),
        program_version=revision.program_version,
    )


def _render(parts: Sequence[Part], heading: Heading, layout: Layout) -> bytes:
    render = rendering.render_docx if layout.extension == "docx" else rendering.render_pdf
    with user_errors():
        heading = replace(heading, base_url=layout.base_url)
        return render(
            parts,
            heading,
            language=layout.language,
            summary=layout.summary,
            full=layout.full,
            compare_codes=layout.compare_codes,
            us_units=layout.us_units,
        )
