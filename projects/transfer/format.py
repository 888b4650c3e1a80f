"""The project file: a ZIP archive of `project.json`, a JSON file for each revision, and the revisions' files."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, AwareDatetime, BaseModel, Field

from calculations.case.files import MAX_BYTES
from config.limits import MEGABYTE
from projects.models import Status, Step
from projects.models.profile import FULL_NAME_LENGTH
from projects.text import is_printable

MANIFEST = "project.json"

# An export is held to the same limits as an import, so that whatever is exported can be imported.
MAX_REVISIONS = 100_000
MAX_FILES = 1000
MAX_MANIFEST_BYTES = 16 * MEGABYTE
MAX_REVISION_BYTES = 3 * MAX_BYTES
MAX_ATTACHMENT_BYTES = 95 * MEGABYTE


def _printable(text: str) -> str:
    if not is_printable(text):
        raise ValueError("control character")
    return text


def _plausible(moment: Any) -> Any:
    if not 2000 <= moment.year < 3000:
        raise ValueError("year out of range")
    return moment


_Text = Annotated[str, AfterValidator(_printable)]
_Moment = Annotated[AwareDatetime, AfterValidator(_plausible)]


class ReviewEntry(BaseModel):
    """A signature, or with `step` "returned" a remark."""

    step: Literal["developed", "checked", "approved", "returned"]
    name: _Text = Field(max_length=FULL_NAME_LENGTH)
    at: _Moment
    text: _Text = Field(default="", max_length=4000)

    @property
    def title(self) -> str:
        return str(Status.RETURNED.label if self.step == "returned" else Step(self.step).label)


class ReservationEntry(BaseModel):
    key: _Text = Field(max_length=100)
    # By language.
    message: dict[str, str] = {}


class SourceRecheck(BaseModel):
    """What the exporting installation made of a revision on the day of the export."""

    standing: Literal["pass", "reserved", "fail", "refused"]
    overturned: bool
    # The records whose figures had changed there.
    newer_data: list[Annotated[_Text, Field(max_length=1000)]] = Field(default=[], max_length=100)


class RevisionFile(BaseModel):
    author: _Text = Field(max_length=FULL_NAME_LENGTH)
    created_at: _Moment
    comment: _Text = Field(max_length=500)
    program_version: _Text = Field(max_length=50)
    verdict: Literal["pass", "fail"]
    reservations: list[ReservationEntry] = Field(default=[], max_length=1000)
    # Absent before release 1.2.0.
    recheck: SourceRecheck | None = None
    review: list[ReviewEntry] = Field(default=[], max_length=4)
    # The names of the files that `file_path` leads to.
    files: list[_Text] = Field(default=[], max_length=MAX_FILES)
    entered: dict[str, Any]
    resolved: dict[str, Any]


class CalculationEntry(BaseModel):
    number: int = Field(ge=1, le=10**8)
    document_number: _Text = Field(default="", max_length=60)
    vessel: _Text = Field(default="", max_length=200)
    medium: _Text = Field(default="", max_length=200)
    archived: bool = False
    revisions: int = Field(ge=1)


class Manifest(BaseModel):
    format: Literal[1]
    kind: Literal["zatvor_project"]
    number: _Text = Field(max_length=50)
    name: _Text = Field(min_length=1, max_length=200)
    customer: _Text = Field(max_length=200)
    vessel: _Text = Field(default="", max_length=200)
    medium: _Text = Field(default="", max_length=200)
    city: _Text = Field(default="", max_length=100)
    letter: _Text = Field(default="", max_length=4)
    standards_checker: _Text = Field(default="", max_length=60)
    allow_several_roles: bool
    calculations: list[CalculationEntry]


def revision_path(calculation: int, revision: int) -> str:
    return f"{calculation:03}/{revision}.json"


def file_path(calculation: int, revision: int, index: int, name: str) -> str:
    return f"{calculation:03}/{revision}/{index + 1}-{name}"
