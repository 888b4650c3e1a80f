"""The manual as it is served."""

import re

import pytest
from django.urls import reverse

from calculations.common.fitness import RULES
from config.manual import pages
from tests.support import ROOT

LANGUAGES = ("ru", "en")
pytestmark = pytest.mark.usefixtures("engineer")


def anchors(name, language="ru"):
    return [section.anchor for section in pages.page(name, language).sections]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_contents_list_every_page(language):
    assert {path.stem for path in (ROOT / "docs" / "manual" / language).glob("*.md")} == set(pages.NAMES)


@pytest.mark.parametrize("name", pages.NAMES)
def test_both_languages_have_the_same_sections(name):
    assert anchors(name, "ru") == anchors(name, "en")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_link_and_picture_is_served_without_a_login_or_a_network(client, language):
    client.cookies["django_language"] = language
    targets = set()
    for name in pages.NAMES:
        response = client.get(reverse("manual:page", args=[name]))
        assert pages.page(name, language).title in response.text
        html = pages.page(name, language).html
        assert 'src="http' not in html
        assert "style=" not in html
        targets |= {
            url if url[0] == "/" else f"/help/{name}/{url}" for url in re.findall(r'(?:href|src)="([/#][^"]*)"', html)
        }
    for target in targets:
        url, _, anchor = target.partition("#")
        assert client.get(url).status_code == 200, target
        assert not anchor or "/files/" in url or anchor in anchors(url.split("/")[2], language), target


def test_the_manual_is_in_russian_first(client):
    assert "Первые шаги" in client.get("/help/").text


def test_every_rule_and_reservation_has_its_section():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "calculations").rglob("*.py"))
    reservations = set(re.findall(r'(?:\.reserve|doubt)\(\s*(?:sheet,\s*)?"(\w+)"', source))
    assert len(reservations) > 20
    assert reservations | set(RULES) <= set(anchors("verdicts"))


def test_the_program_s_links_lead_to_sections():
    templates = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "templates").rglob("*.html"))
    links = re.findall(r'help_link "([\w-]+)"(?: "([\w-]+)")?', templates)
    assert links
    assert [(page, anchor) for page, anchor in links if anchor and anchor not in anchors(page)] == []
    assert {page for page, _ in links} <= set(pages.NAMES)


@pytest.mark.parametrize(
    ("language", "query", "found"),
    [
        ("ru", "размещение гаек", "/help/verdicts/#nut_room"),
        ("ru", "Плоские крышки", "/help/covers/#flat"),
        ("en", "forgings", "/help/verdicts/#forging_factor"),
        ("en", "steel_cold", "/help/verdicts/#steel_cold"),
    ],
)
def test_a_search_finds_its_section(client, language, query, found):
    client.cookies["django_language"] = language
    assert f'href="{found}"' in client.get("/help/", {"q": query}).text


def test_a_query_stays_text(client):
    assert "<script>alert" not in client.get("/help/", {"q": "<script>alert(1)</script>"}).text


@pytest.mark.parametrize("url", ["/help/nothing/", "/help/files/../README.md", "/help/files/manual/ru/codes.md"])
def test_nothing_else_is_served(client, url):
    assert client.get(url).status_code == 404
