"""Read a project file or a report. Every result is computed again, and every revision arrives unsigned."""

import io
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import IO, NamedTuple, TypeVar

from django.contrib.auth.models import User
from django.utils.translation import gettext as _
from pydantic import BaseModel, ValidationError

from calculations.case.validation import printable
from calculations.engine.refusal import RefusalError
from config.limits import MEGABYTE
from materials import lookup
from projects import access, refusals
from projects.errors import ProjectError
from projects.jobs import Progress
from projects.models import Attachment, Calculation, Origin, Project, Role
from projects.reports.embedded import read_cases
from projects.services import staging, storing
from projects.services.foreign import adopt, adopt_for_history
from projects.services.projects import open_project
from projects.services.revisions import create_calculations
from projects.services.snapshot import Snapshot
from projects.text import safe_upload_name
from projects.transfer import source
from projects.transfer.format import (
    MANIFEST,
    MAX_ATTACHMENT_BYTES,
    MAX_MANIFEST_BYTES,
    MAX_REVISION_BYTES,
    MAX_REVISIONS,
    CalculationEntry,
    Manifest,
    RevisionFile,
    file_path,
    revision_path,
)

# By how much the attachments, unpacked, may exceed twice the size of the file. Real ones hardly shrink.
SPARE_BYTES = 400 * MEGABYTE

Model = TypeVar("Model", bound=BaseModel)


class _Arrival(NamedTuple):
    entry: storing.NewRevision
    # The names of its attachments.
    files: list[str]


class _Archive:
    """Reads the members of a project file by name, each within a limit."""

    def __init__(self, file: IO[bytes]) -> None:
        self._allowance = SPARE_BYTES + 2 * file.seek(0, io.SEEK_END)
        try:
            self._zip = zipfile.ZipFile(file)
        except Exception:
            # A damaged archive can make the reader raise nearly anything.
            raise ProjectError(_("This is not a project file of Zatvor.")) from None

    def parse(self, path: str, model: type[Model], limit: int) -> Model:
        try:
            return model.model_validate_json(self._read(path, limit))
        except ValidationError as error:
            field = ".".join(map(str, error.errors()[0]["loc"]))
            if field == "format":
                raise ProjectError(_("The project file comes from a later version of Zatvor.")) from None
            raise _damaged(f"{path}: {field}" if field else path) from None

    def attachment(self, path: str) -> bytearray:
        content = self._read(path, min(MAX_ATTACHMENT_BYTES, self._allowance))
        self._allowance -= len(content)
        return content

    def _read(self, path: str, limit: int) -> bytearray:
        content = bytearray()
        try:
            member = self._zip.getinfo(path)
            # The other methods unpack a whole block at once, however large it is.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError
            with self._zip.open(member) as file:
                while len(content) <= limit and (piece := file.read(MEGABYTE)):
                    content += piece
        except Exception:
            raise _damaged(path) from None
        if len(content) > limit:
            raise ProjectError(_("The project file is too large when unpacked."))
        return content


def import_project(user: User, content: bytes | IO[bytes], progress: Progress) -> Project:
    """Make a new project with the user as its only member, from all of the file or from nothing.

    Memory holds one batch of revisions and one attachment at a time.
    """
    archive = _Archive(io.BytesIO(content) if isinstance(content, bytes) else content)
    manifest = archive.parse(MANIFEST, Manifest, MAX_MANIFEST_BYTES)
    total = sum(entry.revisions for entry in manifest.calculations)
    if total > MAX_REVISIONS:
        raise ProjectError(_("A project file holds at most %(limit)d revisions.") % {"limit": MAX_REVISIONS})
    if len({entry.number for entry in manifest.calculations}) < len(manifest.calculations):
        raise _damaged(MANIFEST)
    with staging.new_stage() as project:
        arrivals = _arrivals(user, project, archive, manifest, progress, total)
        while batch := list(islice(arrivals, storing.BATCH)):
            _store_revisions(project, [arrival.entry for arrival in batch])
            for arrival in batch:
                _store_attachments(user, project, archive, arrival)
        return open_project(user, project, **manifest.model_dump(include={"allow_several_roles", *Project.TEXTS}))


def restore_from_report(user: User, project: Project, pdf: bytes, progress: Progress) -> list[Calculation]:
    """Add a calculation for each case that the report embeds. Raises RefusalError if it embeds none."""
    access.require(user, project, Role.EDITOR)
    progress(stage=_("Reading the report"))
    cases, library = read_cases(pdf), lookup.current()
    snapshots = []
    for case in cases:
        try:
            snapshots.append(Snapshot.of(adopt(case, {}, library), library))
        except RefusalError as error:
            raise ProjectError(refusals.in_words(error, case)) from None
        progress(len(snapshots), len(cases))
    return create_calculations(user, project, snapshots, origin=Origin.REPORT)


def _damaged(name: str) -> ProjectError:
    return ProjectError(_("In the project file, “%(name)s” is missing or damaged.") % {"name": printable(name)})


def _arrivals(
    user: User, project: Project, archive: _Archive, manifest: Manifest, progress: Progress, total: int
) -> Iterator[_Arrival]:
    library, done = lookup.current(), 0
    for listed in sorted(manifest.calculations, key=lambda entry: entry.number):
        # The latest revision is read first, because it gives the calculation its kind and title.
        latest = _read_revision(archive, listed.number, listed.revisions, library)
        calculation = _calculation(project, listed, latest[1])
        for number in range(1, listed.revisions + 1):
            progress(done := done + 1, total, _("Calculating the revisions again"))
            is_latest = number == listed.revisions
            described, snapshot = latest if is_latest else _read_revision(archive, listed.number, number, library)
            if snapshot.kind != calculation.kind:
                raise _damaged(MANIFEST)
            yield _Arrival(_entry(user, calculation, number, described, snapshot), described.files)


def _read_revision(
    archive: _Archive, calculation: int, number: int, library: lookup.Library
) -> tuple[RevisionFile, Snapshot]:
    described = archive.parse(revision_path(calculation, number), RevisionFile, MAX_REVISION_BYTES)
    try:
        outcome = adopt_for_history(described.resolved, described.entered, library)
    except RefusalError as error:
        raise ProjectError(
            _("Nothing was imported. Calculation %(calculation)d, revision %(number)d gives no result: %(reason)s")
            % {"calculation": calculation, "number": number, "reason": refusals.in_words(error, described.resolved)}
        ) from None
    return described, Snapshot.of(source.with_source_verdict(outcome, described), library)


def _calculation(project: Project, listed: CalculationEntry, latest: Snapshot) -> Calculation:
    details = listed.model_dump(include={"number", "archived", *Calculation.DETAILS})
    calculation = Calculation(
        project=project, kind=latest.kind, title=latest.title, version=listed.revisions, **details
    )
    calculation.index_for_search()
    return calculation


def _entry(
    user: User, calculation: Calculation, number: int, described: RevisionFile, snapshot: Snapshot
) -> storing.NewRevision:
    details = {"author_name": described.author, "created_at": described.created_at, "comment": described.comment}
    entry = storing.entry(user, calculation, number, snapshot, origin=Origin.IMPORTED, **details)
    note = described.model_dump(mode="json", include={"program_version", "verdict", "review"})
    return entry._replace(import_note=note | {"reservations": [item.key for item in described.reservations]})


def _store_revisions(project: Project, entries: list[storing.NewRevision]) -> None:
    with staging.writing_to(project):
        Calculation.objects.bulk_create(item.revision.calculation for item in entries if item.revision.number == 1)
        storing.store_revisions(entries)
        storing.point_to_latest(project, after=entries[0].revision.calculation.number - 1)


def _store_attachments(user: User, project: Project, archive: _Archive, arrival: _Arrival) -> None:
    revision = arrival.entry.revision
    for index, name in enumerate(arrival.files):
        content = archive.attachment(file_path(revision.calculation.number, revision.number, index, name))
        with staging.writing_to(project):
            Attachment.objects.create(revision=revision, user=user, name=safe_upload_name(name), content=content)
        # Freed now, or it would still be held while the next one is read.
        content.clear()
