from django.urls import URLPattern, URLResolver, include, path

from projects.tightening import views as tightening
from projects.views import calculations, editing, files, jobs, projects, review

_project = [
    path("", projects.detail, name="detail"),
    path("settings/", projects.settings, name="settings"),
    path("members/", projects.set_member, name="members"),
    path("archive/", projects.archive, name="archive"),
    path("duplicate/", projects.duplicate, name="duplicate"),
    path("export/", files.export, name="export"),
    path("document/", files.project_document, name="project_document"),
    path("torque-table/", tightening.project_table, name="torque_table"),
    path("from-report/", files.import_report, name="import_report"),
]
_revision = [
    path("", calculations.show, name="revision"),
    path("case.json", calculations.case_file, name="case_file"),
    path("restore/", calculations.restore, name="restore"),
    path("recalculate/", calculations.recalculate, name="recalculate"),
    path("change-code/", calculations.change_code, name="change_code"),
    path("copy/", calculations.copy, name="copy"),
    path("document/", files.revision_document, name="document"),
    path("card/", tightening.revision_card, name="card"),
    path("sign/", review.sign, name="sign"),
    path("return/", review.send_back, name="return"),
    path("report.pdf", review.issued_pdf, name="issued_pdf"),
    path("report.zip", review.bundle, name="bundle"),
    path("attachments/", review.attach, name="attach"),
    path("attachments/<int:attachment_id>/", review.attachment, name="attachment"),
]
_calculation: list[URLPattern | URLResolver] = [
    path("", calculations.show, name="calculation"),
    path("edit/", editing.edit, name="edit"),
    path("history/", calculations.history, name="history"),
    path("compare/", calculations.comparison, name="compare"),
    path("number/", calculations.set_document_number, name="document_number"),
    path("archive/", calculations.archive, name="archive_calculation"),
    path("revisions/<int:number>/", include(_revision)),
]

app_name = "projects"
urlpatterns = [
    path("", projects.project_list, name="list"),
    path("projects/new/", projects.create, name="new"),
    path("projects/import/", files.import_project, name="import"),
    path("projects/<int:project_id>/", include(_project)),
    path("calculations/new/<slug:kind>/", editing.save_new, name="save"),
    path("calculations/<int:calculation_id>/", include(_calculation)),
    path("jobs/<uuid:job_id>/", jobs.progress, name="job"),
    path("jobs/<uuid:job_id>/file/", jobs.file, name="job_file"),
]
