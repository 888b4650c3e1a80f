from django.urls import path

from calculations.valve import views

urlpatterns = [path("valves/allowable-loads/", views.show, name="valve_load_table")]
