from django.urls import path

from config.manual import views

app_name = "manual"
urlpatterns = [
    path("", views.page, name="index"),
    path("files/<path:name>", views.file, name="file"),
    path("<slug:name>/", views.page, name="page"),
]
