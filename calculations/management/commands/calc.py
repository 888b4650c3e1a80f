import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.case.files import read_case_file
from calculations.design.cures import cures_in_words
from calculations.design.loads import describe_load_limits, load_limits, with_load_limits
from calculations.design.pressure import describe_greatest, greatest_pressures, with_greatest
from calculations.engine.numbers import format_pair, format_utilisation
from calculations.engine.refusal import RefusalError
from calculations.engine.result import Result
from calculations.engine.text import LANGUAGES
from calculations.engine.verdict import judgement
from calculations.kinds import KIND_NAMES, get_kind
from calculations.output import json_line, refusal_json, result_json
from calculations.services import calculate
from materials import lookup

PASS, FAIL, INVALID = 0, 1, 2


class Command(BaseCommand):
    help = "Calculate case files. The exit status is 0 if all pass, 1 if a check fails, 2 if a case is invalid."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--json", action="store_true", help="print one JSON object a line")
        parser.add_argument("--max-pressure", action="store_true", help="add the greatest allowable pressure")
        parser.add_argument("--max-loads", action="store_true", help="add the greatest moment and axial force")
        parser.add_argument("--simulate", action="store_true", help="simulate each flange joint by finite elements")
        parser.add_argument("--lang", choices=LANGUAGES, default="ru", help="the language of messages")

    def handle(self, *args: Any, **options: Any) -> None:
        self.library = lookup.current()
        with translation.override(options["lang"]):
            status = max([self.calculate_file(path, options) for path in options["files"]])
        if status:
            sys.exit(status)

    def calculate_file(self, path: Path, options: dict[str, Any]) -> int:
        try:
            data = read_case_file(path)
            outcome = calculate(simulated(data) if options["simulate"] else data, record=False, library=self.library)
            result = outcome.result
            if cures := cures_in_words(outcome, self.library):
                result = replace(result, notes=(*result.notes, cures))
            greatest = greatest_pressures(outcome.resolved) if options["max_pressure"] else []
            limits = load_limits(outcome.resolved) if options["max_loads"] else []
        except RefusalError as error:
            refused = f"{path}: {_('invalid case')}\n  {error}"
            self.stdout.write(json_line(refusal_json(error)) if options["json"] else refused)
            return INVALID
        if options["json"]:
            output = with_load_limits(with_greatest(result_json(result), greatest), limits)
            self.stdout.write(json_line(output))
        else:
            lines = [describe(path, result), *describe_greatest(greatest), *describe_load_limits(limits)]
            self.stdout.write("\n".join(lines))
        return PASS if result.passed else FAIL


def simulated(data: dict[str, Any]) -> dict[str, Any]:
    """Return the case with its simulation switched on, if its kind has one."""
    has_field = data.get("kind") in KIND_NAMES and "simulate" in get_kind(data["kind"]).model.model_fields
    return {**data, "simulate": True} if has_field else data


def describe(path: Path, result: Result) -> str:
    verdict = judgement(result)
    lines = [f"{path}: {str(verdict.title).lower()}"]
    if verdict.failed:
        lines.append(f"  {verdict.headline}")
    lines += [f"  {ground}" for ground in verdict.grounds]
    lines += [f"  {_('Reservation')}: {reservation.message}" for reservation in verdict.reservations]
    context = None
    for check in result.checks:
        if check.rule and check.holds:
            continue
        if check.context and check.context != context:
            lines.append(f"  {check.context}")
        context = check.context
        value, limit = format_pair(check.value, check.limit)
        state = _("fails") if check.failed else "" if check.required else _("not required")
        name = f"{check.part}. {check.name}" if check.part else check.name
        comparison = f"{value} {'≤' if check.holds else '>'} {limit}"
        figure = " " * 5 if check.rule else format_utilisation(check.utilisation)
        lines.append(f"    {figure}  {name}, {check.clause}: {comparison}  {state}".rstrip())
        if check.rule and check.remark:
            lines.append(f"           {check.remark}")
    if held := dict.fromkeys(str(check.name) for check in result.checks if check.rule and check.holds):
        broken = {str(check.name) for check in result.checks if check.rule and not check.holds}
        lines.append(f"  {_('Own rules that hold')}: {'; '.join(name for name in held if name not in broken)}")
    lines += [f"  {_('Warning')}: {warning.message}" for warning in result.warnings]
    lines += [f"  {_('Note')}: {note}" for note in result.notes]
    lines += [f"  {_('Not checked')}: {item}" for item in result.not_checked]
    return "\n".join(lines)
