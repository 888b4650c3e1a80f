"""What ASME VIII-1 offers."""

from pathlib import Path

from calculations.engine.text import Text
from calculations.flange.codes.asme_viii_1 import ASME, formulas
from calculations.flange.codes.asme_viii_1.notation import FIELDS, PARAGRAPHS
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.procedure import method_for

CODE = Code(
    standard=ASME,
    paragraphs=PARAGRAPHS,
    fields=FIELDS,
    source=Text(
        "The calculation follows Appendix 2 and UG-34 of ASME VIII-1, whose text was not read. The formulas were "
        "gathered from several independent implementations, and reproduce printouts of 2008 to 2012. No later "
        "edition is claimed, and no published example checks the flat cover."
    ),
    allowable_table="asme_allowable_stress",
    derive_allowable=formulas.derive_allowable,
    derive_bolt_allowable=formulas.derive_bolt_allowable,
    narrow_up_to=6.35,
    spacing_correction=formulas.spacing_correction,
    radial_stress=formulas.radial_stress,
    check_flange=formulas.check_rigidity,
    cover=formulas.COVER,
)
METHOD = method_for(
    CODE,
    examples={
        "asme_weld_neck": Text("ASME: weld-neck flanges with a pass partition"),
        "asme_cover": Text("ASME: a flange with a flat cover, of derived allowable stresses"),
    },
    example_folder=Path(__file__).parent / "examples",
)
