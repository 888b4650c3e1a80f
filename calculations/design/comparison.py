"""One joint judged by each code of its kind."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculations.common.method import Method
from calculations.design.duty import regimes_of, service_duties
from calculations.design.pressure import GreatestPressure, greatest_of
from calculations.engine.display import KILONEWTON
from calculations.engine.refusal import Notice, RefusalError
from calculations.engine.result import Check, Result
from calculations.engine.text import Text
from calculations.kinds import get_kind, method_of
from calculations.services import calculate
from materials.lookup import Library

NOTE = Text(
    "Each code has its own loads and allowable stresses, so utilisations show the margin within a code and do not "
    "rank the codes. The bolt load is that of all bolts at assembly."
)


@dataclass(frozen=True)
class CodeColumn:
    """What one code says of the joint. A code that refuses it has `errors` and no `result`."""

    method: Method[Any]
    # Whether the case itself follows this code.
    is_chosen: bool
    result: Result | None = None
    errors: tuple[Notice, ...] = ()
    # One for each operating regime.
    greatest: tuple[GreatestPressure, ...] = ()
    # Whether the case has a test that this code does not calculate.
    skips_tests: bool = False

    @property
    def refusals(self) -> list[Text]:
        return list(dict.fromkeys(error.message for error in self.errors))

    @property
    def governing(self) -> Check | None:
        """The check that explains the verdict. That of a failing joint is one that fails."""
        if self.result is None:
            return None
        check = self.result.governing
        return check if self.result.passed or (check and check.failed) else next(iter(self.result.failures), None)

    @property
    def bolt_load(self) -> float | None:
        """The load of all bolts at assembly, in N."""
        return self.method.offers.bolt_load(self.result) if self.result else None

    @property
    def bolt_load_in_kn(self) -> float | None:
        return None if self.bolt_load is None else KILONEWTON.of(self.bolt_load)


def compare_codes(data: Mapping[str, Any], library: Library | None = None) -> list[CodeColumn]:
    """Return a column for each code, or none if the kind has only one. `data` is a case, entered or resolved."""
    methods = get_kind(data["kind"]).methods
    return [_column(data, method, library) for method in methods] if len(methods) > 1 else []


def _column(data: Mapping[str, Any], method: Method[Any], library: Library | None) -> CodeColumn:
    is_chosen = method is method_of(data)
    try:
        outcome = calculate({**data, "standard": method.key}, record=False, library=library)
    except RefusalError as error:
        return CodeColumn(method, is_chosen, errors=error.errors)
    greatest = tuple(greatest_of(service_duties(outcome.resolved)))
    skips_tests = not method.offers.checks_tests and any(regime.is_test for regime in regimes_of(outcome.resolved))
    return CodeColumn(method, is_chosen, outcome.result, (), greatest, skips_tests)
