from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

from projects.accounts.views import change_password

urlpatterns = [
    # The admin's own form would let the old password be guessed without a lock or a line in the log.
    path("admin/password_change/", change_password),
    path("admin/", admin.site.urls),
    path("language/", login_not_required(set_language), name="set_language"),
    path("accounts/", include("projects.accounts.urls")),
    path("help/", include("config.manual.urls")),
    path("materials/", include("materials.urls")),
    path("calc/", include("calculations.urls")),
    path("api/", include("projects.api.urls")),
    path("line-lists/", include("projects.batch.urls")),
    path("", include("projects.reports.urls")),
    path("", include("projects.urls")),
]

handler400 = "config.errors.bad_request"
handler403 = "config.errors.forbidden"
handler404 = "config.errors.not_found"
handler500 = "config.errors.server_error"
