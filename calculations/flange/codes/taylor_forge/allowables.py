"""A steel's allowable stress by a code: from its table or, up to 350 °C, derived from its strengths."""

from calculations.common.properties import inline, look_up, title_of
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.sheet import Sheet
from calculations.engine.text import Text
from calculations.flange.codes.taylor_forge.code import Code
from calculations.flange.codes.taylor_forge.figures import Strengths
from calculations.flange.parts import SteelPart
from materials.inline import PROPERTY_NAMES

# Above this, in °C, creep may set the allowable stress.
DERIVED_UP_TO = 350


def allowable(sheet: Sheet, code: Code, steel: SteelPart, temperature: float, figure: str = "allowable") -> float:
    """`figure` is the name of the code's quantity."""
    material, quantity, table = inline(steel.material), code.quantity(figure), code.allowable_table
    if getattr(material, table):
        return look_up(sheet, material, table, temperature, quantity, steel.field)
    missing = Text(
        "{name} has no table of “{property}”, and at {temperature} °C it cannot be derived from the "
        "strengths. Fill in that table in the steel's record.",
        name=title_of(material),
        property=Text(PROPERTY_NAMES[table]),
        temperature=float(temperature),
    )
    if temperature > DERIVED_UP_TO:
        raise refusal(steel.field, missing)
    derive = code.derive_bolt_allowable if steel.key == "bolts" else code.derive_allowable
    try:
        derived = derive(sheet, Strengths(sheet, steel, temperature), quantity)
    except RefusalError:
        raise refusal(steel.field, missing) from None
    message = Text(
        "The allowable stress of {name} is derived from its strengths: {code} does not list this steel, and the "
        "margins are remembered, not read from the code. It must be confirmed.",
        name=title_of(material),
        code=code.standard.name,
    )
    sheet.reserve("derived_allowable", message, steel.field)
    return derived
