from django.urls import path

from projects.batch import views

app_name = "batch"
urlpatterns = [
    path("", views.upload, name="upload"),
    path("template.xlsx", views.template, {"extension": "xlsx"}, name="template"),
    path("template.csv", views.template, {"extension": "csv"}, name="template_csv"),
    path("example.csv", views.example, name="example"),
    path("uploads/<uuid:upload_id>/", views.columns, name="columns"),
    path("<uuid:run_id>/", views.results, name="results"),
    path("<uuid:run_id>/changes/", views.preview_changes, name="changes"),
    path("<uuid:run_id>/torque-table/", views.cards, name="cards"),
    path("<uuid:run_id>/results.xlsx", views.workbook, name="workbook"),
    path("<uuid:run_id>/rows/<int:line>/", views.row, name="row"),
    path("<uuid:run_id>/delete/", views.delete, name="delete"),
]
