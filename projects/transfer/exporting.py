"""A project with its whole history as one file. Members stay out: accounts belong to an installation."""

import io
import zipfile
from collections.abc import Iterator
from typing import IO

from django.db.models import F, Prefetch
from django.utils.translation import gettext as _

from config import limits
from materials import lookup
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Attachment, Calculation, IssuedReport, Origin, Project, Revision
from projects.services import documents, storing
from projects.transfer import source
from projects.transfer.format import (
    MANIFEST,
    MAX_ATTACHMENT_BYTES,
    MAX_FILES,
    MAX_MANIFEST_BYTES,
    MAX_REVISION_BYTES,
    MAX_REVISIONS,
    CalculationEntry,
    Manifest,
    ReviewEntry,
    RevisionFile,
    file_path,
    revision_path,
)


def export_project(project: Project, progress: Progress) -> bytes:
    """Return the project file in memory. For a project of any size, use `write_project`."""
    file = io.BytesIO()
    write_project(project, file, progress)
    return file.getvalue()


def write_project(project: Project, file: IO[bytes], progress: Progress) -> None:
    """Write the project file, holding one attachment at a time. Raises ProjectError if it could not be imported."""
    manifest = _manifest(project)
    # What is saved meanwhile is left out, so that the file agrees with its manifest.
    counts = {entry.number: entry.revisions for entry in manifest.calculations}
    total = sum(counts.values())
    _require_within(total, MAX_REVISIONS)
    revisions = (
        Revision.objects.filter(calculation__project=project)
        .annotate(calculation_number=F("calculation__number"))
        .select_related("content", "remark", "recheck")
        .defer("content__packed_result")
        .prefetch_related("signatures", Prefetch("attachments", Attachment.objects.defer("content")))
    )
    library = lookup.current()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        _write(archive, MANIFEST, manifest.model_dump_json().encode(), MAX_MANIFEST_BYTES)
        for done, revision in enumerate(revisions.iterator(storing.BATCH)):
            progress(done, total, _("Packing the revisions"))
            if revision.number <= counts.get(revision.calculation_number, 0):
                _write_revision(archive, revision.calculation_number, revision, library)
                _require_within(file.tell(), limits.MAX_PROJECT_FILE_BYTES)
    _require_within(file.tell(), limits.MAX_PROJECT_FILE_BYTES)


def _require_within(size: int, limit: int) -> None:
    if size > limit:
        message = _(
            "The project is too large for a project file, which holds %(revisions)d revisions and %(size)d MB. "
            "An administrator can move it with a backup of the installation."
        )
        raise ProjectError(message % {"revisions": MAX_REVISIONS, "size": limits.MAX_PROJECT_FILE_BYTES >> 20})


def _write(archive: zipfile.ZipFile, path: str, content: bytes, limit: int, method: int | None = None) -> None:
    _require_within(len(content), limit)
    archive.writestr(path, content, method)


def _manifest(project: Project) -> Manifest:
    rows = project.calculations.order_by("number").values("number", "archived", "version", *Calculation.DETAILS)
    return Manifest(
        format=1,
        kind="zatvor_project",
        allow_several_roles=project.allow_several_roles,
        calculations=[CalculationEntry.model_validate({**row, "revisions": row["version"]}) for row in rows],
        **{name: getattr(project, name) for name in Project.TEXTS},
    )


def _write_revision(archive: zipfile.ZipFile, calculation: int, revision: Revision, library: lookup.Library) -> None:
    names = []
    for index, (name, content) in enumerate(_files(revision)):
        names.append(name)
        # Not compressed, so that an import's guard against files that unpack to a flood never stops an export.
        path = file_path(calculation, revision.number, index, name)
        _write(archive, path, content, MAX_ATTACHMENT_BYTES, zipfile.ZIP_STORED)
    _require_within(len(names), MAX_FILES)
    described = RevisionFile(
        author=revision.author_name,
        created_at=revision.created_at,
        comment=revision.comment,
        program_version=revision.program_version,
        verdict="pass" if revision.passed else "fail",
        reservations=revision.reservations,
        recheck=source.recheck_of(revision, library),
        review=_review(revision),
        files=names,
        entered=revision.content.entered,
        resolved=revision.content.resolved,
    )
    _write(
        archive, revision_path(calculation, revision.number), described.model_dump_json().encode(), MAX_REVISION_BYTES
    )


def _files(revision: Revision) -> Iterator[tuple[str, bytes]]:
    """Each is read by a query of its own, so that the batch of revisions does not keep it."""
    if revision.is_issued:
        report = IssuedReport.objects.select_related("revision").get(pk=revision.pk)
        yield documents.issued_name(report.revision), bytes(report.pdf)
    for attachment in revision.attachments.all():
        yield attachment.name, bytes(Attachment.objects.values_list("content", flat=True).get(pk=attachment.pk))


def _review(revision: Revision) -> list[ReviewEntry]:
    entries = [{"step": made.step, "name": made.name, "at": made.signed_at} for made in revision.signatures.all()]
    if remark := getattr(revision, "remark", None):
        entries.append({"step": "returned", "name": remark.name, "at": remark.created_at, "text": remark.text})
    if not entries and revision.origin == Origin.IMPORTED:
        entries = (revision.content.import_note or {}).get("review", [])
    return [ReviewEntry.model_validate(entry) for entry in entries]
