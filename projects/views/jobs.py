from tempfile import SpooledTemporaryFile
from uuid import UUID

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from projects import access, jobs
from projects.access import UserRequest
from projects.models import Job
from projects.views.responses import download


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def progress(request: UserRequest, job_id: UUID) -> HttpResponse:
    """The job's page. A POST cancels the job."""
    job = get_object_or_404(Job, pk=job_id, owner=request.user)
    access.require_page(request.user, job.back_url)
    if request.method == "POST":
        jobs.cancel(job)
        return redirect(job)
    if "HX-Request" in request.headers:
        if job.state == "running":
            return render(request, "projects/_job_progress.html", {"job": job})
        return HttpResponse(headers={"HX-Refresh": "true"})
    if job.next_url:
        return redirect(job.next_url)
    return render(request, "projects/job.html", {"job": job})


@require_safe
def file(request: UserRequest, job_id: UUID) -> FileResponse:
    job = get_object_or_404(Job.objects.exclude(file_name=""), pk=job_id, owner=request.user)
    access.require_page(request.user, job.back_url)
    whole = SpooledTemporaryFile(jobs.PIECE_BYTES)  # noqa: SIM115 (the response closes it)
    # Piece by piece: `writelines` would gather the whole file in memory before moving it to the disk.
    for piece in jobs.read_file(job):
        whole.write(piece)
    whole.seek(0)
    return download(whole, job.file_name)
