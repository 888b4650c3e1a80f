"""A line of the torque table. Its figures are those that the card prints, digit for digit."""

from decimal import ROUND_HALF_EVEN
from typing import NamedTuple

from calculations.design.fasteners import fasteners_in_words
from calculations.design.search import round_to
from calculations.design.tightening.card import DIGITS, SHARES, Card
from calculations.engine.text import FixedText, Joined, Text
from config.lib.numbers import parse_number
from config.lib.tabular.writing import Value
from projects.tightening.cards import JointCards

_PASSES = [f"torque_{number}" for number in range(1, len(SHARES) + 1)]
# Programs read these headings, so they must not change when the pages are reworded.
HEADINGS = {
    key: FixedText({"en": english, "ru": russian})
    for key, english, russian in (
        ("least_load", "Least load, kN", "Наименьшее усилие, кН"),
        ("target_load", "Target load, kN", "Целевое усилие, кН"),
        ("greatest_load", "Greatest load, kN", "Наибольшее усилие, кН"),
        ("bolt_count", "Number of bolts", "Число болтов"),
        ("bolt_size", "Bolt size", "Резьба"),
        ("bolt_force", "Force in one bolt, kN", "Усилие в одном болте, кН"),
        ("bolt_stress", "Stress in one bolt, MPa", "Напряжение в одном болте, МПа"),
        ("lubricant", "Lubricant", "Смазка"),
        *(
            (
                key,
                f"Torque, pass {number} ({100 * share:.0f} %), N·m",
                f"Момент, проход {number} ({100 * share:.0f} %), Н·м",
            )
            for number, (key, share) in enumerate(zip(_PASSES, SHARES, strict=True), 1)
        ),
        ("tool_load", "Tensioner's load, kN", "Усилие гидронатяжителя, кН"),
        ("oil_pressure", "Oil pressure, bar", "Давление масла, бар"),
        ("tightening_notes", "Notes on tightening", "Указания по затяжке"),
    )
}

_TWICE = Text("The joint is tightened anew after its test. These figures are for operation.")
_NO_WINDOW = Text("The least load is above the greatest. Read the card.")


class Line(NamedTuple):
    """The printed figures of one card, in its units. `passes` are torques, and empty for tensioners."""

    occasion: Text
    fasteners: str
    loads: tuple[str, ...]
    force: str
    stress: str
    lubricant: Text | None
    passes: list[str]
    card: Card

    @property
    def remark(self) -> Text | None:
        return _NO_WINDOW if self.card.is_empty else None


def lines_of(joint: JointCards) -> list[Line]:
    lines = []
    for occasion, card in joint.cards:
        total, force, stress = (row[1:] for row in card.window[:3])
        lubricant = card.torques[0].state if card.torques and not card.all_at_once else None
        passes = [figures[1] for _order, _share, figures in card.passes] if lubricant else []
        fasteners = fasteners_in_words(card.count, card.diameter)
        lines.append(Line(occasion, fasteners, total, force[1], stress[1], lubricant, passes, card))
    return lines


def cells_of(joint: JointCards) -> list[Value]:
    """Return a workbook's cells under HEADINGS. Of two cards they give the one for operation, and word the other."""
    notes: list[Text | None] = [*joint.cautions, joint.obstacle]
    cells: dict[str, Value] = {}
    if lines := lines_of(joint):
        *earlier, line = lines
        figures = (*line.loads, line.force, line.stress, *line.passes)
        keys = ("least_load", "target_load", "greatest_load", "bolt_force", "bolt_stress", *_PASSES)
        cells |= {key: parse_number(figure) for key, figure in zip(keys, figures, strict=False)}
        cells |= {"bolt_count": line.card.count, "bolt_size": line.fasteners.partition(" × ")[2]}
        cells["lubricant"] = str(line.lubricant or "")
        for pull in line.card.pulls[:1]:
            cells["tool_load"] = round_to(pull.load / 1000, ROUND_HALF_EVEN, DIGITS)
            cells["oil_pressure"] = pull.oil_pressure and round_to(10 * pull.oil_pressure, ROUND_HALF_EVEN, DIGITS)
        notes += [_TWICE, *map(_in_words, earlier)] if earlier else []
        notes += [*(one.message for one in line.card.reservations), *_turns(line.card), *line.card.notes]
    cells["tightening_notes"] = " ".join(str(note) for note in notes if note)
    return [cells.get(key) for key in HEADINGS]


def _turns(card: Card) -> list[Text]:
    turns = [Joined(": ", turn, Joined(", ", *filter(None, figures))) for turn, *figures in card.tensioner]
    return [Text("Tensioners: {turns}.", turns=Joined("; ", *turns))] if turns else []


def _in_words(line: Line) -> Text:
    said = Text("{occasion}: a load of {load} kN.", occasion=line.occasion, load=line.loads[1])
    torques = Text("Torque of each pass: {torques} N·m.", torques=" / ".join(line.passes))
    return Joined(" ", said, *([torques] if line.passes else _turns(line.card)))
