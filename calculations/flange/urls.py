from django.urls import path

from calculations.flange import views
from calculations.flange.simulation.views import calculix_deck

urlpatterns = [
    path("selection/", views.selection, name="selection"),
    path("calculix/", calculix_deck, name="calculix_deck"),
]
