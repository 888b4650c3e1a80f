"""What to tell the user when the Pango library is missing."""

import contextlib
import io

from django.utils.translation import gettext as _

from config.pango import PACKAGES, locate
from projects.reports.errors import RenderError

INSTALLATION = (
    "Windows: run.cmd; MSYS2 (https://www.msys2.org): pacman -S {pacman}\n"
    "Debian, Ubuntu, Astra: sudo apt install {apt}\n"
    "Fedora, RED OS: sudo dnf install {dnf}\n"
    "macOS: brew install {brew}"
).format_map({manager: " ".join(names) for manager, names in PACKAGES.items()})


def pango_advice() -> str:
    return _("PDF reports need the Pango library; calculations and Word files do not. Install it and try again:")


def require_pango() -> None:
    locate()
    try:
        # WeasyPrint prints advice of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError) as error:
        raise RenderError(f"{pango_advice()}\n{INSTALLATION}") from error
