"""Tables of the values that the worked formulas take for other parts and load cases.

The quantities run across, so a table is divided into parts that stand one under another, each with its own head.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from math import ceil

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from calculations.engine.layout import symbol
from calculations.engine.outline import Block
from calculations.engine.printing import as_text
from calculations.engine.result import Step
from projects.reports.content import digits
from projects.reports.content.blocks import CENTRE, TEXT_WIDTH, Column, Line, Spans, Table
from projects.reports.content.plan import Family, LoadCases, derived, unindexed
from projects.reports.content.wording import joined, listed

# In millimetres.
SIDE_WIDTH, DIGIT_WIDTH, PADDING, LEAST_WIDTH = 38, 1.5, 2.6, 11

# A symbol, and which of its occurrences in a section is meant.
Key = tuple[str, int]


def parts(family: Family, printed: Collection[int], cases: LoadCases) -> Iterator[Table]:
    """Yield the values that differ from the lead's and are not `printed` yet."""
    lead = _keyed(family.lead)
    rows = [(label(block, family, cases), _keyed(block)) for block in family.members if block is not family.lead]

    def is_new(key: Key, steps: dict[Key, Step]) -> bool:
        step = steps.get(key)
        return bool(step and step.id not in printed and (key not in lead or lead[key].value != step.value))

    widths = {
        key: _width([steps[key] for _label, steps in rows if key in steps])
        for key in dict.fromkeys([*lead, *(key for _label, steps in rows for key in steps)])
        if any(is_new(key, steps) for _label, steps in rows)
    }
    examples = {key: step for _label, steps in rows for key, step in steps.items()}
    title = str(family.lead.section.title)
    side = Column(capfirst(title.partition(": ")[2] or title) if _has_several_parts(family) else title, SIDE_WIDTH)
    for keys in _divided(widths):
        scale = (TEXT_WIDTH - SIDE_WIDTH) / sum(widths[key] for key in keys)
        columns = [Column(_heading(key, examples[key]), scale * widths[key], CENTRE) for key in keys]
        # Equal parts, such as two like flanges, share a row.
        alike: dict[tuple[str, tuple[Spans, ...]], list[str]] = {}
        for (part, case), steps in rows:
            if any(is_new(key, steps) for key in keys):
                values = tuple((digits.value_of(steps[key]),) if key in steps else "—" for key in keys)
                alike.setdefault((case, values), []).append(part)
        lines = [Line([capfirst(joined([listed(names), case])), *values]) for (case, values), names in alike.items()]
        yield Table("", [side, *columns], lines)


def as_one_table(found: Sequence[Table], caption: str, mention: str) -> list[Table]:
    return [
        replace(table, continues=True) if index else replace(table, caption=caption, mention=mention)
        for index, table in enumerate(found)
    ]


def label(block: Block, family: Family, cases: LoadCases) -> tuple[str, str]:
    """Return a section's part, where the family has several, and its load cases."""
    context = block.section.context
    numbers = cases.numbers(context) if len(cases.checks) > 1 else []
    words = _("cases %(numbers)s") if len(numbers) > 1 else _("case %(numbers)s")
    case = words % {"numbers": joined(numbers)} if numbers else joined([context])
    return _part(block) if _has_several_parts(family) or not case else "", case


def _part(block: Block) -> str:
    return str(block.section.title).partition(":")[0]


def _has_several_parts(family: Family) -> bool:
    return len(set(map(_part, family.members))) > 1


def _keyed(block: Block) -> dict[Key, Step]:
    """A symbol's index counts only where the section has that symbol under several."""
    indexed = Counter(map(unindexed, {step.symbol for step in derived(block)}))
    seen: Counter[str] = Counter()
    keyed = {}
    for step in derived(block):
        sign = unindexed(step.symbol) if indexed[unindexed(step.symbol)] == 1 else step.symbol
        seen[sign] += 1
        keyed[sign, seen[sign]] = step
    return keyed


def _heading(key: Key, step: Step) -> Spans:
    return [symbol(key[0]), f", {step.unit}" if str(step.unit) else ""]


def _width(steps: Sequence[Step]) -> float:
    return max(LEAST_WIDTH, *(PADDING + DIGIT_WIDTH * len(as_text(digits.value_of(step))) for step in steps))


def _divided(widths: dict[Key, float]) -> Iterator[list[Key]]:
    """Yield the quantities in as few runs as fit across the sheet, each about as wide as the others."""
    total = sum(widths.values())
    count, used = ceil(total / (TEXT_WIDTH - SIDE_WIDTH)), 0.0
    runs: list[list[Key]] = [[] for _run in range(count)]
    for key, width in widths.items():
        runs[int((used + width / 2) / total * count)].append(key)
        used += width
    yield from filter(None, runs)
