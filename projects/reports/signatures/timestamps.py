"""The client of an RFC 3161 time-stamp service."""

import base64
import logging
import ssl
from urllib.parse import unquote, urlsplit
from urllib.request import HTTPSHandler, Request, build_opener

from asn1crypto import cms, tsp
from django.conf import settings
from pyhanko.sign.timestamps import TimeStamper, TimestampRequestError

TIMEOUT_SECONDS = 10
MAX_ANSWER_BYTES = 1 << 20

logger = logging.getLogger(__name__)


class Service(TimeStamper):
    """Asks through urllib, which follows the system's proxy settings and trusts the system's authorities."""

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except Exception as error:
            # A wrong answer can make pyHanko raise anything.
            logger.error("The service of ZATVOR_TIMESTAMP_URL gave no valid answer: %r", error)
            raise TimestampRequestError from error

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        tls = ssl.create_default_context()
        if settings.TIMESTAMP_CA:
            tls.load_verify_locations(cadata=settings.TIMESTAMP_CA)
        with build_opener(HTTPSHandler(context=tls)).open(_request(req.dump()), timeout=TIMEOUT_SECONDS) as answer:
            return tsp.TimeStampResp.load(answer.read(MAX_ANSWER_BYTES))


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
