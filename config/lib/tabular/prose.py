"""The units that a table's title, sections and footnotes give to its columns."""

import re
from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _

from config.lib.tabular.fields import UNIT_NAMES, Field, Schema, meaningful_stems, stems
from config.lib.tabular.headings import UNIT_IN_PROSE, Heading, disagreement, units_in_prose
from config.lib.units import Scale

_SENTENCE_END = re.compile(r";|(?<=[0-9])\.\s|\.\s(?=[A-ZА-Я])")
_CLAUSE_END = re.compile(r"\s*(?:$|[,()\[\]]|(?:и|and)\s)")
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
        for unit, subject, is_plain in _statements(text[:1000], field, schema):
            other = schema.field_named(subject)
            if is_plain:
                stated.setdefault(scales.scale(unit), (line, unit))
            # The program's own unit is assumed in any case.
            elif scales.scale(unit) != Scale(1) and not (other and other.units and other.target != field.target):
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


def _statements(text: str, field: Field, schema: Schema) -> Iterator[tuple[str, str, bool]]:
    """Yield each unit that fits the field, the words that it is said of, and whether they plainly mean the field."""
    if not field.units:
        return
    if schema.is_unit(alone := text.strip(" .()[]")):
        yield from ((unit, "", True) for unit in units_in_prose([f"({alone})"], field.units))
        return
    for sentence in _SENTENCE_END.split(text):
        start, subject = 0, ""
        for found in UNIT_IN_PROSE.finditer(sentence):
            if not schema.is_unit(found[1].rstrip(".")):
                continue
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
            yield from ((unit, own, is_plain) for unit in units_in_prose([found[0]], field.units))


def _has_words(text: str, schema: Schema) -> bool:
    """Whether the text says more than what the units are."""
    words = (word for word in re.split(r"[\s,;:()\[\]]+", text) if not schema.is_unit(word.rstrip(".")))
    return bool(meaningful_stems(" ".join(words)) - _LINKS)
