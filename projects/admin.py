"""A way to give a project a new owner, and the revisions that are overturned."""

from typing import Any

from django.contrib import admin
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, QuerySet
from django.forms import BaseInlineFormSet
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

import projects.accounts.admin  # noqa: F401 (registers people and groups)
from projects.models import Membership, Project, Recheck, Role
from projects.rechecks import backlog
from projects.text import matching


class MembersFormSet(BaseInlineFormSet):
    def clean(self) -> None:
        super().clean()
        kept = [form.cleaned_data for form in self.forms if form.is_valid() and not form.cleaned_data.get("DELETE")]
        if not any(member.get("role") == Role.OWNER for member in kept):
            raise ValidationError(_("A project must keep at least one owner."))


class MembershipInline(admin.TabularInline):
    model = Membership
    formset = MembersFormSet
    extra = 1


@admin.register(Project)
class ProjectAdmin(admin.ModelAdmin):
    inlines = [MembershipInline]
    list_display = ("name", "number", "customer", "archived")
    fields = readonly_fields = ("number", "name", "customer", "archived")
    search_fields = ("search_text",)
    ordering = ("-updated_at",)
    view_on_site = False

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Project], search_term: str
    ) -> tuple[QuerySet[Project], bool]:
        return queryset.filter(matching(search_term)), False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Project | None = None) -> bool:
        return False


@admin.register(Recheck)
class OverturnedAdmin(admin.ModelAdmin):
    """A list to read. It names the calculations of all projects, but links only to those that the user may open."""

    list_display = fields = ("title", "project", "number", "status", "today")
    list_display_links = None
    search_fields = ("revision__title",)

    def get_queryset(self, request: Any) -> QuerySet[Recheck]:
        member = Membership.objects.filter(project=OuterRef("revision__calculation__project"), user=request.user)
        return backlog.overturned().annotate(visible=Exists(member))

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Recheck], search_term: str
    ) -> tuple[QuerySet[Recheck], bool]:
        return queryset.filter(matching(search_term, "revision__calculation__")), False

    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        about = {"title": _("Revisions whose result has changed"), "recheck_progress": backlog.catch_up()}
        return super().changelist_view(request, about)

    @admin.display(description=_("Calculation"))
    def title(self, row: Any) -> str:
        revision = row.revision
        return (
            format_html('<a href="{}">{}</a>', revision.get_absolute_url(), revision) if row.visible else str(revision)
        )

    @admin.display(description=_("Project"))
    def project(self, row: Recheck) -> str:
        return str(row.revision.calculation.project)

    @admin.display(description=_("Revision"))
    def number(self, row: Recheck) -> str:
        number, latest = row.revision.number, row.revision.calculation.version
        return str(number) if number == latest else _("%(number)d of %(latest)d") % {"number": number, "latest": latest}

    @admin.display(description=_("review status"))
    def status(self, row: Recheck) -> str:
        return row.revision.get_status_display()

    @admin.display(description=_("With today's program and reference data"))
    def today(self, row: Recheck) -> str:
        reasons = format_html_join("", "<br>{}", ((reason,) for reason in row.finding.reasons))
        return format_html("<b>{}</b>{}", row.finding.label, reasons)

    def has_view_permission(self, request: Any, obj: Recheck | None = None) -> bool:
        return request.user.has_perm("projects.view_project") or super().has_view_permission(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Recheck | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Recheck | None = None) -> bool:
        return False
