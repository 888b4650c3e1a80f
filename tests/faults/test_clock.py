"""The server's clock ran ahead, and has been set back. Jobs and the API's rate are tested with their own parts."""

from contextlib import contextmanager
from datetime import timedelta

import pytest
from django.utils import timezone

from projects.reports.signatures import keys, pades
from tests.support import PASSWORD


@pytest.fixture
def fast_clock(monkeypatch):
    @contextmanager
    def running_ahead():
        with monkeypatch.context() as patch:
            patch.setattr(timezone, "now", lambda now=timezone.now: now() + timedelta(days=400))
            yield

    return running_ahead


@pytest.mark.parametrize("had_authority", [False, True])
def test_certificates_dated_ahead_are_replaced(engineer, fast_clock, had_authority):
    if had_authority:
        keys.authority()
    with fast_clock():
        early = keys.key_for(engineer)
    key = keys.key_for(engineer)
    assert (key == early, key.issuer == early.issuer, key == keys.key_for(engineer)) == (False, had_authority, True)
    identity = keys.identity(key)
    assert all(certificate.not_valid_before_utc < timezone.now() for certificate in identity[1])
    assert pades.can_sign(identity)
    assert early.issuer.certificates in keys.trust_anchors()


def test_a_lock_out_dated_ahead_is_lifted(client, engineer, fast_clock, monkeypatch):
    def log_in(password):
        return client.post("/accounts/login/", {"username": "engineer", "password": password}).status_code

    monkeypatch.setattr("axes.handlers.proxy.now", lambda: timezone.now())
    with fast_clock():
        assert [log_in("wrong") for _ in range(10)][-1] == 429
    assert [log_in("wrong"), log_in(PASSWORD)] == [200, 302]
