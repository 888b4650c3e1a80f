"""The pools of processes that lay out reports and read uploaded ones. Their faults raise RenderError."""

from calculations.engine.refusal import RefusalError
from config.background import CORES, Pool, Terms
from projects.reports.errors import RenderError

RENDERERS = Pool(
    Terms(
        "projects.reports.preload", size=min(max(CORES, 2), 8), reserve=2, niceness=8, calls_in_a_life=50, spare=True
    ),
    expected=(RenderError, RefusalError),
    failure=RenderError,
)
# Apart from the renderers, so that visitors cannot hold up reports.
READERS = Pool(
    Terms("projects.reports.embedded", size=1, reserve=1, niceness=11, calls_in_a_life=50, patience=20),
    expected=(RenderError,),
    failure=RenderError,
)
READING_SECONDS = 30
