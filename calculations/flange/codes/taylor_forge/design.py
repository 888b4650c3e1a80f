"""What the searches ask of a code of this family."""

from calculations.engine.result import Check
from materials.inline import Material


def rules_out_steel(check: Check, tried: Material, steel: Material, temperature: float, margin: float) -> bool:
    """In service the flanges are loaded by the pressure alone, so no other bolt steel relieves them."""
    return check.part_key != "bolts" and check.stage == "service"
