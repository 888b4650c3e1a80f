from materials.models.asme import AsmeFlange, AsmeGasket, AsmeRing
from materials.models.base import Record, ReferenceState, SourcedRecord
from materials.models.en_flange import EnFlange
from materials.models.fasteners import InchStud, Thread, Washer
from materials.models.flange import Flange, FlangeRecord
from materials.models.named import Gasket, Lubricant, NamedRecord, Steel
from materials.models.office import Confirmation, StartingCode
from materials.models.pipe_flange import PipeFlange
from materials.models.rating import Rating

CATALOGUES: tuple[type[FlangeRecord], ...] = (Flange, PipeFlange, AsmeFlange, EnFlange)
_MODELS: tuple[type[Record], ...] = (
    *(Steel, Gasket),
    *CATALOGUES,
    *(AsmeGasket, AsmeRing, Rating, Thread, InchStud, Washer, Lubricant),
)
# By the name that a case's `record.table`, a URL and the command line use.
TABLES = {model.table: model for model in _MODELS}

__all__ = [
    "CATALOGUES",
    "TABLES",
    "AsmeFlange",
    "AsmeGasket",
    "AsmeRing",
    "Confirmation",
    "EnFlange",
    "Flange",
    "FlangeRecord",
    "Gasket",
    "InchStud",
    "Lubricant",
    "NamedRecord",
    "PipeFlange",
    "Rating",
    "Record",
    "ReferenceState",
    "SourcedRecord",
    "StartingCode",
    "Steel",
    "Thread",
    "Washer",
]
