"""What the admin does alike for every reference table."""

from collections.abc import Callable
from functools import partial
from typing import Any, ClassVar

from django.contrib import admin, messages
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from config.lib.numbers import write_number
from materials import services
from materials.admin import exchange, pages
from materials.admin.forms import FigureField, RecordForm, TextField
from materials.inline import STATUS_NAMES, in_order
from materials.models import Record, ReferenceState
from materials.properties import PROPERTIES
from materials.readiness import readiness, summary
from materials.search import search


def figure_column(model: type[Record], name: str) -> Callable[[Record], str]:
    @admin.display(description=model.title_of(name), ordering=name)
    def column(record: Record) -> str:
        return write_number(getattr(record, name))

    column.__name__ = name
    return column


class RecordAdmin(admin.ModelAdmin):
    form: Any = RecordForm
    change_form_template = "admin/materials/record_form.html"
    change_list_template = "admin/materials/record_list.html"
    formfield_overrides = {
        models.FloatField: {"form_class": FigureField},
        models.CharField: {"form_class": TextField},
    }
    actions = ["archive", "restore"]
    list_filter: ClassVar[Any] = ("archived", "conflict")
    list_per_page = 200
    search_fields = ["key"]  # shows the box; `get_search_results` does the search
    show_facets = admin.ShowFacets.NEVER
    view_on_site = False

    class Media:
        css = {"all": ["css/materials-admin.css"]}
        js = ["js/materials-grid.js"]

    def get_urls(self) -> list[URLPattern]:
        routes: dict[str, tuple[str, Callable[..., HttpResponse]]] = {
            "import": ("import/", exchange.import_page),
            "export": ("export.<str:extension>", exchange.export_file),
            "journal": ("history/", pages.history),
            "revert": ("history/<int:version>/revert/", pages.revert),
            "usage": ("usage/", pages.usage_page),
            "archive": ("<int:pk>/archive/", pages.archive),
            "shipped": ("<int:pk>/shipped/", pages.shipped),
        }
        return [
            path(
                route, self.admin_site.admin_view(partial(view, self)), name=f"materials_{self.opts.model_name}_{name}"
            )
            for name, (route, view) in routes.items()
        ] + super().get_urls()

    @admin.display(description=_("status"))
    def state(self, record: Record) -> str:
        marks = [record.title_of(name) for name in ("archived", "conflict") if getattr(record, name)]
        return ", ".join(map(str, (*(_(STATUS_NAMES[status]) for status in in_order(record.statuses())), *marks)))

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        if search_term:
            queryset = queryset.filter(pk__in=[record.pk for record in search(queryset, search_term)])
        return queryset, False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        context = {
            "title": capfirst(self.opts.verbose_name_plural),
            "conflicts": self.model.objects.filter(conflict=True).count(),
            "can_import": exchange.can_import(self, request),
        }
        return super().changelist_view(request, context)

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        if "clone" not in request.GET:
            return {}
        content = pages.record_or_404(self, request, request.GET["clone"]).content()
        if "name" in content:
            content.update(name=f"{content['name']} ({_('copy')})", name_en="", aliases="")
        return content

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if request.method == "GET" and object_id and not self.has_change_permission(request):
            return redirect(pages.record_or_404(self, request, object_id))
        context = {"properties": PROPERTIES.values(), "show_save_and_add_another": False}
        if request.method != "POST":
            return super().changeform_view(request, object_id, form_url, context)
        with transaction.atomic():
            # Holds other editors off between the check of the form's stamp and the write.
            ReferenceState.touch()
            return super().changeform_view(request, object_id, form_url, context)

    def save_model(self, request: HttpRequest, obj: Record, form: Any, change: bool) -> None:
        if obj.content() != form.stored:
            services.save([obj], request.user, form.cleaned_data["reason"])
            if main_use := next(readiness(obj), None):
                (messages.success if main_use.is_usable else messages.warning)(request, summary(obj))

    def message_user(
        self, request: HttpRequest, message: Any, level: Any = messages.INFO, *args: Any, **kwargs: Any
    ) -> None:
        # Django's own wording has the wrong gender in Russian for steels and gaskets.
        super().message_user(request, _("The change is saved.") if level == messages.SUCCESS else message, level)

    def response_change(self, request: HttpRequest, obj: Record) -> HttpResponse:
        response = super().response_change(request, obj)
        return pages.after_change(self, request, [obj]) or response

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return pages.history(self, request, pages.record_or_404(self, request, object_id))

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        record = pages.record_or_404(self, request, object_id)
        if services.must_be_kept(record) and self.has_delete_permission(request, record):
            return pages.archive(self, request, record.pk, in_place_of_deleting=True)
        return super().delete_view(request, object_id, extra_context)

    def delete_model(self, request: HttpRequest, obj: Record) -> None:
        services.remove(obj, request.user)

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        # Django's bulk deletion would remove records that calculations use.
        return {name: action for name, action in super().get_actions(request).items() if name != "delete_selected"}

    @admin.action(description=_("Move to the archive"), permissions=["change"])
    def archive(self, request: HttpRequest, queryset: Any) -> None:
        self._set_archived(request, queryset, True)

    @admin.action(description=_("Restore from the archive"), permissions=["change"])
    def restore(self, request: HttpRequest, queryset: Any) -> None:
        self._set_archived(request, queryset, False)

    def _set_archived(self, request: HttpRequest, queryset: Any, archived: bool) -> None:
        try:
            with transaction.atomic():
                for record in queryset:
                    services.set_archived(record, archived, request.user)
        except services.ChangeError as error:
            messages.error(request, str(error))
        else:
            messages.success(request, pages.ARCHIVED if archived else pages.RESTORED)
