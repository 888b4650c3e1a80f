"""The sketch of the joint, and the sizes of a seal."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculations.drawings import draw
from projects.reports.content.blocks import Block, Figure
from projects.reports.document import Part

DRAWING_ROOM, ASIDE_ROOM = (165, 92), (85, 62)


def drawing(part: Part, *, aside: bool = False) -> Iterator[Block]:
    if svg := draw(part.case, part.result, standalone=True):
        mention = _("The joint and its main sizes, in millimetres, are shown in figure %(number)d.")
        yield Figure(_("Section of the joint"), svg, ASIDE_ROOM if aside else DRAWING_ROOM, mention, aside)
