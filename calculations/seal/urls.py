from django.urls import path

from calculations.seal import views

urlpatterns = [path("seals/compare/", views.compare, name="seal_comparison")]
