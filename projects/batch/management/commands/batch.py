import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from calculations import workers
from calculations.design.tightening.tooling import DRY, Tooling, lubricants_of
from calculations.engine.refusal import RefusalError
from calculations.engine.text import LANGUAGES
from config.background import WorkError
from config.lib.files import write_whole
from config.lib.tabular import MAX_BYTES
from config.memory import collect_seldom
from projects.batch import lists, pipe_loads, template
from projects.batch.columns import AXIS, BASIS, STANDARD
from projects.batch.joints import Answers
from projects.batch.models import Verdict
from projects.batch.result_headings import RESULT_HEADINGS
from projects.batch.workbook import calculate_into_workbook
from projects.reports.errors import RenderError

STATUSES = {Verdict.PASS: 0, Verdict.FAIL: 1, Verdict.INVALID: 2}
REFUSED = STATUSES[Verdict.INVALID]
MAX_PRINTED = 20
# A larger file will need the workers, which can start while it is read.
LONG_LIST_BYTES = 30_000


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
        parser.add_argument(
            "-o", "--output", type=Path, required=True, metavar="OUT.xlsx", help="OUT.pdf gives the cards alone"
        )
        parser.add_argument("--skip-unknown", action="store_true", help="skip unknown columns and incomplete tables")
        parser.add_argument(
            "--basis", choices=BASIS.choices, default="", help="what standard pipe flanges are judged by"
        )
        parser.add_argument("--standard", choices=STANDARD.choices, default="", help="the code, unless a row names one")
        parser.add_argument("--simulate", action="store_true", help="simulate each joint by finite elements")
        parser.add_argument(
            "--axis", choices=pipe_loads.AXES, type=str.upper, default="", help="the pipe's axis, for FX to MZ"
        )
        parser.add_argument("--tightening", action="store_true", help="add the torque table to the workbook")
        parser.add_argument(
            "--lubricant", metavar="NAME", help="what the torques are for; dry threads if it is left out"
        )
        parser.add_argument(
            "--tensioner", action="store_true", help="tighten with tensioners, unless a row says otherwise"
        )
        parser.add_argument("--piston-area", metavar="MM2", help="of the tensioner, for its oil pressure")
        parser.add_argument("--cards", type=Path, metavar="OUT.pdf", help="also write the table and the cards as a PDF")
        parser.add_argument("--lang", choices=LANGUAGES, default="ru", help="the language of the workbook and messages")

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["lang"]):
            try:
                status = _write_template(options["output"]) if options["template"] else self.calculate(options)
            except (RenderError, WorkError) as error:
                raise CommandError(str(error), returncode=REFUSED) from None
        if status:
            sys.exit(status)

    def calculate(self, options: dict[str, Any]) -> int:
        """Write the workbook, the PDF or both, and return the exit status."""
        output, source = options["output"], options["file"] or lists.EXAMPLE
        workbook, pdf = (None, output) if output.suffix.lower() == ".pdf" else (output, options["cards"])
        if workbook:
            _require_suffix(workbook, ".xlsx", _("The name of the workbook must end in .xlsx."))
        if options["cards"]:
            _require_suffix(options["cards"], ".pdf", _("The name of the cards' file must end in .pdf."))
        tooling = _tooling(options, is_asked=bool(pdf))
        settings = lists.settings_of(
            **{name: options[name] for name in ("simulate", "tensioner", "basis", "axis", "standard")}
        )
        line_list = _read(source, output, options["skip_unknown"], settings)
        answers, content = calculate_into_workbook(line_list, self.show_progress, tooling)
        if workbook:
            _write(workbook, content)
        if pdf and tooling:
            _write(pdf, self.lay_out(answers, tooling))
        self.summarise(answers, output)
        return max(STATUSES[joint.verdict] for joint in answers.joints)

    def lay_out(self, answers: Answers, tooling: Tooling) -> bytes:
        from projects.tightening.pdf import write_pdf

        joints = [joint.tightening for joint in answers.joints if joint.tightening]
        return write_pdf(lists.name_on_sheets(answers.line_list.name), joints, tooling, self.show_progress)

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


def _require_suffix(path: Path, suffix: str, message: str) -> None:
    if path.suffix.lower() != suffix:
        raise CommandError(message, returncode=REFUSED)


def _write_template(output: Path) -> int:
    if not (is_csv := output.suffix.lower() == ".csv"):
        _require_suffix(output, ".xlsx", _("The name of the workbook must end in .xlsx."))
    _write(output, template.as_csv() if is_csv else template.as_xlsx())
    return 0


def _tooling(options: dict[str, Any], *, is_asked: bool) -> Tooling | None:
    """Return None unless an option asks for the torque table."""
    if not (is_asked or any(options[name] for name in ("tightening", "lubricant", "tensioner", "piston_area"))):
        return None
    from projects.tightening.forms import TableToolingForm

    form = TableToolingForm({"piston_area": options["piston_area"]})
    if not form.is_valid():
        raise CommandError(f"--piston-area: {form.errors['piston_area'][0]}", returncode=REFUSED)
    tooling = form.tooling._replace(lubricant=options["lubricant"] or DRY)
    try:
        lubricants_of(tooling)
    except RefusalError as error:
        raise CommandError(f"--lubricant: {error.errors[0].message}", returncode=REFUSED) from None
    return tooling


def _read(path: Path, output: Path, skip_unknown: bool, settings: lists.Settings) -> lists.LineList:
    try:
        if output.exists() and path.samefile(output):
            raise CommandError(_("The workbook would overwrite the list. Give it another name."), returncode=REFUSED)
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
        if len(content) > LONG_LIST_BYTES:
            workers.start()
            # Nearly all that is made from here on is kept to the end.
            collect_seldom(1_000_000)
            # This process calculates too, and must not keep the threads that feed the workers waiting 5 ms at a time.
            sys.setswitchinterval(0.0005)
        return lists.read_list(content, path.name, skip_unknown=skip_unknown, settings=settings)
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
