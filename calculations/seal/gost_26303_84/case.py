"""The studs of a high-pressure seal."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from calculations.case.base import Part
from calculations.case.fields import ADVANCED, Allowance, Hint, Label, Real, Steel, Whole
from calculations.common.threads import Pitch, Thread, ThreadSize
from calculations.engine.text import Text
from calculations.seal.gost_26303_84 import quantities as q

GREATEST_COUNT = 400

TIGHTENING = {
    "uncontrolled": Text("without control (K₂ = 1.5)"),
    "controlled": Text("by a proven procedure, force controlled (K₂ = 1.3)"),
    "uniform": Text("even to a tenth, every stud measured (K₂ = 1.1)"),
}


class Studs(Part):
    material: Annotated[Steel, Label(Text("Material"), role="stud")]
    count: Annotated[
        Annotated[Whole, Field(ge=3, le=GREATEST_COUNT)] | None,
        q.COUNT,
        Hint(Text("Empty: the least multiple of four that carries operation and the tests.")),
    ] = None
    diameter: Annotated[ThreadSize | None, q.DIAMETER, Hint(Text("Empty: the smallest thread that passes."))] = None
    pitch: Annotated[Pitch | None, q.PITCH, Hint(Text("Empty: coarse up to M68, then 6 mm."))] = None
    shank_diameter: Annotated[
        Annotated[Real, Field(ge=1, le=600)] | None, q.SHANK, Hint(Text("Empty: the greatest that the thread allows."))
    ] = None
    engagement_length: Annotated[
        Annotated[Real, Field(ge=1, le=3000)] | None, q.ENGAGEMENT, Hint(Text("Empty: the least by clause 3.2."))
    ] = None
    tightening: Annotated[
        Literal["uncontrolled", "controlled", "uniform"], Label(Text("Tightening"), choices=TIGHTENING)
    ] = "uncontrolled"
    by_torque: Annotated[
        StrictBool, Label(Text("Tightened by torque")), Hint(Text("Counts for a flat gasket only: K₁ = 1.1."))
    ] = False
    bore: Annotated[Allowance, q.BORE, Hint(Text("Empty: a solid stud.")), ADVANCED] = 0.0
    threads: Annotated[list[Thread], Field(max_length=200)] | None = None
