"""What is computed where the text of ST CKBA 004-2003 is damaged, silent or wrong."""

from calculations.engine.standard import Reading
from calculations.engine.text import Text
from calculations.valve.st_ckba_004_2003.formulas import CKBA

RELAXATION_FACTOR = Reading(
    "relaxation_factor",
    CKBA.key,
    Text("Formula (6)"),
    Text(
        "The last factor is illegible in the text that was used. It is taken as a relaxation factor χ, set by the "
        "author of the calculation."
    ),
)
LEAST_SHANK = Reading(
    "least_shank",
    CKBA.key,
    Text("(10), (11)"),
    Text(
        "Ds = √(1.27·F0/(z·[σ])), and the lesser of the shank diameter and d3 must reach it; "
        "the text reverses the sign."
    ),
)
VALVE_ALLOWABLE = Reading(
    "valve_allowable",
    CKBA.key,
    Text("Clauses 3.2, 4.2"),
    Text(
        "Nuclear service: [σ] = Rp0.2/2, by PNAE G-7-002-86. For general service the text that was used lacks the "
        "factor, and the author of the calculation sets it. Above T_t, [σ] is also limited to R_mt/3, and to R_ct "
        "where creep strain is limited."
    ),
)
