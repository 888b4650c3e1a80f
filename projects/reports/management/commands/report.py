from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.case.files import read_case_file
from calculations.engine.refusal import RefusalError
from calculations.engine.text import LANGUAGES
from calculations.services import calculate
from config.lib.files import write_whole
from projects.reports.content import verdicts
from projects.reports.document import Heading, PackedParts, Part
from projects.reports.errors import RenderError
from projects.reports.figures import figures_of
from projects.reports.rendering import render_docx, render_pdf
from projects.reports.signing import sign

NOT_WRITTEN, INVALID = 1, 2


class Command(BaseCommand):
    help = (
        "Write the report of a case file, or one document of several. The exit status is 0 once it is written, "
        "whatever the verdict; 1 if it could not be; 2 if a case is invalid."
    )
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT", help="a .pdf or .docx file")
        parser.add_argument("--lang", choices=LANGUAGES, default="ru", help="the language of the report")
        parser.add_argument("--summary", action="store_true", help="one page instead of the full report")
        parser.add_argument("--full", action="store_true", help="work every load case, not only the governing one")
        parser.add_argument("--compare-codes", action="store_true", help="add a table of the joint by each code")
        parser.add_argument(
            "--units", choices=("si", "us"), default="si", help="us: inches, pounds, psi and Fahrenheit"
        )
        parser.add_argument("--draft", action="store_true", help="mark it as a draft and leave it unsigned")
        parser.add_argument("--number", default="", help="the document number; by default one made from the input")
        parser.add_argument("--project", default="", help="the name of the project")
        parser.add_argument("--customer", default="")
        parser.add_argument("--author", default="")
        parser.add_argument("--vessel", default="", help="the vessel or valve that the joint belongs to")
        parser.add_argument("--medium", default="")
        parser.add_argument("--city", default="")
        parser.add_argument("--letter", default="", help="the letter of the document (Лит.)")

    def handle(self, *args: Any, **options: Any) -> None:
        output = options["output"]
        with translation.override(options["lang"]):
            if output.suffix.lower() not in (".pdf", ".docx"):
                raise CommandError(_("The name of the report must end in .pdf or .docx."), returncode=INVALID)
            parts = PackedParts(_part(path, options) for path in options["files"])
            if output.suffix.lower() == ".pdf" and (missing := _missing_characters(parts, options)):
                self.stderr.write(
                    _("No font of the report has these characters: %(characters)s") % {"characters": missing}
                )
            try:
                _write(output, _content(parts, options))
            except RenderError as error:
                raise CommandError(error, returncode=NOT_WRITTEN) from None
            entries = list(map(verdicts.entry, parts))
            stated = entries[0].verdict if len(entries) == 1 else verdicts.of_project(entries)
            self.stdout.write("\n  ".join([f"{output}: {stated.headline.capitalize()}", stated.details, *stated.items]))


def _part(path: Path, options: dict[str, Any]) -> Part:
    try:
        outcome = calculate(read_case_file(path))
    except RefusalError as error:
        raise CommandError(f"{path}: {error}", returncode=INVALID) from None
    part = Part(
        outcome.result,
        outcome.resolved.as_data(),
        vessel=options["vessel"],
        medium=options["medium"],
        entered=outcome.entered.as_data(),
    )
    return (
        part
        if options["summary"]
        else replace(part, figures=figures_of(part, options["full"], options["compare_codes"]))
    )


def _missing_characters(parts: Sequence[Part], options: dict[str, Any]) -> str:
    from projects.reports.typeset.fonts import missing_from_fonts

    texts = [value for value in options.values() if isinstance(value, str)]
    return missing_from_fonts(texts, [missing_from_fonts(part.case) for part in parts])


def _content(parts: Sequence[Part], options: dict[str, Any]) -> bytes:
    heading = Heading(
        project_name=options["project"],
        customer=options["customer"],
        author=options["author"],
        document_number=options["number"],
        draft=options["draft"],
        city=options["city"],
        letter=options["letter"],
    )
    render = render_docx if options["output"].suffix.lower() == ".docx" else render_pdf
    content = render(
        parts,
        heading,
        language=options["lang"],
        summary=options["summary"],
        full=options["full"],
        compare_codes=options["compare_codes"],
        us_units=options["units"] == "us",
        in_process=True,
    )
    if render is render_docx or heading.draft:
        return content
    return sign(content, user=None, step="developed", author=" ".join(heading.author.split()))


def _write(path: Path, content: bytes) -> None:
    try:
        write_whole(path, content)
    except OSError as error:
        raise RenderError(_("Cannot write %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror}) from None
