"""The page of codes, as a part of the administration."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path

from calculations.views.codes import codes
from materials.models import Confirmation


@admin.register(Confirmation)
class CodesAdmin(admin.ModelAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [path("", self.admin_site.admin_view(self.changelist_view), name="materials_confirmation_changelist")]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return codes(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
