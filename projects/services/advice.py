"""What a signer should know beforehand. Unlike a caution, none of it has to be accepted."""

from collections.abc import Iterator

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from projects.models import Revision, Status, Step
from projects.reports.models import Organisation
from projects.services import documents


def before_signing(user: User, revision: Revision, base_url: str) -> dict[str, str]:
    """Return the advice for the revision's next step, by key."""
    if revision.status == Status.DRAFT:
        return dict(_about_to_be_frozen(user, revision, base_url))
    found = {}
    under_review = revision.status in (Status.DEVELOPED, Status.CHECKED)
    if under_review and user.pk == revision.author_id and not revision.signatures.filter(user=user).exists():
        found["own_revision"] = _("You saved this revision, so you would be reviewing your own work.")
    if revision.status == Status.CHECKED and (name := _checking_author(revision)):
        words = _("%(name)s checked this revision and is also its author, so nobody else has checked it.")
        found["checked_by_author"] = words % {"name": name}
    return found


def _about_to_be_frozen(user: User, revision: Revision, base_url: str) -> Iterator[tuple[str, str]]:
    if user.pk != revision.author_id:
        words = _("%(name)s saved this revision. The report names them as its author, and you as its developer.")
        yield "other_author", words % {"name": documents.author_of(revision)}
    if not revision.calculation.document_number:
        words = _("No document number is entered, so the report will have the placeholder “%(number)s”.")
        yield "placeholder_number", words % {"number": revision.calculation.designation}
    if not Organisation.current().name:
        yield "no_organisation", _("The report will name no organisation. An administrator enters its name.")
    if not documents.verification_address(base_url):
        yield "local_address", _("This site has a local address, so the report will have no link for verifying it.")
    if missing := documents.missing_characters(user, revision):
        words = _("The report's fonts lack these characters, which will not be legible: %(characters)s")
        yield "missing_characters", words % {"characters": " ".join(missing)}


def _checking_author(revision: Revision) -> str:
    """Return the checker's name if they also saved the revision or signed it as its developer."""
    signatures = {signature.step: signature for signature in revision.signatures.all()}
    checker = signatures[Step.CHECKED]
    return checker.name if checker.user_id in (revision.author_id, signatures[Step.DEVELOPED].user_id) else ""
