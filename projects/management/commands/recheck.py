import json
import sys
from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from calculations.engine.text import LANGUAGES
from projects.models import Recheck
from projects.rechecks import backlog

OVERTURNED = 1


class Command(BaseCommand):
    help = (
        "Calculate every stored revision again with today's program and tables. List those that get another verdict, "
        "a new reservation or a refusal, signed ones first. The exit status is 1 if there is any, and otherwise 0."
    )
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="print one JSON object for each such revision")
        parser.add_argument("--lang", choices=LANGUAGES, default="ru", help="the language of messages")

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["lang"]):
            total, found = self.recheck_all(), 0
            for recheck in backlog.overturned().iterator():
                found += 1
                self.stdout.write(_as_json(recheck) if options["json"] else "\n".join(_describe(recheck)))
            if not options["json"]:
                counts = {"total": total, "found": found}
                self.stdout.write(_("Revisions rechecked: %(total)d. Their result has changed: %(found)d.") % counts)
        if found:
            sys.exit(OVERTURNED)

    def recheck_all(self) -> int:
        """Return how many there are. A terminal is shown the progress."""
        ids = backlog.by_urgency(Recheck.objects.filter(revision__calculation__project__staging=False))
        for done in backlog.recheck_each(ids):
            if sys.stderr.isatty():
                sys.stderr.write(f"{done} / {len(ids)}" + ("\r" if done < len(ids) else "\n"))
        return len(ids)


def _describe(recheck: Recheck) -> Iterator[str]:
    revision, finding = recheck.revision, recheck.finding
    yield _("%(title)s, revision %(number)d: %(status)s") % {
        "title": _one_line(revision),
        "number": revision.number,
        "status": revision.get_status_display(),
    }
    yield f"  {_one_line(revision.calculation.project)} · {revision.get_absolute_url()}"
    yield f"  {finding.headline}"
    yield from (f"  - {_one_line(reason)}" for reason in finding.reasons)
    yield ""


def _one_line(text: object) -> str:
    """A user's text must not move the terminal's cursor."""
    return "".join(character if character.isprintable() else " " for character in str(text))


def _as_json(recheck: Recheck) -> str:
    revision = recheck.revision
    described = {
        "title": str(revision),
        "project": str(revision.calculation.project),
        "calculation_id": revision.calculation_id,
        "revision": revision.number,
        "status": revision.status,
        "verdict": revision.verdict,
        "today": recheck.standing,
        "reasons": [str(reason) for reason in recheck.finding.reasons],
    }
    return json.dumps(described, ensure_ascii=False)
