"""The admin's pages beside the form: history, archive, conflicts with an upgrade, and calculations affected."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from materials import services, usage
from materials.changes import differences
from materials.models import Record

ARCHIVED = _("Archived. Saved calculations keep their values; new ones cannot use an archived record.")
RESTORED = _("Restored from the archive.")
VERSIONS_ON_A_PAGE = 25
MAX_RECORDS_LISTED = 100


def require(allowed: bool) -> None:
    if not allowed:
        raise PermissionDenied


def url(admin: ModelAdmin, name: str, *args: Any) -> str:
    return reverse(f"admin:materials_{admin.opts.model_name}_{name}", args=args)


def page(admin: ModelAdmin, request: HttpRequest, template: str, title: Any, **context: Any) -> HttpResponse:
    common = {"opts": admin.opts, "title": title, "can_change": admin.has_change_permission(request)}
    return render(
        request, f"admin/materials/{template}.html", admin.admin_site.each_context(request) | common | context
    )


def record_or_404(admin: ModelAdmin, request: HttpRequest, pk: object) -> Record:
    require(admin.has_view_permission(request))
    record = admin.get_object(request, str(pk))
    if record is None:
        raise Http404
    return record


def after_change(admin: ModelAdmin, request: HttpRequest, records: Sequence[Record]) -> HttpResponse | None:
    """Leads to the calculations that used the old values, if there are any."""
    affected = [record.pk for record in records if _uses(record, request).outdated]
    if not affected:
        return None
    return redirect(f"{url(admin, 'usage')}?{urlencode({'id': affected[:MAX_RECORDS_LISTED]}, doseq=True)}")


def usage_page(admin: ModelAdmin, request: HttpRequest) -> HttpResponse:
    require(admin.has_view_permission(request))
    records = [record_or_404(admin, request, pk) for pk in request.GET.getlist("id")[:MAX_RECORDS_LISTED]]
    asked = request.GET.get("page", "")
    number = int(asked) if re.fullmatch("[1-9][0-9]{0,6}", asked) else 1
    groups = [(record, _uses(record, request, number)) for record in records]
    pending = any(uses.pending for _record, uses in groups)
    outdated = any(uses.outdated for _record, uses in groups)
    title = _("Calculations that used the old values") if outdated else _("Calculations that use the record")
    return page(admin, request, "usage", title, groups=groups, outdated=outdated, pending=pending, page_number=number)


def history(admin: ModelAdmin, request: HttpRequest, record: Record | None = None) -> HttpResponse:
    """Of one record, or of the whole table without its first loading."""
    require(admin.has_view_permission(request))
    versions = admin.model.history.select_related("history_user").order_by("-history_id")
    if record:
        versions = versions.filter(key=record.key)
    else:
        versions = versions.exclude(history_type="+", history_change_reason=services.LOADED)
    shown = Paginator(versions, VERSIONS_ON_A_PAGE).get_page(request.GET.get("page"))
    entries = [_entry(admin.model, version) for version in shown]
    return page(admin, request, "history", _("History of changes"), record=record, entries=entries, shown=shown)


def revert(admin: ModelAdmin, request: HttpRequest, version: int) -> HttpResponse:
    require(admin.has_change_permission(request))
    wanted = get_object_or_404(admin.model.history, history_id=version)
    record = admin.model.objects.filter(key=wanted.key).first()
    if request.method == "POST":
        return _act(admin, request, lambda: services.revert(wanted, request.user), _(services.REVERTED))
    now = record.content() | {"archived": record.archived} if record else {}
    changes = differences(admin.model, now, services.content_at(wanted))
    return page(admin, request, "revert", _("Revert to this version"), record=record, version=wanted, changes=changes)


def archive(admin: ModelAdmin, request: HttpRequest, pk: int, in_place_of_deleting: bool = False) -> HttpResponse:
    require(admin.has_change_permission(request))
    record = record_or_404(admin, request, pk)
    if request.method == "POST":
        archived = "restore" not in request.POST
        done = ARCHIVED if archived else RESTORED
        return _act(admin, request, lambda: services.set_archived(record, archived, request.user), done)
    title = _("Restore from the archive") if record.archived else _("Move to the archive")
    context = {"record": record, "uses": _uses(record, request), "in_place_of_deleting": in_place_of_deleting}
    return page(admin, request, "archive", title, **context)


def shipped(admin: ModelAdmin, request: HttpRequest, pk: int) -> HttpResponse:
    require(admin.has_change_permission(request))
    record = record_or_404(admin, request, pk)
    if record.shipped is None:
        raise Http404
    if "take" in request.POST:
        return _act(admin, request, lambda: services.take_shipped(record, request.user), _(services.RESET))
    if "keep" in request.POST:
        return _act(admin, request, lambda: services.keep_own(record, request.user), _(services.KEPT))
    changes = differences(admin.model, record.content(), record.shipped)
    return page(admin, request, "shipped", _("Compare with the program's data"), record=record, changes=changes)


def _act(admin: ModelAdmin, request: HttpRequest, action: Callable[[], Record], done: Any) -> HttpResponse:
    try:
        record = action()
    except services.ChangeError as error:
        messages.error(request, str(error))
        return redirect(url(admin, "changelist"))
    messages.success(request, done)
    return after_change(admin, request, [record]) or redirect(url(admin, "change", record.pk))


def _uses(record: Record, request: HttpRequest, number: int = 1) -> usage.Uses:
    return usage.calculations(record.table, record.key, record.digest(), request.user, number)


def _entry(model: Any, version: Any) -> dict[str, Any]:
    versions = model.history.filter(key=version.key).order_by("-history_id")
    previous = versions.filter(history_id__lt=version.history_id).first()
    before = services.content_at(previous) if previous and previous.history_type != "-" else {}
    after = {} if version.history_type == "-" else services.content_at(version)
    reason = version.history_change_reason or ""
    return {
        "version": version,
        "previous": previous if before else None,
        "name": model(**services.content_at(version)),
        "reason": _(reason) if reason in services.OWN_REASONS else reason,
        "changes": differences(model, before, after),
        "is_current": bool(after) and not versions.filter(history_id__gt=version.history_id).exists(),
    }
