"""What EN 13445-3 offers."""

from pathlib import Path

from calculations.engine.text import Text
from calculations.flange.codes.en_13445_3 import EN, formulas
from calculations.flange.codes.en_13445_3.notation import FIELDS, PARAGRAPHS
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.procedure import method_for

CODE = Code(
    standard=EN,
    paragraphs=PARAGRAPHS,
    fields=FIELDS,
    source=Text(
        "The calculation follows clause 11.5 of EN 13445-3, whose text was not read. The formulas were gathered from "
        "several independent implementations, and reproduce a printout made by the 2009 edition. No later edition is "
        "claimed, and the factor k has one source. The flat cover follows 10.5.2 as remembered; no example checks it."
    ),
    allowable_table="en_allowable_stress",
    derive_allowable=formulas.derive_allowable,
    derive_bolt_allowable=formulas.derive_bolt_allowable,
    narrow_up_to=6.3,
    spacing_correction=formulas.spacing_correction,
    radial_stress=formulas.radial_stress,
    cover=formulas.COVER,
    checked_stress=formulas.checked_stress,
)
METHOD = method_for(
    CODE,
    examples={
        "en_weld_neck": Text("EN: weld-neck flanges, DN 1200"),
        "en_flat": Text("EN: flat flanges, of derived allowable stresses"),
    },
    example_folder=Path(__file__).parent / "examples",
)
