import io
import threading
from datetime import timedelta
from functools import partial

import pytest
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import override

from config.background import callers
from projects import jobs
from projects.models import Job, JobFile
from tests.servers import wait_for


def start(user, work=lambda progress: jobs.Done(file_name="a.pdf", content=b"1")):
    return jobs.start(user, "Work", work, back_url="/")


@pytest.mark.django_db(transaction=True)
def test_slow_work_shows_progress_and_holds_up_no_request(signed_in, engineer, monkeypatch):
    monkeypatch.setattr(jobs, "HEARTBEAT_SECONDS", 0.01)
    release = threading.Event()

    def work(progress):
        progress(3, 10, _("Signing"))
        release.wait(60)
        return jobs.Done(next_url="/accounts/")

    with override("ru"):
        job = start(engineer, work)
    [thread] = [thread for thread in threading.enumerate() if str(job.pk) in thread.name]
    try:
        pages = (signed_in.get(job.get_absolute_url()).text for _attempt in range(2000))
        assert any("Подписание" in page and "3 / 10" in page for page in pages)
    finally:
        release.set()
        thread.join()
    assert signed_in.get(job.get_absolute_url(), headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    assert signed_in.get(job.get_absolute_url()).url == "/accounts/"


def test_a_fault_is_logged_and_not_shown(engineer, caplog):
    job = start(engineer, lambda progress: {}["internal detail"])
    assert (job.state, "internal detail" in job.failure) == ("failed", False)
    assert "internal detail" in caplog.text


@pytest.mark.parametrize("minutes", [-5, 300])
def test_jobs_whose_server_died_are_interrupted_even_if_its_clock_was_fast(signed_in, engineer, minutes):
    last_sign = timezone.now() + timedelta(minutes=minutes)
    dead = Job.objects.bulk_create(Job(owner=engineer, alive_at=last_sign) for _job in range(jobs.MAX_RUNNING_PER_USER))
    assert "interrupted" in signed_in.get(dead[0].get_absolute_url()).text
    assert start(engineer).state == "done"


@pytest.mark.django_db(transaction=True)
def test_a_cancelled_job_stops_and_cleans_up(signed_in, engineer, monkeypatch):
    monkeypatch.setattr(jobs, "HEARTBEAT_SECONDS", 0.01)
    cleaned = []

    def work(progress):
        try:
            wait_for(progress)
        finally:
            cleaned.append(True)

    page = start(engineer, work).get_absolute_url()
    assert "Cancel the task" in signed_in.get(page).text
    signed_in.post(page)
    wait_for(lambda: "The task was cancelled." in signed_in.get(page).text)
    assert cleaned


def test_cancelling_leaves_a_finished_job_as_it_is(signed_in, engineer):
    assert "a.pdf" in signed_in.post(start(engineer).get_absolute_url(), follow=True).text


def test_one_user_cannot_start_any_number_of_jobs(engineer):
    Job.objects.bulk_create(Job(owner=engineer) for _job in range(jobs.MAX_RUNNING_PER_USER))
    assert "several tasks" in start(engineer).failure


def test_old_files_are_removed(engineer):
    start(engineer)
    Job.objects.update(created_at=timezone.now() - timedelta(days=2))
    fresh = start(engineer)
    assert [file.job for file in JobFile.objects.all()] == [fresh]


@pytest.mark.django_db(transaction=True)
def test_one_thread_reports_on_all_running_jobs(engineer, monkeypatch):
    monkeypatch.setattr(jobs, "HEARTBEAT_SECONDS", 0.01)
    release, earlier = threading.Event(), set(threading.enumerate())

    def work(done, progress):
        progress(done, 10)
        release.wait(60)
        return jobs.Done()

    for done in (1, 2, 2):
        start(engineer, partial(work, done))
    started = set(threading.enumerate()) - earlier
    try:
        wait_for(lambda: sorted(Job.objects.values_list("done", flat=True)) == [1, 2, 2])
        assert [thread.name for thread in started].count("job-heart") == 1
    finally:
        release.set()
        for thread in started:
            thread.join()


@pytest.mark.parametrize(("age", "pause"), [(0, 500), (600, 3000)])
def test_the_page_asks_less_often_about_a_long_job(signed_in, engineer, age, pause):
    job = Job.objects.create(owner=engineer, created_at=timezone.now() + timedelta(seconds=60 - age))
    assert f"every {pause}ms" in signed_in.get(job.get_absolute_url()).text


def test_a_large_file_is_kept_in_pieces_and_downloads_whole(signed_in, engineer, monkeypatch):
    monkeypatch.setattr(jobs, "PIECE_BYTES", 100)
    content = bytes(range(256))
    job = start(engineer, lambda progress: jobs.Done(file_name="large.zip", content=io.BytesIO(content)))
    assert job.pieces.count() == 3
    assert signed_in.get(f"{job.get_absolute_url()}file/").getvalue() == content


@pytest.mark.django_db(transaction=True)
def test_the_page_shows_the_place_in_the_queue(signed_in, engineer, monkeypatch):
    monkeypatch.setattr(jobs, "HEARTBEAT_SECONDS", 0.01)
    release, earlier = threading.Event(), set(threading.enumerate())

    def work(progress):
        callers.current.get().tell_place(3)
        release.wait(60)
        return jobs.Done()

    job = start(engineer, work)
    started = set(threading.enumerate()) - earlier
    try:
        wait_for(lambda: "Place in the queue: 3" in signed_in.get(job.get_absolute_url()).text)
    finally:
        release.set()
        for thread in started:
            thread.join()
