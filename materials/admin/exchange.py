"""Import and export in the admin."""

from typing import Any

from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from config.lib.tabular import EXTENSIONS, MAX_BYTES
from materials.admin.pages import after_change, page, require, url
from materials.exchange.exporting import CONTENT_TYPES, export
from materials.exchange.importing import Plan, Write, apply_import, plan_import
from materials.services import ChangeError

MAX_PREVIEWED = 300


def can_import(admin: ModelAdmin, request: HttpRequest) -> bool:
    return admin.has_add_permission(request) and admin.has_change_permission(request)


def export_file(admin: ModelAdmin, request: HttpRequest, extension: str) -> HttpResponse:
    require(admin.has_view_permission(request))
    if extension not in CONTENT_TYPES:
        raise Http404
    disposition = {"Content-Disposition": f'attachment; filename="{admin.model.table}.{extension}"'}
    return HttpResponse(export(admin.model, extension), CONTENT_TYPES[extension], headers=disposition)


def import_page(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    """The preview carries its plan back signed, so that any server process can apply exactly what was shown."""
    require(can_import(admin, request))
    context: dict[str, Any] = {}
    if "plan" in request.POST:
        try:
            return _confirm(admin, request)
        except ChangeError as error:
            context["plan"] = Plan(errors=[str(error)])
    elif upload := request.FILES.get("file"):
        plan = plan_import(admin.model, upload.read(MAX_BYTES + 1))
        carried = {"writes": [change.write for change in plan.changes], "doubts": bool(plan.doubts)}
        # However long the file, no point is removed unseen.
        previewed = [one for index, one in enumerate(plan.changes) if index < MAX_PREVIEWED or one.removes_anything()]
        context = {
            "plan": plan,
            "file_name": upload.name,
            "previewed": previewed,
            "not_previewed": len(plan.changes) - len(previewed),
            "signed": signing.dumps(carried, salt=_salt(admin), compress=True),
        }
    elif request.method == "POST":
        context["plan"] = Plan(errors=[_("Choose a file.")])
    return page(admin, request, "import", _("Import from a file"), extensions=EXTENSIONS, **context)


def _confirm(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    try:
        carried = signing.loads(request.POST.get("plan", ""), salt=_salt(admin))
    except signing.BadSignature:
        raise ChangeError(_("The preview is no longer valid. Upload the file again.")) from None
    if carried["doubts"] and "consent" not in request.POST:
        raise ChangeError(_("The unusual values were not confirmed."))
    records = apply_import(admin.model, [Write(*write) for write in carried["writes"]], request.user)
    messages.success(request, _("Records imported: %(count)s.") % {"count": len(records)})
    return after_change(admin, request, records) or redirect(url(admin, "changelist"))


def _salt(admin: ModelAdmin) -> str:
    return f"materials.import.{admin.model.table}"
