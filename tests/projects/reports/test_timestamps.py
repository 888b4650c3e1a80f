import datetime
import os
import ssl

import pytest

from config import environment
from projects.reports.models import SignedFile
from projects.reports.signatures import timestamps
from projects.reports.signing import SigningError, sign
from projects.reports.verification import verify
from tests.projects.reports.stamp_service import STAMPED_AT, honest, own_tls, stamp_service
from tests.projects.reports.support import pdfsig
from tests.servers import free_port

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def no_proxy_of_the_machine(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def service(settings):
    with stamp_service() as server:
        settings.TIMESTAMP_URL = server.url
        yield server


def stamped_at(pdf):
    outcome = verify(pdf, in_process=True)
    assert outcome.valid
    return outcome.signers[0].stamped_at


def test_a_time_stamp_is_added_and_reported(unsigned, service, tmp_path):
    pdf = sign(unsigned, user=None, step="developed")
    assert stamped_at(pdf) == STAMPED_AT
    assert "Signature is Valid" in pdfsig(pdf, tmp_path)


def rubbish(stamper, request):
    return b"out of order"


def wrong_imprint(stamper, request):
    request["message_imprint"]["hashed_message"] = bytes(32)
    return honest(stamper, request)


def wrong_nonce(stamper, request):
    request["nonce"] = 7
    return honest(stamper, request)


def bad_signature(stamper, request):
    answer = honest(stamper, request)
    return answer[:-1] + bytes([answer[-1] ^ 1])


def gost_algorithms(stamper, request):
    response = stamper.request_tsa_response(request)
    signer = response["time_stamp_token"]["content"]["signer_infos"][0]
    signer["digest_algorithm"] = {"algorithm": "1.2.643.7.1.1.2.2"}
    signer["signature_algorithm"] = {"algorithm": "1.2.643.7.1.1.1.1"}
    return response.dump()


def wrong_clock(stamper, request):
    stamper.fixed_dt = datetime.datetime(2001, 1, 1, tzinfo=datetime.UTC)
    return honest(stamper, request)


def days_ahead(stamper, request):
    stamper.fixed_dt = STAMPED_AT + datetime.timedelta(days=2)
    return honest(stamper, request)


@pytest.mark.parametrize("prompt_bytes", [0, 100], ids=["headers", "body"])
def test_the_time_limit_covers_the_whole_answer(unsigned, service, monkeypatch, caplog, prompt_bytes):
    monkeypatch.setattr(timestamps, "TIMEOUT_SECONDS", 0.3)
    service.prompt_bytes = prompt_bytes
    with pytest.raises(SigningError, match="time-stamp service"):
        sign(unsigned, user=None, step="developed")
    assert "TimeoutError" in caplog.text


@pytest.mark.parametrize(
    "answer", [rubbish, wrong_imprint, wrong_nonce, bad_signature, gost_algorithms, wrong_clock, days_ahead]
)
def test_a_wrong_answer_signs_nothing(unsigned, service, answer):
    service.answer = answer
    with pytest.raises(SigningError, match="time-stamp service"):
        sign(unsigned, user=None, step="developed")
    assert not SignedFile.objects.exists()


def test_a_service_behind_the_offices_own_authority(unsigned, settings, monkeypatch, tmp_path, caplog):
    def as_in_python_3_13(make=ssl.create_default_context):
        context = make()
        context.verify_flags |= ssl.VERIFY_X509_STRICT | ssl.VERIFY_X509_PARTIAL_CHAIN
        return context

    monkeypatch.setattr(ssl, "create_default_context", as_in_python_3_13)
    tls, certificate = own_tls(tmp_path)
    with stamp_service(tls) as server:
        settings.TIMESTAMP_URL = server.url
        with pytest.raises(SigningError, match="time-stamp service"):
            sign(unsigned, user=None, step="developed")
        assert "CERTIFICATE_VERIFY_FAILED" in caplog.text
        monkeypatch.setenv("ZATVOR_TIMESTAMP_CA", str(certificate))
        settings.TIMESTAMP_CA = environment.authorities("ZATVOR_TIMESTAMP_CA")
        assert stamped_at(sign(unsigned, user=None, step="developed")) == STAMPED_AT


def test_a_service_behind_a_proxy_and_a_password(unsigned, service, settings, monkeypatch):
    unreachable = f"127.0.0.1:{free_port()}/stamp"
    settings.TIMESTAMP_URL = f"http://office:a%2Fb@{unreachable}"
    monkeypatch.delenv("no_proxy")
    monkeypatch.setenv("http_proxy", service.url)
    assert stamped_at(sign(unsigned, user=None, step="developed")) == STAMPED_AT
    assert set(service.asked) == {(f"http://{unreachable}", "Basic b2ZmaWNlOmEvYg==")}
