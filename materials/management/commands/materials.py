import sys
from pathlib import Path
from typing import Any, NoReturn

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from config.lib.files import write_whole
from config.lib.tabular import MAX_BYTES
from materials import usage
from materials.exchange.exporting import CONTENT_TYPES, export
from materials.exchange.importing import Plan, apply_import, plan_import
from materials.models import TABLES, Record
from materials.services import ChangeError

REFUSED = 2


class Command(BaseCommand):
    help = "Export a reference table to CSV or XLSX, or import one. A refused import changes nothing and exits with 2."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("action", choices=["export", "import"])
        parser.add_argument("table", choices=list(TABLES), metavar="TABLE", help=", ".join(TABLES))
        parser.add_argument(
            "file", type=Path, metavar="FILE", help="a .csv or .xlsx file; an import also reads .xls and .ods"
        )
        parser.add_argument("--dry-run", action="store_true", help="only show what an import would change")
        parser.add_argument(
            "--accept-warnings", action="store_true", help="import unusual values, such as a rising allowable stress"
        )
        parser.add_argument(
            "--lang", choices=list(dict(settings.LANGUAGES)), default="ru", help="the language of headers and messages"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        model, path = TABLES[options["table"]], options["file"]
        with translation.override(options["lang"]):
            try:
                if options["action"] == "export":
                    self.export(model, path)
                else:
                    self.load(model, path, options)
            except OSError as error:
                self.refuse(f"{path}: {error.strerror}")
            except ChangeError as error:
                self.refuse(str(error))

    def export(self, model: type[Record], path: Path) -> None:
        extension = path.suffix.lower().removeprefix(".")
        if extension not in CONTENT_TYPES:
            self.refuse(_("The file's name must end in .csv or .xlsx."))
        write_whole(path, export(model, extension))

    def load(self, model: type[Record], path: Path, options: dict[str, Any]) -> None:
        with path.open("rb") as stream:
            plan = plan_import(model, stream.read(MAX_BYTES + 1))
        for line in (*plan.notes, *plan.doubts):
            self.stderr.write(line)
        if plan.errors:
            self.refuse(*plan.errors, _("Nothing was imported."))
        self.preview(plan)
        if options["dry_run"]:
            self.stdout.write(_("Nothing was imported."))
        elif plan.doubts and not options["accept_warnings"]:
            self.refuse(_("Nothing was imported. If these values are right, add --accept-warnings."))
        else:
            for record in apply_import(model, [change.write for change in plan.changes], None):
                if outdated := usage.calculations(model.table, record.key, record.digest(), None).outdated:
                    self.stdout.write(f"{record}. {_('Calculations that used the old values')}: {outdated}")

    def preview(self, plan: Plan) -> None:
        for change in plan.changes:
            self.stdout.write(f"{'*' if change.before else '+'} {change.record}")
            for title, before, after in change.differences():
                self.stdout.write(f"    {title}: {before or '—'} → {after or '—'}")
            if readiness := change.readiness():
                self.stdout.write(f"    {readiness}")
        self.stdout.write(plan.summary())

    def refuse(self, *lines: str) -> NoReturn:
        self.stderr.write("\n".join(lines))
        sys.exit(REFUSED)
