from django.urls import path

from calculations.flange import views

urlpatterns = [path("selection/", views.selection, name="selection")]
