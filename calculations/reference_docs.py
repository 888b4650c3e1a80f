"""The pages of docs/ that are generated from the code: formulas, readings and the fields of a case."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from django.utils import translation
from pydantic import BaseModel

from calculations.case.schema import Spec, join, specs
from calculations.engine.standard import READINGS, STANDARDS, Standard
from calculations.kinds import all_kinds

GENERATED = "Generated from the code by `zatvor manage reference_docs`."


def pages() -> dict[str, str]:
    """File name -> Markdown."""
    with translation.override("en"):
        written = {"formulas.md": _formulas(), "readings.md": _readings(), "case-fields.md": _fields()}
        return {name: "\n".join(lines) + "\n" for name, lines in written.items()}


def _standards() -> list[Standard]:
    return list(
        dict.fromkeys(standard for kind in all_kinds() for method in kind.methods for standard in method.standards)
    )


def _table(heads: Iterable[str], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    heads = list(heads)
    yield ""
    for cells in (heads, ["---"] * len(heads), *rows):
        yield "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def _symbol(markup: str) -> str:
    return re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", markup)).replace("*", "\\*")


def _link(module: str, label: str = "") -> str:
    return f"[{module.rpartition('.')[2]}{label and '.' + label}](../{module.replace('.', '/')}.py)"


def _order(clause: str) -> tuple[bool, str, list[int]]:
    """Numbered formulas first, then those of the annexes, then paragraphs."""
    return not clause.startswith("("), re.sub(r"[\W\d]", "", clause), [int(n) for n in re.findall(r"\d+", clause)]


def _formulas() -> Iterator[str]:
    yield f"# Formulas\n\n{GENERATED} A number in brackets is a formula of the standard; a bare one is a clause."
    yield "What is not computed is listed in [verification.md](verification.md)."
    for standard in _standards():
        found: dict[str, set[tuple[str, str]]] = defaultdict(set)
        for formula in standard.formulas:
            function, quantity = formula.function, formula.quantity
            what = f"{_symbol(quantity.symbol)}: {quantity.name}"
            found[formula.clause].add((what, _link(function.__module__, function.__name__)))
        for condition in standard.conditions:
            found[condition.clause].add((f"Check: {condition.name}", _link(condition.module)))
        rows = [
            (clause, *("<br>".join(dict.fromkeys(column)) for column in zip(*sorted(found[clause]), strict=True)))
            for clause in sorted(found, key=_order)
        ]
        yield f"\n## {standard.name}"
        yield from _table(("Clause", "Gives", "Implemented in"), rows)


def _readings() -> Iterator[str]:
    yield f"# Readings of the standards\n\n{GENERATED}\n"
    yield "The standards were available as damaged scans. This register says what is computed where a text is damaged,"
    yield "silent or wrong. A result names each reading that it used. One with a printed form can be switched back by"
    yield "listing its key in the case's `as_printed`; both forms are always run, and a verdict that depends on the"
    yield "choice says so."
    for key in (standard.key for standard in _standards()):
        rows = [
            (
                reading.place,
                f"`{reading.key}`",
                f"{reading.text}<br>**Switchable.** {reading.printed}" if reading.printed else reading.text,
            )
            for reading in READINGS.values()
            if reading.standard == key
        ]
        if rows:
            yield f"\n## {STANDARDS[key].name}"
            yield from _table(("Place", "Key", "What is computed"), rows)


def _fields() -> Iterator[str]:
    yield f"# Fields of a case\n\n{GENERATED} [case-format.md](case-format.md) describes the file."
    yield "A field in bold is required wherever its part is present. `N` is an index in a list, from 0."
    for kind in all_kinds():
        yield f"\n## `{kind.name}`"
        yield from _table(("Field", "Symbol", "Unit", "Meaning"), _field_rows({"": kind.model}, ""))


def _field_rows(models: dict[str, type[BaseModel]], path: str) -> Iterator[tuple[str, ...]]:
    for name, spec in {name: spec for model in models.values() for name, spec in specs(model).items()}.items():
        if spec.shape == "hidden":
            continue
        variants = {tag: specs(model)[name] for tag, model in models.items() if name in specs(model)}
        field = join(path, name)
        only = "" if len(variants) == len(models) else f" Type {', '.join(f'`{tag}`' for tag in variants)}."
        symbols = dict.fromkeys(_symbol(v.quantity.symbol) for v in variants.values() if v.quantity)
        shown = f"**`{field}`**" if all(variant.required for variant in variants.values()) else f"`{field}`"
        yield shown, ", ".join(symbols), str(spec.quantity.unit) if spec.quantity else "", _meaning(spec) + only
        if spec.shape in ("part", "list"):
            yield from _field_rows(spec.models, join(field, "N") if spec.shape == "list" else field)


def _meaning(spec: Spec) -> str:
    words = str(spec.title).replace("{n}", "N")
    if spec.shape == "choice" and spec.label:
        words += ": " + ", ".join(f"`{value}`" for value in spec.label.choices)
    if spec.shape == "flag":
        words += ": `true` or `false`"
    if spec.shape in ("choice", "flag") and spec.default is not None:
        words += f"; by default `{str(spec.default).lower()}`"
    return f"{words}. {spec.hint or ''}".rstrip()
