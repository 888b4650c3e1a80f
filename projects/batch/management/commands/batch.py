import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.engine.refusal import RefusalError
from calculations.engine.text import LANGUAGES
from config.lib.tabular import MAX_BYTES
from projects.batch import lists, pipe_loads, template
from projects.batch.columns import AXIS, BASIS, SIMULATE
from projects.batch.joints import Answers, calculate_list
from projects.batch.models import Verdict
from projects.batch.result_headings import RESULT_HEADINGS
from projects.batch.workbook import write_workbook
from projects.files import write_whole

STATUSES = {Verdict.PASS: 0, Verdict.FAIL: 1, Verdict.INVALID: 2}
REFUSED = STATUSES[Verdict.INVALID]
MAX_PRINTED = 20


class Command(BaseCommand):
    help = (
        "Calculate a line list (XLSX, XLS, ODS or CSV) into a workbook. "
        "The exit status is 0 if all joints pass, 1 if one fails, 2 if a row or the file is invalid."
    )
    requires_system_checks: list[str] = []
    # The progress that was last printed.
    shown = 0

    def add_arguments(self, parser: CommandParser) -> None:
        source = parser.add_mutually_exclusive_group(required=True)
        source.add_argument("file", nargs="?", type=Path, metavar="FILE")
        source.add_argument("--example", action="store_true", help="calculate the example list of 100 joints")
        source.add_argument("--template", action="store_true", help="write the template, as XLSX or CSV")
        parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.xlsx")
        parser.add_argument("--skip-unknown", action="store_true", help="skip unknown columns and incomplete tables")
        parser.add_argument("--basis", choices=BASIS.choices, help="what standard pipe flanges are judged by")
        parser.add_argument("--simulate", action="store_true", help="simulate each joint by finite elements")
        parser.add_argument("--axis", choices=pipe_loads.AXES, type=str.upper, help="the pipe's axis, for FX to MZ")
        parser.add_argument("--lang", choices=LANGUAGES, default="ru", help="the language of the workbook and messages")

    def handle(self, *args: Any, **options: Any) -> None:
        output: Path = options["output"]
        with translation.override(options["lang"]):
            if options["template"] and output.suffix.lower() == ".csv":
                return _write(output, template.as_csv())
            if output.suffix.lower() != ".xlsx":
                raise CommandError(_("The name of the workbook must end in .xlsx."), returncode=REFUSED)
            if options["template"]:
                return _write(output, template.as_xlsx())
            settings = {
                BASIS.key: options["basis"],
                SIMULATE.key: options["simulate"] and "true",
                AXIS.key: options["axis"],
            }
            line_list = _read(options["file"] or lists.EXAMPLE, output, options["skip_unknown"], settings)
            answers = calculate_list(line_list, self.show_progress)
            _write(output, write_workbook(answers, self.show_progress))
            self.summarise(answers, output)
        if status := max(STATUSES[joint.verdict] for joint in answers.joints):
            sys.exit(status)

    def show_progress(self, done: int, total: int) -> None:
        if (abs(done - self.shown) >= 50 or done == total) and self.stderr.isatty():
            line, self.shown = f"{done} / {total}", done
            self.stderr.write(" " * len(line) if done == total else line, style_func=str, ending="\r")

    def summarise(self, answers: Answers, output: Path) -> None:
        lines = [str(note) for note in answers.line_list.notes]
        if defaults := " · ".join(answers.stated_defaults()):
            lines.append(f"{RESULT_HEADINGS['defaults']}. {defaults}")
        troubled = [joint for joint in answers.joints if joint.verdict != Verdict.PASS]
        troubled += [joint for joint in answers.joints if joint.is_reserved]
        for joint in troubled[:MAX_PRINTED]:
            reasons = "; ".join(map(str, joint.faults)) or " ".join(map(str, joint.reservations))
            lines.append(f"{joint.rows[0].place}: {joint.verdict_label}. {reasons}")
        if len(troubled) > MAX_PRINTED:
            lines.append(_("The other such rows are in the workbook."))
        counts = [f"{label}: {count}" for label, count in answers.stated_counts()]
        counts.append(f"{_('with warnings')}: {sum(bool(joint.warnings) for joint in answers.joints)}")
        self.stdout.write("\n".join([*lines, f"{output} — {', '.join(counts)}"]))


def _read(path: Path, output: Path, skip_unknown: bool, settings: lists.Settings) -> lists.LineList:
    try:
        if output.exists() and path.samefile(output):
            raise CommandError(_("The workbook would overwrite the list. Give it another name."), returncode=REFUSED)
        with path.open("rb") as file:
            return lists.read_list(file.read(MAX_BYTES + 1), path.name, skip_unknown=skip_unknown, settings=settings)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}", returncode=REFUSED) from None
    except RefusalError as error:
        messages = [str(notice.message) for notice in error.errors]
        if error.errors[0].field == lists.UNKNOWN_COLUMNS:
            messages.append(_("Correct the headings, or add --skip-unknown."))
        if error.errors[0].field == AXIS.key:
            messages.append(_("Add --axis X, Y or Z, or a column “Axis of the pipe”."))
        raise CommandError("\n".join(messages), returncode=REFUSED) from None


def _write(path: Path, content: bytes) -> None:
    try:
        write_whole(path, content)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}", returncode=REFUSED) from None
