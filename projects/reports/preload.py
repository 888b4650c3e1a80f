"""What a worker for reports loads before its first call, which would otherwise take twice as long."""

from contextlib import suppress
from importlib import import_module

from calculations.kinds import all_kinds
from projects.reports.errors import RenderError
from projects.reports.pdf.pango import require_pango

all_kinds()
import_module("projects.reports.content.report")
with suppress(RenderError):
    require_pango()
    import_module("projects.reports.pdf.writer")
