"""A joint's input deck for CalculiX, as a download."""

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST

from calculations.case.files import read_case
from calculations.engine.refusal import RefusalError, refusal
from calculations.engine.text import Text
from calculations.flange.case import FlangeCase
from calculations.services import parse, resolve

PLAIN_TEXT = "text/plain; charset=utf-8"


@require_POST
def calculix_deck(request: HttpRequest) -> HttpResponse:
    """Answer the JSON of a case in `case` with its deck."""
    # Imported here, since it loads NumPy.
    from calculations.flange.simulation.calculix import deck

    try:
        case = resolve(parse(read_case(request.POST.get("case", ""))))
        if not isinstance(case, FlangeCase):
            raise refusal("kind", Text("Only a flange joint can be simulated."))
        text = deck(case)
    except RefusalError as error:
        return HttpResponseBadRequest("\n".join(str(one.message) for one in error.errors), content_type=PLAIN_TEXT)
    disposition = content_disposition_header(True, "joint.inp") or ""
    return HttpResponse(text, content_type=PLAIN_TEXT, headers={"Content-Disposition": disposition})
