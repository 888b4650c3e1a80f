"""Request bodies. They go through the case file's reader and validation, for its limits and its wording."""

from typing import Annotated, Any, Literal, TypeVar

from django.http import HttpRequest
from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, Field, StrictBool, StrictFloat, StrictInt, StrictStr, WithJsonSchema

from calculations.case.files import MAX_BYTES, read_case
from calculations.case.validation import validate
from materials.inline import Frozen, Name, Words
from projects.api.errors import ApiError
from projects.models import Role, Step

Body = TypeVar("Body", bound=BaseModel)

# Validated by `calculations.services.calculate`, so that its faults are named as in a case file.
CaseData = Annotated[dict[str, Any], WithJsonSchema({"x-case": True})]
Units = Literal["si", "us"]
Version = Annotated[StrictInt, Field(ge=1, lt=2**31)]


class NewProject(Frozen):
    name: StrictStr
    number: StrictStr = ""
    customer: StrictStr = ""
    vessel: StrictStr = ""
    medium: StrictStr = ""
    city: StrictStr = ""
    letter: StrictStr = ""
    standards_checker: StrictStr = ""
    allow_several_roles: StrictBool = False


class ProjectChange(Frozen):
    name: StrictStr | None = None
    number: StrictStr | None = None
    customer: StrictStr | None = None
    vessel: StrictStr | None = None
    medium: StrictStr | None = None
    city: StrictStr | None = None
    letter: StrictStr | None = None
    standards_checker: StrictStr | None = None
    allow_several_roles: StrictBool | None = None
    archived: StrictBool | None = None


class MemberRole(Frozen):
    role: Role


class NewCalculation(Frozen):
    case: CaseData
    comment: StrictStr = ""


class NewRevision(NewCalculation):
    version: Version


class BasedOn(Frozen):
    version: Version
    comment: StrictStr = ""


class CodeChange(BasedOn):
    standard: StrictStr


class CalculationChange(Frozen):
    document_number: StrictStr | None = None
    vessel: StrictStr | None = None
    medium: StrictStr | None = None
    archived: StrictBool | None = None


class Signing(Frozen):
    step: Step
    password: Words
    accept: list[StrictStr] = []
    full: StrictBool = False
    compare_codes: StrictBool = False
    units: Units = "si"


class Remark(Frozen):
    text: StrictStr


class PartialCase(BaseModel):
    """A flange joint that may still lack what a catalogue supplies. It is validated in full once that is filled in."""

    model_config = ConfigDict(extra="allow")

    flanges: list[dict[str, Any]] = []
    gasket: dict[str, Any] = {}
    bolts: dict[str, Any] = {}
    cover: dict[str, Any] | None = None


class CatalogueChoice(Frozen):
    case: PartialCase
    designation: Name
    pipe: StrictStr = ""
    ring_width: Annotated[StrictFloat, Field(gt=0, le=1000)] | None = None


ALL = (
    CatalogueChoice,
    NewProject,
    ProjectChange,
    MemberRole,
    NewCalculation,
    NewRevision,
    BasedOn,
    CodeChange,
    CalculationChange,
    Signing,
    Remark,
)


def read_json(request: HttpRequest) -> dict[str, Any]:
    content = request.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise ApiError(413, _("The request is larger than %(limit)s MB.") % {"limit": MAX_BYTES >> 20})
    return read_case(content)


def read_body(request: HttpRequest, model: type[Body]) -> Body:
    return validate(model, read_json(request))


def takes(name: str | type[BaseModel]) -> dict[str, Any]:
    """The `openapi_extra` of an operation whose body is the schema of this name."""
    schema = {"$ref": f"#/components/schemas/{name if isinstance(name, str) else name.__name__}"}
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}
