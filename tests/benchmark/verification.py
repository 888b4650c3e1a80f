"""Verifying an approved report, beside the same report with its first signature alone."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from projects.reports.models import SignedFile
from projects.reports.signing import sign
from tests.benchmark.figures import Figure, compared, medians, span
from tests.benchmark.reports import report
from tests.support import zatvor


def three_signatures():
    one = report(1.0)
    three = sign(sign(one, user=None, step="checked"), user=None, step="approved")

    def by_command(pdf):
        # As for a report of release 1.0.0, or of another office, at its first verification.
        SignedFile.objects.update(compared=False)
        with TemporaryDirectory() as folder:
            Path(folder, "report.pdf").write_bytes(pdf)
            database = os.environ.get("DATABASE_URL", "")
            assert (
                zatvor(settings.DATA_DIR, "verify", Path(folder, "report.pdf"), DATABASE_URL=database).returncode == 0
            )

    def by_page(pdf):
        upload = SimpleUploadedFile("report.pdf", pdf)
        assert "Отчёт подлинный" in Client(SERVER_NAME="localhost").post("/verify/", {"file": upload}).text

    def figure(work, check):
        approved, developed = medians(5, lambda: check(three), lambda: check(one))
        return Figure(
            work, compared(approved, developed), f"one signature: {span(developed)}", "2×", approved <= 2 * developed
        )

    return [
        figure("`zatvor verify`, three signatures, never verified before", by_command),
        figure("Verification page, three signatures made here", by_page),
    ]
