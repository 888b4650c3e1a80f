"""The torque table and the cards as files. The caller has checked who may read."""

from collections.abc import Sequence
from functools import partial

from django.utils.translation import gettext as _

from calculations.design.tightening.tooling import Tooling
from calculations.kinds import all_kinds
from config.lib.tabular import write_xlsx
from projects.errors import ProjectError
from projects.jobs import Done, Progress
from projects.models import Project, Revision
from projects.services.documents import revision_stem, user_errors
from projects.services.projects import latest_revisions
from projects.text import file_name
from projects.tightening import stored, table
from projects.tightening.cards import JointCards
from projects.tightening.pdf import write_pdf


def name_of(project: Project) -> str:
    return _("Project %(name)s") % {"name": f"{project.number} {project.name}".strip()}


def project_table(project: Project, tooling: Tooling, as_workbook: bool, progress: Progress) -> Done:
    """The latest revision of each calculation that is of a kind with a card."""
    revisions = latest_revisions(project).filter(calculation__kind__in=[kind.name for kind in all_kinds() if kind.card])
    if not (joints := stored.joints_of(revisions)):
        raise ProjectError(_("The project has no joints to tighten."))
    stem = project.number or project.name
    if not as_workbook:
        return table_pdf(name_of(project), stem, joints, tooling, progress)
    cards = stored.cards_of(
        joints, tooling._replace(us_units=False), partial(progress, stage=_("Calculating the joints:"))
    )
    return Done(file_name=_file_name(stem, "xlsx"), content=_workbook(cards))


def table_pdf(
    source: str, stem: str, joints: Sequence[stored.StoredJoint], tooling: Tooling, progress: Progress
) -> Done:
    cards = stored.cards_of(joints, tooling, partial(progress, stage=_("Calculating the joints:")))
    with user_errors():
        content = write_pdf(source, cards, tooling, partial(progress, stage=_("Laying out the cards:")))
    return Done(file_name=_file_name(stem, "pdf"), content=content)


def revision_card(revision: Revision, tooling: Tooling, progress: Progress) -> Done:
    [joint] = stored.cards_of(stored.joints_of(Revision.objects.filter(pk=revision.pk)), tooling, progress)
    if joint.obstacle:
        raise ProjectError(str(joint.obstacle))
    with user_errors():
        content = write_pdf(name_of(revision.calculation.project), [joint], tooling, progress, with_table=False)
    return Done(
        file_name=file_name(f"{revision_stem(revision)} {_('Tightening card').lower()}", "pdf"), content=content
    )


def _file_name(stem: str, extension: str) -> str:
    return file_name(f"{stem} {_('Torque table').lower()}", extension)


def _workbook(joints: Sequence[JointCards]) -> bytes:
    headings = [
        _("Joint tag"),
        _("Flange designation"),
        _("Revision"),
        _("Verdict"),
        *map(str, table.HEADINGS.values()),
    ]
    rows = [
        [
            one.title,
            one.designation,
            str(one.origin),
            str(one.verdict.title) if one.verdict else "",
            *table.cells_of(one),
        ]
        for one in joints
    ]
    return write_xlsx([headings, *rows], _("Torque table"))
