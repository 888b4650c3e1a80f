"""Reference data in the inline form of a case. Names are query parameters, since some hold a slash."""

from typing import Annotated, Any, Literal

from django.utils.translation import gettext_noop
from ninja import Field, Router, Schema
from ninja.pagination import paginate

from calculations.engine.refusal import refusal
from calculations.engine.text import Text
from calculations.flange.catalogue import fill_whole
from calculations.flange.kind import KIND as FLANGE_JOINT
from calculations.services import parse
from materials import lookup
from materials.flange_search import MAX_QUERY_LENGTH, search_flanges
from materials.inline import CatalogueFlange, GasketMaterial, Material, Name, Role
from projects.access import UserRequest
from projects.api.bodies import CaseData, CatalogueChoice, read_body, takes
from projects.api.guard import ANY_TOKEN
from projects.api.schemas import Pages

router = Router(tags=["materials"], exclude_none=True)

Positive = Annotated[float, Field(gt=0, le=1e7)]


class FoundFlange(Schema):
    designation: str
    description: str


class FoundFlanges(Schema):
    """`question` asks for the unit of a bare pressure, or says why a designation names no flange."""

    items: list[FoundFlange]
    question: str


@router.get("/materials/steels", response=list[str], summary=gettext_noop("List the steels that fit a role"))
def list_steels(request: UserRequest, role: Role = "vessel") -> list[str]:
    return lookup.current().names(role)


@router.get("/materials/steel", response=Material, summary=gettext_noop("Read the tables of a steel"))
def get_steel(
    request: UserRequest,
    name: Name,
    role: Role = "vessel",
    thickness: Positive | None = None,
    design_life_hours: Positive = 100_000,
) -> Material:
    return lookup.current().steel(name, role, thickness=thickness, design_life_hours=design_life_hours)


@router.get("/materials/gaskets", response=list[str], summary=gettext_noop("List the gasket materials"))
def list_gaskets(request: UserRequest) -> list[str]:
    return lookup.current().names("gasket")


@router.get("/materials/gasket", response=GasketMaterial, summary=gettext_noop("Read a gasket material"))
def get_gasket(request: UserRequest, name: Name, thickness: Positive) -> GasketMaterial:
    return lookup.current().gasket(name, thickness)


@router.get("/materials/flanges", response=list[CatalogueFlange], summary=gettext_noop("List the catalogue flanges"))
@paginate(Pages)
def list_flanges(
    request: UserRequest,
    diameter: Positive | None = None,
    execution: int | None = None,
    catalogue: Literal["vessel", "all", "28759.2", "28759.3", "33259", "B16.5", "1092-1"] = "vessel",
) -> Any:
    library = lookup.current()
    if catalogue == "vessel":
        return library.flanges(diameter=diameter, execution=execution)
    if execution is not None:
        raise refusal("execution", Text("This applies only to the list of vessel flanges."))
    return [row for row in library.all_flanges(diameter=diameter) if catalogue in ("all", row.catalogue)]


@router.get(
    "/materials/flanges/search", response=FoundFlanges, summary=gettext_noop("Search every catalogue of flanges")
)
def find_flanges(
    request: UserRequest,
    q: Annotated[str, Field(max_length=MAX_QUERY_LENGTH)],
    limit: Annotated[int, Field(ge=1, le=1000)] = 50,
) -> dict[str, Any]:
    options, question = search_flanges(q, limit=limit)
    return {"items": [{"designation": each.name, "description": each.note} for each in options], "question": question}


@router.post(
    "/materials/flange/fill",
    auth=ANY_TOKEN,
    response=CaseData,
    summary=gettext_noop("Put a catalogue flange, with its bolts and gasket, into a case"),
    openapi_extra=takes(CatalogueChoice),
)
def fill_case(request: UserRequest) -> dict[str, Any]:
    body = read_body(request, CatalogueChoice)
    case = {"format": 1, "kind": FLANGE_JOINT.name} | body.case.model_dump(exclude_unset=True)
    filled = fill_whole(case, body.designation, pipe=body.pipe, ring_width=body.ring_width)
    # What the catalogue could not supply is named now, rather than by the next request.
    parse(filled)
    return filled


@router.get("/materials/flange", response=CatalogueFlange, summary=gettext_noop("Read a catalogue flange"))
def get_flange(request: UserRequest, designation: Name) -> CatalogueFlange:
    return lookup.current().flange(designation)
