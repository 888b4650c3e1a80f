"""The units that a table's title, sections and footnotes give to its columns."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from config.lib.tabular.fields import UNIT_NAMES, Field, Schema, meaningful_stems, stems
from config.lib.tabular.headings import GAUGE, NOT_GAUGE, UNIT_IN_PROSE, Heading, disagreement, units_in_prose
from config.lib.units import Scale

_SENTENCE_END = re.compile(r";|(?<=[0-9])\.\s|\.\s(?=[A-ZА-Я])")
_CLAUSE_END = re.compile(r"\s*(?:$|[,()\[\]]|(?:и|and)\s)")
_WORD_END = re.compile(r"[\s,;:()\[\]]+")
_PRESSURE = re.compile("давлен|pressure", re.IGNORECASE)
# Words that only introduce a unit.
_LINKS = stems(
    "в и все всех везде указано указан дано дан даны приведено приведен задано задан таблице примечание "
    "in and all is are given stated shown table note " + " ".join(UNIT_NAMES)
)


def take_units_from(captions: Mapping[int, str], heading: Heading, schema: Schema, *, needs_unit: bool) -> None:
    """Give a column the unit that a caption plainly states for it. `captions` are texts by their rows.

    Where a caption may or may not be about a column that `needs_unit`, the column gets a fault.
    """
    field, scales = heading.field, heading.scales
    if not (field and scales):
        return
    stated: dict[Scale | None, tuple[int, str]] = {}
    doubtful = []
    for line, text in captions.items():
        for unit, subject, is_plain, is_qualified in _statements(text[:1000], field, schema):
            other = schema.field_named(subject)
            if is_plain:
                stated.setdefault(scales.scale(unit), (line, unit))
            # The program's own unit is assumed in any case.
            elif (is_qualified or scales.scale(unit) != Scale(1)) and not (
                other and other.units and other.target != field.target
            ):
                doubtful.append({"row": line, "unit": unit})
        if word := scales.loosely_named(text[:1000]):
            doubtful.append({"row": line, "unit": word})
    if stated:
        lines, units = zip(*stated.values(), strict=True)
        if not heading.units:
            heading.unit_line = lines[0]
            if len(units) > 1:
                heading.fault = disagreement(*units[:2])
        heading.take_units(units)
    elif doubtful and needs_unit and not heading.units:
        message = _(
            "The column has no unit, and “%(unit)s” in row %(row)s may or may not be meant for it. Name its unit."
        )
        heading.fault = message % doubtful[0]


def doubt_zero(captions: Mapping[int, str], heading: Heading, schema: Schema, *, has_negatives: bool) -> None:
    """Give a fault to a column of pressures if its headings or a caption speak of absolute pressure or of vacuum.

    A column that names its own zero is in no doubt, and negative numbers show how a vacuum is written.
    """
    scales = heading.scales
    if not (scales and scales.takes_absolute) or (scales.scale(heading.unit) or Scale(1)).offset:
        return
    is_gauge = GAUGE.search(heading.text) or heading.unit.endswith(("g", "ати"))
    for line, text in captions.items():
        for sentence in _SENTENCE_END.split(text[:1000]):
            found = (one for one in NOT_GAUGE.finditer(sentence) if not (one["vacuum"] and has_negatives))
            if not (word := next(found, None)) or (is_gauge and text != heading.text):
                continue
            has_unit = any(scales.scale(one) for one in _WORD_END.split(sentence) if one.lower() != "at")
            rest = NOT_GAUGE.sub("", sentence)
            # "Vacuum unit" is a part of a plant.
            is_alone = not (stems(rest) if word["vacuum"] else _has_words(rest, schema))
            if has_unit or is_alone or _PRESSURE.search(sentence):
                message = _(
                    "“%(word)s” in row %(row)s may mean that this is no gauge pressure. Name the unit in full, as in "
                    "“MPa abs.” or “MPa (g)”, and write a vacuum as a negative gauge pressure."
                )
                heading.fault = message % {"word": word[0], "row": line}
                return


class _Statement(NamedTuple):
    """A unit in a caption. `is_plain`: its `subject` surely is the field. `is_qualified`: unknown words follow it."""

    unit: str
    subject: str = ""
    is_plain: bool = True
    is_qualified: bool = False


def _statements(text: str, field: Field, schema: Schema) -> Iterator[_Statement]:
    """Yield each unit that fits the field."""
    if not field.units:
        return
    if schema.is_unit(alone := text.strip(" .()[]")):
        yield from map(_Statement, units_in_prose([f"({alone})"], field.units) or filter(field.units.scale, [alone]))
        return
    for sentence in _SENTENCE_END.split(text):
        start, subject = 0, ""
        named = [found for found in UNIT_IN_PROSE.finditer(sentence) if schema.is_unit(found[1].rstrip("."))]
        for found in named:
            before = sentence[start : found.start()].rstrip(" ,:([—–").rpartition("(")[2]
            # In «давление в МПа и барах», both units have one subject.
            subject, start = before or subject, found.end()
            words = meaningful_stems(subject) - _LINKS
            is_plain = (
                (words <= schema.words_of(field) if words else not _has_words(text, schema))
                and _CLAUSE_END.match(sentence, start) is not None
                and not (stems(sentence[:start]) - schema.words_of(field)) & stems(field.not_under)
            )
            own = " ".join(word for word in subject.split() if not stems(word) <= _LINKS)
            # What follows the unit, up to the subject of the next one.
            rest = sentence[start:] if found is named[-1] else "".join(re.findall(r"^\s*\(.*?\)", sentence[start:]))
            is_qualified = _has_words(GAUGE.sub("", rest), schema)
            for unit in units_in_prose([found[0]], field.units):
                yield _Statement(unit, own, is_plain and not is_qualified, is_qualified)


def _has_words(text: str, schema: Schema) -> bool:
    """Whether the text says more than what the units are."""
    words = (word for word in _WORD_END.split(text) if not schema.is_unit(word.rstrip(".")))
    return bool(meaningful_stems(" ".join(words)) - _LINKS)
