"""The program's own rules: what a joint needs, beyond a standard's checks, to be built, tightened and run.

They come from common practice, and are numbered F.1 onwards so that no report credits them to a standard.
"""

from calculations.engine.sheet import Sheet
from calculations.engine.standard import Rule, Standard
from calculations.engine.text import FixedText, Text
from materials.inline import Named

FITNESS = Standard("zatvor_fitness_rules", Text("The program's own rules"))
RULES: dict[str, Rule] = {}
# Stands for the words of a breach where a rule holds, so that searches do not build them.
HOLDS: Text = FixedText("")


def named(sheet: Sheet, material: Named) -> Text | None:
    """Return a material's name as the source of its limit, if the sheet keeps sources."""
    return FixedText(material.titles) if sheet.record else None


def _rule(clause: str, key: str, name: Text, *, waivable: bool = True) -> Rule:
    RULES[key] = Rule(key, FITNESS.condition(clause, name, geometric=True), waivable)
    return RULES[key]


GASKET_TEMPERATURE = _rule("F.1", "gasket_temperature", Text("Temperature limit of the gasket"))
STEEL_COLD = _rule("F.2", "steel_cold", Text("Lowest temperature of the steel"))
NUT_ROOM = _rule("F.3", "nut_room", Text("Room for the nuts"))
BOLT_PITCH = _rule("F.4", "bolt_pitch", Text("Greatest spacing of the bolts"))
SLACK_BOLTS = _rule("F.5", "slack_bolts", Text("Bolts stay tight in service"), waivable=False)
GASKET_LOAD = _rule("F.6", "gasket_load", Text("Greatest load on the gasket"))
CROWN = _rule("F.7", "crown", Text("Thickness of the crown"))
RING_SIZE = _rule("F.8", "ring_size", Text("Size of the seal ring"))
COVER_SIZE = _rule("F.9", "cover_size", Text("Thickness of the seal's cover"))
STUD_TEST_STRESS = _rule("F.10", "stud_test_stress", Text("Stress in the studs at the test"))
STUD_ROOM = _rule("F.11", "stud_room", Text("Size of the stud circle"))
RATING = _rule("F.12", "rating", Text("Pressure within the flange's rating"))
BOLTING = _rule("F.13", "bolting", Text("A tightening load exists"))
WALL = _rule("F.14", "wall", Text("Strength of the wall"))
FACES = _rule("F.15", "faces", Text("The flanges mate"))
GASKET_SEAT = _rule("F.16", "gasket_seat", Text("The gasket lies on its seat"))
GASKET_PRESSURE_LIMIT = _rule("F.17", "gasket_pressure_limit", Text("Pressure limit of the gasket"))
THREAD_DEPTH = _rule("F.18", "thread_depth", Text("Depth of the flange for the studs"))
BOLT_COUNT = _rule("F.19", "bolt_count", Text("Number and shank of the bolts"))
