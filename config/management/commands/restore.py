from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from config import passphrase
from config.backup.restoring import restore_backup
from projects.reports.signatures import vault


class Command(BaseCommand):
    help = "Restore a backup into the database and the data folder that the environment names. Stop the server first."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--force", action="store_true", help="replace an installation that has accounts")

    def handle(self, *args: Any, file: Path, force: bool, **options: Any) -> None:
        manifest = restore_backup(file, replace=force)
        self.stdout.write(f"Restored the backup of {manifest.created_at}, made by Zatvor {manifest.version}.")
        if trouble := passphrase.trouble(vault.stored_keys()):
            self.stderr.write(trouble)
