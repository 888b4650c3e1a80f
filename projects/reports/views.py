"""The verification page. It tells a visitor only what the file that they bring says, and whether it still stands."""

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from projects.reports import verification
from projects.reports.embedded import MAX_PDF_BYTES
from projects.reports.errors import RenderError
from projects.reports.signatures import keys


class VerifyForm(forms.Form):
    file = forms.FileField(
        label=_("The report's PDF file"),
        help_text=_("The signed file itself, not a scan or a file saved again."),
        widget=forms.FileInput({"accept": ".pdf"}),
    )


@login_not_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def verify(request: HttpRequest) -> HttpResponse:
    form = VerifyForm(request.POST, request.FILES) if request.method == "POST" else VerifyForm()
    outcome = None
    if form.is_valid():
        try:
            outcome = verification.verify(form.cleaned_data["file"].read(MAX_PDF_BYTES + 1))
        except RenderError as error:
            form.add_error("file", str(error))
    return render(request, "reports/verify.html", {"form": form, "outcome": outcome})


@require_safe
def authority(request: HttpRequest) -> HttpResponse:
    """The certificate to add to a PDF reader's trusted ones."""
    headers = {"Content-Disposition": 'attachment; filename="zatvor-authority.crt"'}
    return HttpResponse(keys.trust_anchors(), content_type="application/x-pem-file", headers=headers)
