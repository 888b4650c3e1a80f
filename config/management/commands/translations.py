from argparse import SUPPRESS
from typing import Any

from django.core.management.base import BaseCommand, CommandParser


class Command(BaseCommand):
    help = "Update and compile the Russian catalogue under locale/, and list what is not translated."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        # Scripts written for 1.0.0 may name the parts of the catalogue to update.
        parser.add_argument("areas", nargs="*", help=SUPPRESS)

    def handle(self, *args: Any, **options: Any) -> None:
        from config import translations

        catalog = translations.updated()
        translations.write(catalog)
        for message, _context in translations.untranslated(catalog):
            self.stdout.write(str(message))
