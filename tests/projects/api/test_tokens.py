import re
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.utils import timezone

from projects.api import tokens
from projects.api.models import Token
from tests.projects.api.conftest import Api, api_of, messages
from tests.support import case

NOW = datetime(2026, 3, 1, 10, 0, 45, tzinfo=UTC)


def issue_on_the_page(client, **fields):
    response = client.post("/api/tokens/", {"name": "script", "days": 30, **fields})
    found = re.search(r"ztv_[0-9a-f]{48}", response.text)
    return found and found[0]


def test_a_token_is_shown_once_and_never_stored(signed_in):
    secret = issue_on_the_page(signed_in, name="<b>=CAD</b>")
    assert Api(secret).get("/projects").status_code == 200
    page = signed_in.get("/api/tokens/").text
    assert secret not in page
    assert "&lt;b&gt;=CAD&lt;/b&gt;" in page
    assert secret not in str(list(Token.objects.values()))
    assert Token.objects.get().used_at is not None


def test_only_its_owner_revokes_a_token(signed_in, django_user_model):
    theirs = api_of(django_user_model.objects.create_user("checker"))
    mine = Api(issue_on_the_page(signed_in))
    statuses = {token.user.username: signed_in.post(f"/api/tokens/{token.pk}/revoke/") for token in Token.objects.all()}
    assert {name: response.status_code for name, response in statuses.items()} == {"checker": 404, "engineer": 302}
    assert (theirs.get("/projects").status_code, mine.get("/projects").status_code) == (200, 401)


def test_a_token_ends_with_its_term(signed_in, monkeypatch):
    api = Api(issue_on_the_page(signed_in))
    start = timezone.now()
    for days, status in ((29, 200), (31, 401)):
        monkeypatch.setattr(timezone, "now", lambda days=days: start + timedelta(days))
        assert api.get("/projects").status_code == status


def test_a_token_ends_with_its_account(api, engineer):
    engineer.is_active = False
    engineer.save()
    assert api.get("/projects").status_code == 401


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer ztv_0", "Basic eDp5", "Bearer \xff\x00"])
def test_a_login_session_is_no_token(signed_in, header):
    response = signed_in.get("/api/v1/projects", headers={"Authorization": header})
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
    assert "Authorization: Bearer" in messages(response)[""]


def test_a_token_opens_no_page(api):
    assert api.client.get("/api/tokens/").status_code == 302


def test_a_read_only_token_calculates_but_stores_nothing(engineer):
    api = api_of(engineer, read_only=True)
    assert api.post("/calculate", case("flange_flat")).status_code == 200
    assert api.post("/projects", {"name": "K-2"}).status_code == 403
    assert api.get("/projects").json()["count"] == 0


def test_the_number_of_tokens_is_limited(signed_in, monkeypatch):
    monkeypatch.setattr(tokens, "MAX_TOKENS", 1)
    assert issue_on_the_page(signed_in)
    assert "Revoke one first" in signed_in.post("/api/tokens/", {"name": "more", "days": 0}).text


def test_the_rate_is_counted_for_a_user_and_a_minute(engineer, django_user_model, settings, monkeypatch):
    settings.API_REQUESTS_PER_MINUTE = 3
    monkeypatch.setattr(timezone, "now", lambda: NOW)
    first, second = api_of(engineer), api_of(engineer)
    assert [api.get("/projects").status_code for api in (first, second, first, second)] == [200, 200, 200, 429]
    assert first.get("/projects")["Retry-After"] == "15"
    assert api_of(django_user_model.objects.create_user("checker")).get("/projects").status_code == 200
    monkeypatch.setattr(timezone, "now", lambda: NOW + timedelta(seconds=15))
    assert [first.get("/projects").status_code for _ in range(4)] == [200, 200, 200, 429]


@pytest.mark.django_db(transaction=True)
def test_the_rate_is_exact_over_separate_connections(engineer, settings, monkeypatch):
    settings.API_REQUESTS_PER_MINUTE = 25
    monkeypatch.setattr(timezone, "now", lambda: NOW)

    def request(_):
        try:
            return tokens.count_request(engineer)
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert sorted(pool.map(request, range(40))) == [0] * 25 + [15] * 15


@pytest.mark.parametrize(("ahead", "waits"), [(timedelta(minutes=1), [15, 15, 15]), (timedelta(hours=3), [0, 0, 15])])
def test_a_count_from_ahead_holds_only_if_clocks_differ_a_little(engineer, settings, monkeypatch, ahead, waits):
    settings.API_REQUESTS_PER_MINUTE = 2
    monkeypatch.setattr(timezone, "now", lambda: NOW + ahead)
    assert [tokens.count_request(engineer) for _ in range(3)] == [0, 0, 15]
    monkeypatch.setattr(timezone, "now", lambda: NOW)
    assert [tokens.count_request(engineer) for _ in range(3)] == waits
