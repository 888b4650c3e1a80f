"""Make every write safe to send twice: a repeat of a request that succeeded gets the first one's answer.

A request is a repeat if it has the same key, address and content. `forms` gives every form of the site a key, and a
program sends one in the header `Idempotency-Key`. A request without a key is simply carried out.
"""

from django.http import HttpResponse

KEY_FIELD = "idempotency-key"
KEY_HEADER = "Idempotency-Key"


def mark_as_write(page: HttpResponse) -> HttpResponse:
    """Say that a page answers a successful write. A view that redirects after its write needs no mark."""
    page.answers_write = True  # type: ignore[attr-defined]
    return page
