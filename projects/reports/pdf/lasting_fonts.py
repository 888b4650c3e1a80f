"""WeasyPrint's fonts, for a process that keeps them until it ends."""

import atexit

from weasyprint.text.fonts import FontConfiguration


class LastingFonts(FontConfiguration):
    """Removes its temporary copies of the fonts at exit. By the time that Python would delete it, that is too late."""

    def __init__(self) -> None:
        super().__init__()
        atexit.register(super().__del__)

    def __del__(self) -> None:
        pass
