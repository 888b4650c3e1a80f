"""What the API answers with."""

from datetime import datetime
from typing import Annotated, Any, Literal, cast

from django.db.models import QuerySet
from django.http import HttpRequest
from ninja import Field, Schema
from ninja.pagination import PaginationBase

from calculations.engine.result import Basis
from calculations.output import result_json
from materials import lookup
from projects.accounts.people import name_of
from projects.api.bodies import CaseData
from projects.models import Calculation, Membership, Revision, Role, Status
from projects.rechecks import backlog, issued, states

Verdict = Literal["pass", "fail"]


class Pages(PaginationBase):
    class Input(Schema):
        limit: Annotated[int, Field(ge=1, le=1000)] = 100
        offset: Annotated[int, Field(ge=0, lt=2**31)] = 0

    def paginate_queryset(self, queryset: QuerySet[Any], pagination: Any, request: HttpRequest, **params: Any) -> Any:
        page = queryset[pagination.offset : pagination.offset + pagination.limit]
        return {"items": page, "count": self._items_count(queryset)}


class RevisionPages(Pages):
    """Pages of revisions, or of calculations with their latest. How those stand today is looked up for a whole page."""

    def paginate_queryset(self, queryset: QuerySet[Any], pagination: Any, request: HttpRequest, **params: Any) -> Any:
        backlog.catch_up()
        page = super().paginate_queryset(queryset, pagination, request, **params)
        revisions: list[Any] = [row.latest if isinstance(row, Calculation) else row for row in page["items"]]
        if calculations := [row for row in page["items"] if isinstance(row, Calculation)]:
            earlier = issued.before_latest(calculations)
            for calculation in cast(list[Any], calculations):
                calculation.earlier_reports = earlier.get(calculation.pk, [])
                revisions += calculation.earlier_reports
        found = states.look_up(revisions)
        for revision in revisions:
            revision.today = found[revision.pk]
        return page


def _state(revision: Any) -> states.RevisionState:
    """A page has looked its revisions up. One that is asked for alone is rechecked at once."""
    if not hasattr(revision, "today"):
        finding = backlog.recheck_now(revision, lookup.current())
        revision.today = states.look_up([revision])[revision.pk]._replace(finding=finding)
    return revision.today


class Fault(Schema):
    field: str
    message: str


class Refusal(Schema):
    errors: list[Fault]


class Check(Schema):
    value: float
    limit: float
    required: bool = True


class Reservation(Schema):
    key: str
    message: str


class GreatestLoad(Schema):
    """`value` is null where the joint fails even without this load. `check` is the one that limits it."""

    value: float | None
    check: str | None
    limit: str
    reservations: list[Reservation]


class Loads(Schema):
    axial_force: float
    bending_moment: float


class LoadPoint(Loads):
    # Their keys.
    reservations: list[str]


class GreatestLoads(Schema):
    """The loads from a pipe that one regime takes, in N and N·mm. Each of the `points` was calculated and passes."""

    entered: Loads
    passed: bool
    bending_moment: GreatestLoad
    axial_force: GreatestLoad
    compressive_force: GreatestLoad
    points: list[LoadPoint]
    held: list[str]
    svg: str = ""


class Result(Schema):
    verdict: Verdict
    governing: str | None
    basis: Basis
    grounds: list[str]
    reservations: list[Reservation]
    values: dict[str, float]
    checks: dict[str, Check]
    warnings: list[str]
    notes: list[str]
    not_checked: list[str]
    readings: list[str]
    decisive_readings: list[str]
    max_pressures: dict[str, dict[str, Any]] = {}
    max_loads: dict[str, GreatestLoads] = {}


class ProjectInfo(Schema):
    id: int
    number: str
    name: str
    customer: str
    vessel: str
    medium: str
    city: str
    letter: str
    standards_checker: str
    allow_several_roles: bool
    archived: bool
    role: Role
    created_at: datetime
    updated_at: datetime


class Member(Schema):
    username: str = Field(alias="user.username")
    name: str
    role: Role

    @staticmethod
    def resolve_name(membership: Membership) -> str:
        return name_of(membership.user)


class Recheck(Schema):
    """What today's program and reference data make of a revision. While `pending`, the rest is null or empty."""

    pending: bool
    overturned: bool | None
    standing: Literal["pass", "reserved", "fail", "refused"] | None
    reasons: list[str]


class Standing(Schema):
    """A revision's stored verdict with its reservations, and what has happened to it since."""

    verdict: Verdict
    basis: Basis = Field(alias="verdict_basis")
    reservations: list[Reservation]
    recheck: Recheck
    key_revoked: bool
    issued_number: str

    @staticmethod
    def resolve_reservations(revision: Revision) -> list[dict[str, str]]:
        return [{"key": item.key, "message": str(item.message)} for item in revision.judgement.reservations]

    @staticmethod
    def resolve_recheck(revision: Revision) -> dict[str, Any]:
        finding = _state(revision).finding
        if finding is None:
            return {"pending": True, "overturned": None, "standing": None, "reasons": []}
        reasons = [str(text) for text in (finding.headline, *finding.reasons)] if finding.overturned else []
        return {"pending": False, "overturned": finding.overturned, "standing": finding.standing, "reasons": reasons}

    @staticmethod
    def resolve_key_revoked(revision: Revision) -> bool:
        return _state(revision).revoked

    @staticmethod
    def resolve_issued_number(revision: Revision) -> str:
        return _state(revision).issued_number


class RevisionInfo(Standing):
    calculation_id: int
    number: int
    title: str
    author_name: str
    created_at: datetime
    comment: str
    origin: str
    source_number: int | None
    status: Status
    utilisation: float | None
    governing_name: str
    program_version: str
    editions: list[str]


class RevisionDetail(RevisionInfo):
    case: CaseData = Field(alias="content.entered")
    resolved_case: CaseData = Field(alias="content.resolved")
    result: Result

    @staticmethod
    def resolve_result(revision: Revision) -> dict[str, Any]:
        return result_json(revision.content.result)


class CalculationInfo(Schema):
    id: int
    project_id: int
    number: int
    kind: str
    title: str
    document_number: str
    designation: str
    vessel: str
    medium: str
    version: int
    archived: bool
    updated_at: datetime
    latest: RevisionInfo
    earlier_reports: list[RevisionInfo]

    @staticmethod
    def resolve_earlier_reports(calculation: Any) -> list[Revision]:
        """A page has looked them up."""
        if hasattr(calculation, "earlier_reports"):
            return calculation.earlier_reports
        return issued.before_latest([calculation]).get(calculation.pk, [])
