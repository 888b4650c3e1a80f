import dataclasses
import io
import random
import re

import pytest
from cryptography import x509
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.reports.models import Organisation, SignedFile, SigningKey
from projects.reports.signatures import keys, pades
from projects.reports.signing import sign
from projects.reports.verification import verify
from tests.projects.reports.identities import identity
from tests.projects.reports.support import HEADING, pdf_of

pytestmark = pytest.mark.django_db


def verified(pdf, **options):
    return verify(pdf, in_process=True, **options)


def with_page_added(pdf):
    from pyhanko.pdf_utils.generic import StreamObject
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.writer import PageObject

    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    writer.insert_page(PageObject(writer.add_object(StreamObject(stream_data=b"")), (0, 0, 595, 842)))
    writer.write(output)
    return output.getvalue()


def replaced(pdf, position, byte):
    return pdf[:position] + byte + pdf[position + 1 :]


def test_signers_are_listed_in_order(approved):
    outcome = verified(approved)
    assert (outcome.valid, outcome.missing_roles) == (True, [])
    assert [(signer.role, signer.name) for signer in outcome.signers] == [
        ("Developed by", "Инженер"),
        ("Checked by", "Проверяющий"),
        ("Approved by", "Утверждающий"),
    ]


def test_a_report_signed_so_far_says_which_steps_it_lacks(signed):
    assert verified(signed).missing_roles == ["Checked by", "Approved by"]


def test_any_changed_byte_is_caught(signed, unsigned):
    seeded = random.Random(1)
    places = [0, len(signed) - 1, *seeded.sample(range(len(unsigned)), 15)]
    for place in places + seeded.sample(range(len(unsigned), len(signed)), 25):
        assert not verified(replaced(signed, place, bytes([signed[place] ^ 1]))).intact, place


def test_the_signatures_own_bytes_are_guarded(signed):
    start, end = re.search(rb"/Contents <([0-9A-Fa-f]{1000,})>", signed).span(1)
    letter = start + re.search(rb"[A-Fa-f]", signed[start:end]).start()
    assert not verified(replaced(signed, letter, signed[letter : letter + 1].swapcase())).intact
    SignedFile.objects.all().delete()
    assert verified(signed).valid
    assert not verified(replaced(signed, end - 1, b"1")).intact


@pytest.mark.parametrize("change", [lambda pdf: pdf + b"\n", lambda pdf: pdf + b"% note\n", with_page_added])
def test_appended_content_is_caught(approved, change):
    assert not verified(change(approved)).intact


def test_a_page_added_between_two_good_signatures_is_caught(signed, people):
    key = keys.identity(keys.key_for(people[1]))
    outcome = verified(pades.add_signature(with_page_added(signed), key, "Проверяющий", "checked")[0])
    assert (outcome.intact, outcome.trusted) == (False, True)
    assert "other than a signature" in outcome.signers[0].fault


def test_a_foreign_key_is_intact_but_untrusted_whatever_its_name(signed):
    pdf, _digest = pades.add_signature(signed, identity("Проверяющий"), "Проверяющий", "checked")
    outcome = verified(pdf)
    assert (outcome.intact, outcome.trusted, outcome.valid) == (True, False, False)
    assert [bool(signer.distrust) for signer in outcome.signers] == [False, True]


def test_another_installation_trusts_the_downloaded_authority(signed, signed_in):
    anchors = x509.load_pem_x509_certificates(signed_in.get(reverse("reports:authority")).content)
    impostor = identity(keys.authority().subject, authority=True)[1]
    SigningKey.objects.exclude(issuer=None).delete()
    assert [verified(signed, authorities=known).valid for known in ([], impostor, anchors)] == [False, False, True]


def test_unsigned_files_drafts_and_rubbish_are_not_valid(unsigned):
    draft = sign(pdf_of(heading=dataclasses.replace(HEADING, draft=True)), user=None, step="developed")
    assert [verified(pdf).valid for pdf in (unsigned, draft, b"", b"%PDF-1.7")] == [False] * 4


def test_the_page_reveals_nothing_without_the_file(client, approved):
    Organisation(name="Secret works").save()
    page = client.get(reverse("reports:verify"))
    assert page.status_code == 200
    assert not re.search("Secret works|Инженер|АБВГ", page.text)
    assert client.get(reverse("reports:authority")).status_code == 302


@pytest.mark.parametrize(("tail", "answer"), [(b"", "Отчёт подлинный"), (b" ", "в файл дописаны данные")])
def test_a_visitor_verifies_a_file(client, unsigned, people, tail, answer):
    people[0].last_name = "<script>Инженер"
    pdf = sign(unsigned, user=people[0], step="developed") + tail
    page = client.post(reverse("reports:verify"), {"file": SimpleUploadedFile("report.pdf", pdf)}).text
    assert answer in page
    assert "&lt;script&gt;Инженер" in page
    assert "<script>" not in page


def test_an_oversized_file_gets_an_error_at_the_field(signed_in, monkeypatch):
    monkeypatch.setattr("projects.reports.embedded.MAX_PDF_BYTES", 1 << 20)
    page = signed_in.post(reverse("reports:verify"), {"file": SimpleUploadedFile("big.pdf", bytes(2 << 20))})
    assert page.context["form"].errors == {"file": ["The PDF is larger than 1 MB."]}
