import os
import runpy
import socket
from urllib.parse import urlsplit

import pytest
from django.core.exceptions import ImproperlyConfigured

from config import environment
from tests.installations import new_installation
from tests.support import ROOT, zatvor
from tests.visitor import Visitor

NAMES = [
    f"ZATVOR_{name}"
    for name in "DEBUG SECRET_KEY KEY_PASSPHRASE PUBLIC_URL TIMESTAMP_URL TIMESTAMP_CA API_RATE ALLOWED_HOSTS "  # noqa: SIM905
    "TRUSTED_PROXY TIME_ZONE LOG_LEVEL".split()
] + ["DATABASE_URL"]


@pytest.fixture
def read(monkeypatch, tmp_path):
    """Reads the settings as a new process would."""

    def with_variables(**variables):
        monkeypatch.setattr(os, "environ", {"ZATVOR_DATA_DIR": str(tmp_path), **variables})
        monkeypatch.setattr(environment, "notices", [])
        return runpy.run_path(str(ROOT / "config" / "settings.py"))

    return with_variables


def test_an_empty_value_is_the_default(read):
    def plain(settings):
        return {name: value for name, value in settings.items() if name.isupper()}

    assert plain(read(**dict.fromkeys(NAMES, ""))) == plain(read())


@pytest.mark.parametrize("value", ["$ecret", "$$", "$OTHER", "\\$a", " spaced "])
def test_secrets_are_read_literally(read, value):
    settings = read(ZATVOR_SECRET_KEY=value, ZATVOR_KEY_PASSPHRASE=value, OTHER="another")
    assert settings["SECRET_KEY"] == settings["KEY_PASSPHRASE"] == value
    assert len(environment.notices) == 2 * (value == "$OTHER")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("ZATVOR_DEBUG", "perhaps"),
        ("ZATVOR_API_RATE", "many"),
        ("ZATVOR_API_RATE", "-1"),
        ("ZATVOR_LOG_LEVEL", "loud"),
        ("ZATVOR_TIME_ZONE", "Moscow"),
        ("ZATVOR_TIME_ZONE", "Europe"),
        ("ZATVOR_TIME_ZONE", "../UTC"),
        ("ZATVOR_TRUSTED_PROXY", "127.0.0.1, 127.0.0.2"),
        ("ZATVOR_ALLOWED_HOSTS", "a.test,design_pc"),
        ("ZATVOR_ALLOWED_HOSTS", "http://a.test/"),
        ("ZATVOR_ALLOWED_HOSTS", "*.a.test"),
        ("ZATVOR_PUBLIC_URL", "http://design_pc:8000"),
        ("ZATVOR_PUBLIC_URL", "http://a.test:port"),
        ("ZATVOR_PUBLIC_URL", "http://a.test:99999"),
        ("ZATVOR_PUBLIC_URL", "http://[::1"),
        ("ZATVOR_PUBLIC_URL", "http://me:hidden@a.test"),
        ("ZATVOR_PUBLIC_URL", "https://a.test/zatvor"),
        ("ZATVOR_PUBLIC_URL", '"https://a.test"'),
        ("ZATVOR_PUBLIC_URL", "$ADDRESS"),
        ("ZATVOR_TIMESTAMP_URL", "file:///stamp"),
        ("ZATVOR_TIMESTAMP_URL", "http://me:hidden/word@a.test"),
        ("ZATVOR_TIMESTAMP_CA", "absent.crt"),
        ("ZATVOR_TIMESTAMP_CA", __file__),
        ("ZATVOR_KEY_PASSPHRASE", "hidden\udcff"),
        ("ZATVOR_DATA_DIR", __file__),
        ("ZATVOR_DATA_DIR", '"data"'),
        ("DATABASE_URL", "$ADDRESS"),
        ("DATABASE_URL", "zatvor"),
        ("DATABASE_URL", "sqlite://"),
        ("DATABASE_URL", "postgres://a.test"),
        ("DATABASE_URL", "postgres://me:hidden/word@a.test/zatvor"),
        ("DATABASE_URL", "postgres://me:hidden?word@a.test/zatvor"),
        ("DATABASE_URL", "postgres://me:12/hidden@a.test/zatvor"),
        ("DATABASE_URL", "postgres://me:a@b/hidden@a.test/zatvor"),
    ],
)
def test_a_wrong_value_gets_one_line_that_names_it(read, name, value):
    with pytest.raises(ImproperlyConfigured, match=f"^{name} .*$") as refusal:
        read(**{name: value})
    assert "hidden" not in str(refusal.value)


@pytest.mark.parametrize(
    ("written", "password"),
    [("a%2Fb%3F", "a/b?"), ("a#b", "a#b"), ("a@b", "a@b"), ("$a[b", "$a[b"), ("пароль", "пароль")],
)
def test_a_database_password(read, written, password):
    database = read(DATABASE_URL=f"postgres://me:{written}@a.test:5433/zatvor?sslmode=require")["DATABASES"]["default"]
    found = [database[key] for key in ("PASSWORD", "HOST", "PORT", "NAME")]
    assert (found, database["OPTIONS"]["sslmode"]) == ([password, "a.test", 5433, "zatvor"], "require")


@pytest.mark.parametrize(
    ("address", "folder", "port"),
    [
        ("%2Fvar%2Frun%2Fpostgresql/zatvor", "/var/run/postgresql", ""),
        ("me:a@b@%2fsrv%2FMy%20Base:5433/zatvor", "/srv/My Base", 5433),
        ("%2Ftmp?dbname=zatvor", "/tmp", ""),
    ],
)
def test_the_folder_of_a_database_socket(read, address, folder, port):
    database = read(DATABASE_URL=f"postgresql://{address}")["DATABASES"]["default"]
    assert (database["HOST"], database["PORT"]) == (folder, port)


def test_a_database_url_with_a_dollar_leads_where_it_led_in_1_0_0(read, tmp_path):
    assert read(DATABASE_URL="$OTHER", OTHER="postgres:///works")["DATABASES"]["default"]["NAME"] == "works"
    (tmp_path / "zatvor.sqlite3").touch()
    assert read(DATABASE_URL="$OTHER")["DATABASES"]["default"]["NAME"] == tmp_path / "zatvor.sqlite3"
    assert environment.notices[0].startswith("DATABASE_URL starts with $")


def test_hosts_are_written_as_browsers_send_them(read):
    settings = read(
        ZATVOR_ALLOWED_HOSTS=" A.test, .b.test c.test:8000;2001:db8::1,[2001:db8::2]:80,пример.рф",
        ZATVOR_PUBLIC_URL="HTTPS://Пример.испытание:443/",
    )
    public = "xn--e1afmkfd.xn--80akhbyknj4f"
    listed = ["a.test", ".b.test", "c.test", "[2001:db8::1]", "[2001:db8::2]", "xn--e1afmkfd.xn--p1ai"]
    assert settings["ALLOWED_HOSTS"][3:] == [*listed, public]
    assert settings["CSRF_TRUSTED_ORIGINS"] == [f"https://{public}"]


def test_manage_too_answers_in_one_line(tmp_path):
    finished = zatvor(tmp_path, "manage", "check", ZATVOR_TIME_ZONE="Moscow")
    assert (finished.returncode, finished.stderr.count("\n"), "ZATVOR_TIME_ZONE" in finished.stderr) == (2, 1, True)


@pytest.mark.django_db
def test_an_unknown_host_is_explained_on_the_page_and_in_the_log(client, caplog):
    page = client.get("/", headers={"Host": "design_pc:8000"})
    assert (page.status_code, "ZATVOR_PUBLIC_URL" in page.text, "подчёркивания" in page.text) == (400, True, True)
    assert "'design_pc:8000'" in caplog.text
    assert "Traceback" not in caplog.text


def has_address(family, address):
    try:
        socket.create_server((address, 0), family=family).close()
    except OSError:
        return False
    return True


@pytest.mark.parametrize("host", ["::", "127.0.0.2"])
def test_the_announced_address_answers(tmp_path, host):
    if host != "::" and not has_address(socket.AF_INET, host):
        pytest.skip("needs a second loopback address")
    with new_installation(tmp_path) as installation, installation.serve("--host", host, "--workers", "1") as server:
        assert Visitor(server.url).get("/accounts/login/").status == 200
        assert ("Other computers are refused" in server.output) == (host == "::")
        if host == "::" and has_address(socket.AF_INET6, "::1"):
            assert Visitor(f"http://[::1]:{urlsplit(server.url).port}").get("/accounts/login/").status == 200
