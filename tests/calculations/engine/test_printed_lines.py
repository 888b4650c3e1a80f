"""Every formula of every standard, as printed with its numbers, gives its result on a calculator."""

import inspect
import math
import re

import pytest
from django.utils import translation

from calculations.engine import expression, layout
from calculations.engine.printing import as_text
from calculations.engine.standard import STANDARDS
from calculations.kinds import all_kinds
from calculations.services import calculate
from tests.calculations.codes import branches as codes
from tests.calculations.codes import branches_en_1591
from tests.calculations.flanges import branches as flanges
from tests.calculations.seals import branches as seals
from tests.calculations.verdicts import branches as verdicts
from tests.support import case, case_names

CALCULATOR = {
    "sqrt": math.sqrt,
    "lg": math.log10,
    "ln": math.log,
    "pi": math.pi,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tg": lambda angle: math.tan(math.radians(angle)),
    "floor": lambda value: math.floor(round(value, 8)),
    "ceil": lambda value: math.ceil(round(value, 8)),
}
KEYS = str.maketrans(
    {"·": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi", ",": ".", ";": ",", "°": "", "\N{NO-BREAK SPACE}": ""}
    | {"{": "(", "}": ")", "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")"}
)


def on_a_calculator(line):
    """Reads the printed characters alone, with the ordinary rules of precedence."""
    return eval(re.sub(r"\|([^|]*)\|", r"abs(\1)", line.translate(KEYS)), dict(CALCULATOR))


@pytest.fixture
def results(library):
    examples = [kind.example(name) for kind in all_kinds() for name in kind.examples]
    return [
        calculate(data).result
        for data in (
            *map(case, case_names()),
            *examples,
            *flanges.CASES,
            *codes.CASES,
            *branches_en_1591.CASES,
            *seals.CASES,
            *verdicts.cases(),
        )
    ]


def formula_steps(results):
    return [(result, step) for result in results for step in result.steps if step.kind == "formula"]


@pytest.mark.parametrize(("language", "stacked"), [("ru", True), ("en", False)])
def test_each_printed_substitution_gives_its_result(results, language, stacked):
    with translation.override(language):
        for result, step in formula_steps(results):
            line = as_text(layout.substituted(step, result.steps, stacked=stacked))
            assert on_a_calculator(line) == pytest.approx(step.value, rel=6e-4, abs=1e-30), f"{step.clause} {line}"


def test_those_lines_cover_every_formula(results):
    printed = {(step.standard, step.clause, step.expression, len(step.arguments)) for _, step in formula_steps(results)}
    missed = [
        f"{standard.key} {formula.clause} {formula.function.__name__}"
        for standard in {standard for kind in all_kinds() for method in kind.methods for standard in method.standards}
        for formula in standard.formulas
        if not any(
            clause == formula.clause
            and name in {standard.name, *(later.name for later in STANDARDS.values() if later.numbered_as is standard)}
            and count >= len(inspect.signature(formula.function).parameters)
            and expression.parse(formula.function, count) == tree
            for name, clause, tree, count in printed
        )
    ]
    assert not missed


def test_each_number_in_a_formula_comes_from_an_earlier_step_with_an_origin(results):
    for result in results:
        for step in result.steps:
            assert all(argument.step < step.id for argument in step.arguments)
            assert step.field or step.clause or step.source, step
