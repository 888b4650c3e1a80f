"""Read settings from the environment, literally. An empty variable counts as unset.

A wrong value raises ImproperlyConfigured with one line that names the variable and repeats no password.
"""

import ipaddress
import os
import re
import warnings
import zoneinfo
from collections.abc import Collection
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

YES, NO = ("true", "on", "ok", "y", "yes"), ("false", "off", "n", "no")
SQLITE, POSTGRESQL = "django.db.backends.sqlite3", "django.db.backends.postgresql"

# What an administrator should hear of the settings, though it does not stop the program.
notices: list[str] = []


def is_set(name: str) -> bool:
    return bool(os.environ.get(name))


def secret(name: str) -> str:
    """The value exactly as it was given."""
    value = os.environ.get(name, "")
    if re.search("[\ud800-\udfff]", value):
        raise _wrong(name, "must be text in UTF-8")
    if referred_to(value):
        notices.append(f"{name} is read literally, not as a reference to another variable. Set it to the value itself.")
    return value


def referred_to(value: str) -> str:
    """What release 1.0.0 made of `$NAME`: the value of that variable. It is empty for any other value."""
    seen = set()
    while value.startswith("$") and value not in seen:
        seen.add(value)
        value = os.environ.get(value.lstrip("$"), "")
    return value if seen and value not in seen else ""


def text(name: str) -> str:
    value = os.environ.get(name, "").strip()
    if value.startswith(("'", '"')):
        raise _wrong(name, "must not have quotes around its value")
    return value


def flag(name: str) -> bool:
    value = text(name).lower()
    if value.isdecimal():
        return bool(int(value))
    if value and value not in YES + NO:
        raise _wrong(name, "must be on or off")
    return value in YES


def count(name: str, default: int) -> int:
    try:
        number = int(text(name) or default)
    except ValueError:
        number = -1
    if number < 0:
        raise _wrong(name, f"must be a whole number, such as {default}")
    return number


def choice(name: str, choices: Collection[str], default: str) -> str:
    value = text(name).upper() or default
    if value not in choices:
        raise _wrong(name, f"must be one of {', '.join(choices)}")
    return value


def time_zone(name: str, default: str) -> str:
    try:
        return zoneinfo.ZoneInfo(text(name) or default).key
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise _wrong(name, "must name a time zone, such as Asia/Yekaterinburg") from None


def proxy_address(name: str, default: str) -> str:
    """An IP address or `*`. Here an empty value means that there is no proxy."""
    value = text(name) if name in os.environ else default
    try:
        return value if value in ("", "*") else str(ipaddress.ip_address(value.strip("[]")))
    except ValueError:
        raise _wrong(name, "must be one IP address, such as 127.0.0.1") from None


def hosts(name: str) -> list[str]:
    """Host names that are separated by commas, semicolons or spaces. A port after a name is dropped."""
    return [host if host == "*" else host_as_sent(host, name) for host in re.findall(r"[^\s,;]+", text(name))]


def host_as_sent(host: str, setting: str) -> str:
    """The host as a browser writes it in a request: in lower case and punycode, an IPv6 address in brackets."""
    try:
        return f"[{ipaddress.IPv6Address(re.sub(r'^.(.*)](:[0-9]+)?$', lambda found: found[1], host))}]"
    except ValueError:
        name = re.sub(r"\.?(:[0-9]+)?$", "", host, count=1)
    if "_" in name:
        raise _wrong(
            setting, f"has {name!r}, but a host name cannot have an underscore. Use the IP address or an alias"
        )
    try:
        # A leading dot stands for all the names under a domain.
        name = ".".join(label.encode("idna").decode().lower() for label in name.split("."))
    except UnicodeError:
        name = ""
    if not re.fullmatch(r"\.?[a-z0-9-]+(\.[a-z0-9-]+)*", name):
        raise _wrong(setting, f"has {host!r}, which is not a host name such as zatvor.example.com or 192.0.2.7")
    return name


def origin(name: str) -> str:
    """A site's address as a browser writes it in the Origin header."""
    if not (value := text(name).rstrip("/")):
        return ""
    found = re.fullmatch(r"(https?)://(\[[^]]+]|[^/?#@:.\s][^/?#@:\s]*)(?::([0-9]{1,5}))?", value, re.IGNORECASE)
    if not found or not 0 < int(found[3] or 1) <= 65535:
        raise _wrong(name, "must look like https://HOST or http://HOST:PORT, without a path")
    scheme, port = found[1].lower(), int(found[3] or 0)
    usual = port in (0, 443 if scheme == "https" else 80)
    return f"{scheme}://{host_as_sent(found[2], name)}{'' if usual else f':{port}'}"


def service_url(name: str) -> str:
    if not (value := text(name)):
        return ""
    try:
        address = urlsplit(value)
        if address.scheme in ("http", "https") and address.hostname and address.port != 0:
            account, at, host = address.netloc.rpartition("@")
            host = ".".join(label.encode("idna").decode() for label in host.split("."))
            return quote(address._replace(netloc=account + at + host).geturl(), safe="%/:=&?~#+!$,;'@()*[]")
    except ValueError:
        pass
    raise _wrong(name, "must look like http://HOST/PATH or https://HOST/PATH")


def authorities(name: str) -> str | bytes:
    """The certificates in the named file: text for PEM and bytes for DER, as `ssl` takes them."""
    if not (path := text(name)):
        return ""
    import ssl

    try:
        content = Path(path).read_bytes()
        certificates = content.decode("ascii", "ignore") if b"-----BEGIN" in content else content
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cadata=certificates)
    except (OSError, ValueError):
        raise _wrong(name, "must name a readable file of certificates, in PEM or DER") from None
    return certificates


def database(name: str, sqlite_file: Path) -> dict[str, Any]:
    """Django's description of the database. Without the variable it is SQLite in `sqlite_file`."""
    url = text(name)
    if url.startswith("$") and (referred_to(url) or sqlite_file.exists()):
        # The data is where release 1.0.0 put it.
        url = referred_to(url)
        instead, advice = (
            ("the variable that it names", "Set it to the URL itself") if url else (sqlite_file, "Unset it")
        )
        notices.append(f"{name} starts with $ and is not a URL. As in release 1.0.0, {instead} is used. {advice}.")
    if not url:
        return {"ENGINE": SQLITE, "NAME": sqlite_file}
    try:
        with warnings.catch_warnings(action="ignore"):
            found = environ.Env.db_url_config(url.replace("#", "%23"))
    except ValueError:
        found = {}
    if found.get("ENGINE") == SQLITE and found["NAME"] != ":memory:":
        return found
    # A / or ? ends the host early, which leaves the @ in what is taken for the database's name or an option's.
    cut_short = re.match(r"[^/]*//[^/?]*[/?][^=]*@", url)
    if found.get("ENGINE") != POSTGRESQL or cut_short or not (found["NAME"] or found.get("OPTIONS")):
        form = "postgres://USER:PASSWORD@HOST:PORT/NAME"
        raise _wrong(name, f"must look like {form}. In the password, write / as %2F, ? as %3F and % as %25")
    # libpq takes the folder of a socket for a host, percent-encoded. django-environ would leave it so.
    if socket := re.match(r"[^/]*//(?:[^/]*@)?(%2[Ff][^/:?,]*)(?:[/:?]|$)", url):
        found["HOST"] = unquote(socket[1])
    return found


def _wrong(name: str, reason: str) -> ImproperlyConfigured:
    return ImproperlyConfigured(f"{name} {reason}.")
