from typing import Literal

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_noop
from ninja import Router
from ninja.pagination import paginate

from calculations.services import calculate
from projects import access, listings
from projects.access import UserRequest
from projects.api.bodies import BasedOn, CalculationChange, CodeChange, NewCalculation, NewRevision, read_body, takes
from projects.api.schemas import CalculationInfo, RevisionDetail, RevisionInfo, RevisionPages
from projects.models import Calculation, Revision, Role
from projects.services import revisions
from projects.text import matching

router = Router(tags=["revisions"], exclude_unset=True)

Filter = Literal["failing", "reserved", "overturned"]

CALCULATIONS = "/projects/{int:project_id}/calculations"
CALCULATION = "/calculations/{int:calculation_id}"
REVISION = CALCULATION + "/revisions/{int:number}"


@router.get(CALCULATIONS, response=list[CalculationInfo], summary=gettext_noop("List the calculations of a project"))
@paginate(RevisionPages)
def list_calculations(
    request: UserRequest, project_id: int, q: str = "", archived: bool = False, show: Filter | None = None
) -> QuerySet[Calculation]:
    calculations = access.get_project(request.user, project_id).calculations
    wanted = listings.BY_VERDICT[show] if show else Q()
    return calculations.filter(matching(q), wanted, archived=archived).select_related("latest").order_by("number")


@router.post(
    CALCULATIONS,
    response={201: RevisionDetail},
    summary=gettext_noop("Save a case as a new calculation"),
    openapi_extra=takes(NewCalculation),
)
def create_calculation(request: UserRequest, project_id: int) -> Revision:
    project = access.get_project(request.user, project_id, Role.EDITOR)
    body = read_body(request, NewCalculation)
    return revisions.create_calculation(request.user, project, calculate(body.case), comment=body.comment)


@router.get(CALCULATION, response=CalculationInfo, summary=gettext_noop("Read a calculation"))
def get_calculation(request: UserRequest, calculation_id: int) -> Calculation:
    return access.get_calculation(request.user, calculation_id)


@router.patch(
    CALCULATION,
    response=CalculationInfo,
    summary=gettext_noop("Set the document number, archive a calculation or restore it"),
    openapi_extra=takes(CalculationChange),
)
def change_calculation(request: UserRequest, calculation_id: int) -> Calculation:
    calculation = access.get_calculation(request.user, calculation_id, Role.EDITOR)
    change = read_body(request, CalculationChange)
    with transaction.atomic():
        if change.archived is False:
            revisions.set_calculation_archived(request.user, calculation, False)
        if details := change.model_dump(include=set(Calculation.DETAILS), exclude_none=True):
            revisions.describe_calculation(request.user, calculation, **details)
        if change.archived:
            revisions.set_calculation_archived(request.user, calculation, True)
    return calculation


@router.get(CALCULATION + "/revisions", response=list[RevisionInfo], summary=gettext_noop("List the revisions"))
@paginate(RevisionPages)
def list_revisions(request: UserRequest, calculation_id: int) -> QuerySet[Revision]:
    return access.get_calculation(request.user, calculation_id).revisions.order_by("number")


@router.post(
    CALCULATION + "/revisions",
    response={201: RevisionDetail},
    summary=gettext_noop("Save a revision; “version” is the number of the one that you started from"),
    openapi_extra=takes(NewRevision),
)
def save_revision(request: UserRequest, calculation_id: int) -> Revision:
    calculation = access.get_calculation(request.user, calculation_id, Role.EDITOR)
    body = read_body(request, NewRevision)
    outcome = calculate(body.case)
    return revisions.save_revision(request.user, calculation, outcome, version=body.version, comment=body.comment)


@router.get(REVISION, response=RevisionDetail, summary=gettext_noop("Read a revision with its case and result"))
def get_revision(request: UserRequest, calculation_id: int, number: int) -> Revision:
    return access.get_revision(request.user, calculation_id, number)


@router.post(
    REVISION + "/restore",
    response={201: RevisionDetail},
    summary=gettext_noop("Restore a revision as the latest"),
    openapi_extra=takes(BasedOn),
)
def restore_revision(request: UserRequest, calculation_id: int, number: int) -> Revision:
    revision = access.get_revision(request.user, calculation_id, number, Role.EDITOR)
    return revisions.restore_revision(request.user, revision, **read_body(request, BasedOn).model_dump())


@router.post(
    REVISION + "/recalculate",
    response={201: RevisionDetail},
    summary=gettext_noop("Recalculate a revision with today's reference data"),
    openapi_extra=takes(BasedOn),
)
def recalculate_revision(request: UserRequest, calculation_id: int, number: int) -> Revision:
    revision = access.get_revision(request.user, calculation_id, number, Role.EDITOR)
    return revisions.recalculate(request.user, revision, **read_body(request, BasedOn).model_dump())


@router.post(
    REVISION + "/change-code",
    response={201: RevisionDetail},
    summary=gettext_noop("Calculate a revision by another code or edition, as a new revision"),
    openapi_extra=takes(CodeChange),
)
def change_code(request: UserRequest, calculation_id: int, number: int) -> Revision:
    revision = access.get_revision(request.user, calculation_id, number, Role.EDITOR)
    return revisions.change_code(request.user, revision, **read_body(request, CodeChange).model_dump())
