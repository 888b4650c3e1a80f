"""The manual needs no login: it also tells how to set the program up."""

from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.views.decorators.http import require_safe

from config.manual import pages
from config.manual.search import search

# What a page may link to, beside other pages.
_FILES = {"images/*.png": "image/png", "*.pdf": "application/pdf", "*.md": "text/plain; charset=utf-8"}


def _language() -> str:
    return "en" if get_language() == "en" else "ru"


@login_not_required
@require_safe
def page(request: HttpRequest, name: str = pages.NAMES[0]) -> HttpResponse:
    if name not in pages.NAMES:
        raise Http404
    language, query = _language(), request.GET.get("q", "").strip()[:200]
    context = {"pages": pages.pages(language), "query": query}
    if query:
        return render(request, "manual/search.html", {**context, "hits": search(query, language)})
    return render(request, "manual/page.html", {**context, "page": pages.page(name, language)})


@login_not_required
@require_safe
def file(request: HttpRequest, name: str) -> FileResponse:
    """Only a file that the folder's own listing holds is served, so no name leads outside it."""
    for pattern, content_type in _FILES.items():
        for path in pages.DOCS.glob(pattern):
            if path.relative_to(pages.DOCS).as_posix() == name:
                return FileResponse(path.open("rb"), content_type=content_type)
    raise Http404
