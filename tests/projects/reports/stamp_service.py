"""An RFC 3161 service and a proxy of the tests' own, on loopback."""

import datetime
import ipaddress
import ssl
import threading
from contextlib import contextmanager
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
        self.send_response(200)
        self.send_header("Content-Type", "application/timestamp-reply")
        self.end_headers()
        self.wfile.write(self.server.answer(self.server.stamper, request))


def honest(stamper, request):
    return stamper.request_tsa_response(request).dump()


@contextmanager
def stamp_service(tls=None):
    """It answers whatever address a request names, so it can stand for a proxy too. `answer` may be replaced."""
    from pyhanko.sign.timestamps import DummyTimeStamper

    key, (certificate,) = identity("Time")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.stamper = DummyTimeStamper(
            Certificate.load(certificate.public_bytes(Encoding.DER)),
            keys.PrivateKeyInfo.load(key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())),
            fixed_dt=STAMPED_AT,
        )
        server.answer, server.asked = honest, []
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}/"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


def own_tls(folder):
    """A server's context with a self-signed certificate for 127.0.0.1, and the file of that certificate."""
    key, (plain,) = identity("Office")
    validity = plain.not_valid_before_utc, plain.not_valid_after_utc
    builder = x509.CertificateBuilder(plain.subject, plain.subject, key.public_key(), 1, *validity)
    names = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    certificate = builder.add_extension(names, False).sign(key, hashes.SHA256())
    (folder / "office.crt").write_bytes(certificate.public_bytes(Encoding.PEM))
    (folder / "office.key").write_bytes(key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "office.crt", folder / "office.key")
    return context, folder / "office.crt"
