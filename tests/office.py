"""A small design office. These functions run inside an installation: see `Installation.call`."""

import hashlib
from pathlib import Path

from django.contrib.auth.models import User
from django.utils import timezone

from calculations.case.paths import changed
from calculations.kinds import all_kinds
from calculations.output import result_json
from calculations.services import calculate
from projects.jobs import Progress
from projects.models import IssuedReport, Project, Revision, Role, Step
from projects.reports.models import SigningKey
from projects.reports.verification import verify
from projects.services import projects, review, revisions, staging
from projects.transfer.exporting import export_project
from tests.support import PASSWORD, case

ROLES = ("engineer", "checker", "approver")


def populate():
    """Calculation 1 has a draft, then an approved revision. The others are drafts, one of each kind."""
    User.objects.create_superuser("administrator", password=PASSWORD)
    people = [User.objects.create_user(name, password=PASSWORD, last_name=name.title()) for name in ROLES]
    engineer = people[0]
    project = projects.create_project(engineer, name="Теплообменник", number="Т-101", customer="Заказчик")
    for person in people[1:]:
        projects.set_member(engineer, project, person, Role.EDITOR)
    joint = case("flange_coursework_99")
    first = revisions.create_calculation(engineer, project, calculate(joint))
    lowered = calculate(changed(joint, {"regimes.0.pressure": 1.0}))
    issued = revisions.save_revision(engineer, first.calculation, lowered, version=1, comment="Давление снижено")
    for person, step in zip(people, Step, strict=True):
        review.sign_revision(person, issued, step, language="ru")
    review.attach_signature(engineer, issued, Step.APPROVED, "подпись.sig", bytes(range(256)))
    for kind in all_kinds():
        revisions.create_calculation(engineer, project, calculate(kind.example(next(iter(kind.examples)))))


def export(path):
    Path(path).write_bytes(export_project(Project.objects.earliest("pk"), Progress()))


def discard_stages():
    stages = Project.with_staging.filter(staging=True)
    assert not stages.filter(pk__in=Project.objects.all()).exists()
    stages.update(updated_at=timezone.now() - 2 * staging.ABANDONED_AFTER)
    staging.discard_abandoned()


def stored_results():
    """By the address of the revision."""
    return {revision.get_absolute_url(): result_json(revision.content.result) for revision in Revision.objects.all()}


def issued_reports():
    """The digest of each, and whether it verifies."""
    files = [bytes(report.pdf) for report in IssuedReport.objects.order_by("pk")]
    return [[hashlib.sha256(pdf).hexdigest(), verify(pdf, in_process=True).valid] for pdf in files]


def issue_another():
    """Signs a draft with the engineer's stored key."""
    draft = Revision.objects.get(calculation__number=2, number=1)
    review.sign_revision(draft.author, draft, Step.DEVELOPED, language="en")


def signing_keys():
    """By step, whose key the approved revision's signature is recorded as made with."""
    holders = dict(SigningKey.objects.values_list("fingerprint", "subject"))
    signatures = Revision.objects.get(status="approved").signatures.all()
    return {signature.step: holders[signature.key_fingerprint] for signature in signatures}


def complete_review():
    """Check and approve the revision that has one signature. Return its status, and whether its report verifies."""
    revision = Revision.objects.get(status="developed")
    for name, step in zip(ROLES[1:], (Step.CHECKED, Step.APPROVED), strict=True):
        review.sign_revision(User.objects.get(username=name), revision, step, language="ru")
    return revision.status, verify(bytes(IssuedReport.objects.get().pdf), in_process=True).valid
