"""An RFC 3161 service and a proxy of the tests' own, on loopback."""

import datetime
import ipaddress
import ssl
import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import keys, tsp
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from tests.projects.reports.identities import identity

STAMPED_AT = datetime.datetime.now(datetime.UTC).replace(microsecond=0) - datetime.timedelta(minutes=7)


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.asked.append((self.path, self.headers["Authorization"]))
        request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
        head = b"HTTP/1.0 200 OK\r\nContent-Type: application/timestamp-reply\r\n\r\n"
        whole = head + self.server.answer(self.server.stamper, request)
        with suppress(OSError):
            self.wfile.write(whole[: self.server.prompt_bytes])
            for byte in whole[self.server.prompt_bytes :]:
                time.sleep(0.02)
                self.wfile.write(bytes([byte]))


def honest(stamper, request):
    return stamper.request_tsa_response(request).dump()


@contextmanager
def stamp_service(tls=None):
    """It answers whatever address a request names, so it can stand for a proxy too.

    `answer` may be replaced. After `prompt_bytes`, the rest of an answer trickles.
    """
    from pyhanko.sign.timestamps import DummyTimeStamper

    key, (certificate,) = identity("Time")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.stamper = DummyTimeStamper(
            Certificate.load(certificate.public_bytes(Encoding.DER)),
            keys.PrivateKeyInfo.load(key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())),
            fixed_dt=STAMPED_AT,
        )
        server.answer, server.asked, server.prompt_bytes = honest, [], 1 << 20
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}/"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def own_tls(folder):
    """A server's context for 127.0.0.1, and the file of its authority. Neither certificate has a spare extension."""
    key, (plain,) = identity("Office")
    validity = plain.not_valid_before_utc, plain.not_valid_after_utc

    def issue(subject, serial, extension):
        builder = x509.CertificateBuilder(plain.subject, subject, key.public_key(), serial, *validity)
        return builder.add_extension(extension, False).sign(key, hashes.SHA256()).public_bytes(Encoding.PEM)

    names = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    (folder / "office.crt").write_bytes(issue(plain.subject, 1, x509.BasicConstraints(ca=True, path_length=None)))
    (folder / "server.crt").write_bytes(issue(x509.Name.from_rfc4514_string("CN=stamps"), 2, names))
    (folder / "office.key").write_bytes(key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "server.crt", folder / "office.key")
    return context, folder / "office.crt"
