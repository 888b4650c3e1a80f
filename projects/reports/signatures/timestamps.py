"""The client of an RFC 3161 time-stamp service."""

import base64
import logging
import ssl
import threading
import time
from concurrent.futures import Future
from datetime import timedelta
from urllib.parse import unquote, urlsplit
from urllib.request import HTTPSHandler, Request, build_opener

from asn1crypto import cms, tsp
from django.conf import settings
from django.utils import timezone
from pyhanko.sign.timestamps import TimeStamper, TimestampRequestError

# For a whole answer, from looking up the name to the last byte.
TIMEOUT_SECONDS = 10
# Between the stamp and this server. It forgives a wrong time zone, but not a wrong date.
GREATEST_SKEW = timedelta(hours=15)
MAX_ANSWER_BYTES = 1 << 20

logger = logging.getLogger(__name__)


class Service(TimeStamper):
    """Asks through urllib, which follows the system's proxy settings and trusts the system's authorities."""

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            stamped_at = token["content"]["encap_content_info"]["content"].parsed["gen_time"].native
            if abs(stamped_at - timezone.now()) > GREATEST_SKEW:
                raise ValueError(f"the stamp is dated {stamped_at}, so its clock or this server's is wrong")
            return token
        except Exception as error:
            # A wrong answer can make pyHanko raise anything.
            logger.error("The service of ZATVOR_TIMESTAMP_URL gave no valid answer: %r", error)
            raise TimestampRequestError from error

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        # A socket's time-out starts again with every byte, and does not cover the name's look-up.
        answer: Future[bytes] = Future()
        threading.Thread(target=_fetch, args=(_request(req.dump()), answer), daemon=True).start()
        return tsp.TimeStampResp.load(answer.result(TIMEOUT_SECONDS))


def _fetch(request: Request, answer: Future[bytes]) -> None:
    deadline, body = time.monotonic() + TIMEOUT_SECONDS, b""
    try:
        with build_opener(HTTPSHandler(context=_tls())).open(request, timeout=TIMEOUT_SECONDS) as response:
            while piece := response.read1(MAX_ANSWER_BYTES - len(body)):
                body += piece
                if time.monotonic() > deadline:
                    raise TimeoutError
        answer.set_result(body)
    except Exception as error:
        answer.set_exception(error)


def _tls() -> ssl.SSLContext:
    tls = ssl.create_default_context()
    # Python 3.13 demands extensions that an authority made by plain `openssl req -x509` lacks.
    tls.verify_flags &= ~ssl.VERIFY_X509_STRICT
    if settings.TIMESTAMP_CA:
        tls.load_verify_locations(cadata=settings.TIMESTAMP_CA)
    return tls


def _request(body: bytes) -> Request:
    address = urlsplit(settings.TIMESTAMP_URL)
    account, _at, host = address.netloc.rpartition("@")
    headers = {"Content-Type": "application/timestamp-query", "Accept": "application/timestamp-reply"}
    request = Request(address._replace(netloc=host).geturl(), body, headers)
    if account:
        request.add_unredirected_header(
            "Authorization", f"Basic {base64.b64encode(unquote(account).encode()).decode()}"
        )
    return request
