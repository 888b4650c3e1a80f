"""Past each stated limit comes a refusal that names it. Real work stays far inside them."""

import json
import re
import sys
import tracemalloc
from contextlib import closing
from http.client import HTTPConnection
from itertools import repeat
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.case.files import MAX_BYTES, MAX_DEPTH
from calculations.flange.case import MAX_REGIMES
from calculations.workbench import form_data
from config.limits import MAX_FORM_BYTES, MAX_FORM_FIELDS, MAX_REQUEST_BYTES, MAX_SPOOLED_BYTES, MEGABYTE
from tests.installations import new_installation
from tests.support import case


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with new_installation(tmp_path_factory.mktemp("limits")) as made, made.serve("--workers", "1") as running:
        yield running


def post(server, length, chunks):
    with closing(HTTPConnection(urlsplit(server.url).netloc, timeout=120)) as link:
        headers = {"Content-Type": "multipart/form-data; boundary=x", "Cookie": "django_language=en"}
        link.request(
            "POST", reverse("reports:verify"), chunks, headers | ({"Content-Length": length} if length else {})
        )
        response = link.getresponse()
        return response.status, response.read().decode()


def peak_memory(server):
    return int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{server.process.pid}/status").read_text())[1]) * 1024


def with_regimes(count):
    joint = case("flange_coursework_99")
    return {**joint, "regimes": [{**joint["regimes"][0], "name": f"Режим {n}"} for n in range(count)]}


def test_a_huge_request_is_refused_on_its_headers_alone(server):
    assert post(server, MAX_SPOOLED_BYTES + 1, [])[0] == 413


@pytest.mark.skipif(sys.platform != "linux", reason="reads the server's memory from /proc")
@pytest.mark.parametrize("announced", [True, False], ids=["with its length", "in chunks"])
def test_a_large_upload_is_refused_without_being_held_in_memory(server, announced):
    megabytes, before = MAX_REQUEST_BYTES // MEGABYTE + 1, peak_memory(server)
    status, page = post(server, announced and megabytes * MEGABYTE, repeat(bytes(MEGABYTE), megabytes))
    assert (status, "100 MB of files" in page) == (413, True)
    assert peak_memory(server) - before < 30 * MEGABYTE


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[" * 500_000, f"deeper than {MAX_DEPTH} levels"),
        ('{"a":' * (MAX_DEPTH + 2) + "1" + "}" * (MAX_DEPTH + 2), f"deeper than {MAX_DEPTH} levels"),
        (" " * 2 * MAX_BYTES, "larger than 1 MB"),
        (json.dumps(with_regimes(MAX_REGIMES + 1)), f"the most is {MAX_REGIMES}"),
        (json.dumps({**with_regimes(0), "regimes": [{}] * 20_000}), f"the most is {MAX_REGIMES}"),
    ],
    ids=["brackets", "nesting", "size", "regimes", "a flood of regimes"],
)
def test_a_case_past_a_limit(signed_in, content, message):
    signed_in.get(reverse("calculations:index"))
    upload = SimpleUploadedFile("case.json", content.encode())
    tracemalloc.start()
    try:
        page = signed_in.post(reverse("calculations:open"), {"file": upload}, follow=True)
        _now, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert message in page.text
    assert peak < 60 * MEGABYTE


def test_the_largest_case_fits_in_a_form_with_room_to_spare(signed_in):
    fields = form_data(with_regimes(MAX_REGIMES))
    assert len(fields) < MAX_FORM_FIELDS / 4
    assert len(urlencode(fields)) < MAX_FORM_BYTES / 10
    assert "Show the derivation" in signed_in.post(reverse("calculations:live", args=["flange_joint"]), fields).text
