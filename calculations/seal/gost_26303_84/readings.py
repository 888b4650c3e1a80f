"""What is computed where the text of GOST 26303-84 is damaged, silent or wrong."""

from calculations.engine.standard import Reading
from calculations.engine.text import Text
from calculations.seal.gost_26303_84.formulas import GOST

STUD_TEST_STRESS = Reading(
    "stud_test_stress",
    GOST.key,
    Text("Formula (10)"),
    Text(
        "The standard sets no limit for tests. The mean stud stress in a test is limited to the yield strength, "
        "and that with K₁ and K₂ is compared with the yield strength over 1.1."
    ),
)
