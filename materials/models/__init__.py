from materials.models.asme import AsmeFlange, AsmeGasket
from materials.models.base import Record, ReferenceState, SourcedRecord
from materials.models.fasteners import InchStud, Thread, Washer
from materials.models.flange import Flange, FlangeRecord
from materials.models.named import Gasket, NamedRecord, Steel
from materials.models.pipe_flange import PipeFlange

# By the name that a case's `record.table`, a URL and the command line use.
TABLES: dict[str, type[Record]] = {
    model.table: model
    for model in (Steel, Gasket, Flange, PipeFlange, AsmeFlange, AsmeGasket, Thread, InchStud, Washer)
}
CATALOGUES: tuple[type[FlangeRecord], ...] = (Flange, PipeFlange, AsmeFlange)

__all__ = [
    "CATALOGUES",
    "TABLES",
    "AsmeFlange",
    "AsmeGasket",
    "Flange",
    "FlangeRecord",
    "Gasket",
    "InchStud",
    "NamedRecord",
    "PipeFlange",
    "Record",
    "ReferenceState",
    "SourcedRecord",
    "Steel",
    "Thread",
    "Washer",
]
