"""What a calculation starts from: its duty, its inputs and its reference values."""

import re
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from calculations.case.inputs import DEFAULT
from calculations.engine import outline
from calculations.engine.layout import Node, symbol
from calculations.engine.numbers import SUPERSCRIPTS
from calculations.engine.result import Choice, Result, Step
from projects.reports.content import digits
from projects.reports.content.basis import NOWHERE
from projects.reports.content.blocks import CENTRE, Block, Column, Line, Paragraph, Spans, Table
from projects.reports.content.old_wording import for_a_checker
from projects.reports.content.wording import joined, lowered, with_unit

# As many parts or regimes as fit side by side.
MOST_COLUMNS = 4
ASSUMED = "*"

_DUTY = re.compile(r"(regimes\.\d+\.)?(\w*pressure\w*|temperature|axial_force|bending_moment)")
_DESIGNATION = re.compile(r"flanges\.(\d+)\.designation")
_INDEX = re.compile(r"\.\d+")
_RELIABILITY = {
    "from_standard": gettext_lazy("Taken from the text of the standard."),
    "confirmed": gettext_lazy("Confirmed by the organisation against the text of the standard."),
    "cross_checked": gettext_lazy(
        "Taken from public transcriptions of the standard, and checked against a second source."
    ),
    "single_source": gettext_lazy("Taken from one public transcription of the standard, without a second source."),
    "edited": gettext_lazy("Entered or changed by the organisation in its reference tables."),
    "derived": gettext_lazy(
        "Derived from the steel's strengths by the code's margins, not read from the code's table."
    ),
    "continued": gettext_lazy(
        "Continued beyond the end of the steel's table, in proportion to the figures of its group."
    ),
    "remembered": gettext_lazy("A commonly used value. It was not checked against the standard or any other source."),
    "entered": gettext_lazy("The author's own value. It is not taken from a standard."),
    "doubtful": gettext_lazy("The value is doubtful, and must be checked against the printed standard."),
}
# They tell the program what to do, and the report says what it did.
_COMMANDS = ("basis", "simulate")


def duty(result: Result) -> Iterator[Paragraph]:
    """Yield a line for each regime: its pressures, its temperature and its external loads."""
    for block in _input_sections(result):
        steps = [step for step in block.steps if _DUTY.fullmatch(step.field) and (step.value or not step.source)]
        if steps:
            words = {choice.field.rpartition(".")[2]: choice.value for choice in block.choices}
            is_regime = steps[0].field.startswith("regimes.")
            kind = lowered(words.get("kind", ""))
            own_name = lowered(words.get("name", kind)) != kind and _("“%(name)s”") % {"name": words["name"]}
            label = joined([joined([block.section.title, own_name or None], " "), kind]) + ": " if is_regime else ""
            figures = [span for step in steps for span in ("; ", f"{lowered(step.name)} ", *stated(step))][1:]
            yield Paragraph([label, *figures, "."], listed=True)


def is_printed(choice: Choice, result: Result) -> bool:
    """Return false for a command, and for the standard designation of a flange whose sizes were changed."""
    if choice.field in _COMMANDS:
        return False
    flange = _DESIGNATION.fullmatch(choice.field)
    return not flange or result.values.get(f"flange{int(flange[1]) + 1}.standard") != 0


def stated(step: Step) -> list[str | Node]:
    return [symbol(step.symbol), "\xa0=\xa0", with_unit(digits.value_of(step), step.unit)]


def inputs(result: Result) -> Iterator[Block]:
    """Yield the tables of inputs. The members of a list, such as the two flanges, stand side by side."""
    lists: dict[str, list[outline.Block]] = {}
    for block in _input_sections(result):
        field = (block.steps or block.choices)[0].field
        lists.setdefault(_INDEX.sub("", field).rpartition(".")[0], []).append(block)
    singles = [members[0] for members in lists.values() if len(members) == 1]
    rows = [line for block in singles for line in (Line([str(block.section.title)]), *_input_rows([block]))]
    mention = _("The input data are given in table %(number)d.")
    yield Table(_("Input data"), _input_columns([pgettext("report", "Value")]), rows, mention)
    for members in (members for members in lists.values() if len(members) > 1):
        for start in range(0, len(members), MOST_COLUMNS):
            group = members[start : start + MOST_COLUMNS]
            titles = [str(block.section.title) for block in group]
            names = joined(map(lowered, titles))
            mention = _("The input data are continued in table %(number)d.")
            yield Table(joined([_("Input data"), names], ": "), _input_columns(titles), _input_rows(group), mention)
    if any(map(_is_assumed, result.steps)):
        yield Paragraph(f"{ASSUMED} " + _("Not given in the task; the value shown is assumed."), "note")


def reference_values(result: Result) -> Iterator[Block]:
    """Yield the table of reference values, each once, and a note on how reliable each is."""
    distinct: dict[tuple[str, float, str], Step] = {}
    signs: dict[int, dict[str, None]] = {}
    for step in result.steps:
        if step.kind == "table" and step.section != NOWHERE:
            first = distinct.setdefault((symbol(step.symbol).base, step.value, str(step.source)), step)
            signs.setdefault(first.id, {})[step.symbol] = None
    if not distinct:
        return
    statuses = [status for status in _RELIABILITY if any(step.status == status for step in distinct.values())]
    marks = {status: f"{str(mark).translate(SUPERSCRIPTS)}⁾" for mark, status in enumerate(statuses, 1)}
    name, sign, value = _input_columns([pgettext("report", "Value")])
    columns = [
        name._replace(share=62),
        sign._replace(share=17),
        value._replace(share=20),
        Column(pgettext("report", "Source"), 76),
    ]
    rows = []
    for step in distinct.values():
        source = joined(
            [for_a_checker(step.source), _("given by the author") if step.status == "entered" else None], "; "
        )
        marked = [span for sign in signs[step.id] for span in (", ", symbol(sign))][1:]
        cells: list[Spans] = [
            joined([step.name, step.unit]),
            marked,
            [digits.value_of(step)],
            joined([source, marks.get(step.status)], "\xa0"),
        ]
        rows.append(Line(cells, "alarm" if step.status == "doubtful" else "plain"))
    mention = _("The properties of the materials and other reference values are given in table %(number)d.")
    yield Table(_("Reference values and their sources"), columns, rows, mention)
    yield Paragraph(" ".join(f"{mark}\xa0{_RELIABILITY[status]}" for status, mark in marks.items()), "note")


def _input_sections(result: Result) -> Iterator[outline.Block]:
    for block in outline.blocks(result):
        steps = tuple(step for step in block.steps if step.kind == "input")
        choices = tuple(choice for choice in block.choices if is_printed(choice, result))
        if steps or choices:
            yield block._replace(steps=steps, choices=choices)


def _input_columns(titles: Sequence[str]) -> list[Column]:
    values = [Column(title, max(26, 75 / len(titles)), CENTRE) for title in titles]
    return [Column(pgettext("report", "Quantity"), 85), Column(pgettext("report", "Symbol"), 15, CENTRE), *values]


def _input_rows(group: Sequence[outline.Block]) -> list[Line]:
    rows: dict[tuple[str, str], list[Spans]] = {}

    def cells(field: str, sign: str, sides: list[Spans]) -> list[Spans]:
        return rows.setdefault((_INDEX.sub("", field), sign), [*sides, *["—"] * len(group)])

    for column, block in enumerate(group, 2):
        for choice in block.choices:
            cells(choice.field, "", [str(choice.name), ""])[column] = str(choice.value)
    for column, block in enumerate(group, 2):
        for step in block.steps:
            remark = ASSUMED if _is_assumed(step) else f" ({step.source})" if step.source else ""
            cells(step.field, step.symbol, _named(step))[column] = [digits.value_of(step), remark]
    return list(map(Line, rows.values()))


def _named(step: Step) -> list[Spans]:
    return [joined([step.name, step.unit]), [symbol(step.symbol)]]


def _is_assumed(step: Step) -> bool:
    # A stored result keeps its texts already worded, but with the English message.
    return step.kind == "input" and step.source is not None and step.source.message == DEFAULT.message
