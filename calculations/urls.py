from django.urls import include, path

from calculations.kinds import PACKAGES
from calculations.views import opening, workbench

app_name = "calculations"
urlpatterns = [
    path("", opening.index, name="index"),
    path("open/", opening.open_case, name="open"),
    path("picker/", workbench.picker, name="picker"),
    *(path("", include(f"calculations.{package}.urls")) for package in PACKAGES.values()),
    path("", include("calculations.views.design.urls")),
    # Last, because a kind's name would match any other page.
    path("<slug:kind>/", workbench.workbench, name="workbench"),
    path("<slug:kind>/live/", workbench.live, name="live"),
    path("<slug:kind>/derivation/", workbench.derivation, name="derivation"),
]
