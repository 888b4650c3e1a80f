from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from cryptography.hazmat.primitives.serialization.pkcs12 import load_key_and_certificates

from projects.reports.models import SignedFile, SigningKey
from projects.reports.signatures import keys, pades
from projects.reports.signing import SigningError, sign
from projects.reports.verification import verify
from tests.projects.reports.identities import identity, pkcs12_file
from tests.projects.reports.support import pages, pdf_of, pdfsig

pytestmark = pytest.mark.django_db
# Made by `openssl req -x509 -newkey rsa-pss` and `openssl pkcs12 -export`: `cryptography` writes no such key.
PSS_FILE = Path(__file__).with_name("rsa-pss.p12")


def verified(pdf):
    return verify(pdf, in_process=True)


def test_three_signatures_are_appended_and_valid_in_poppler(unsigned, signed, approved, tmp_path):
    assert approved.startswith(signed)
    assert signed.startswith(unsigned)
    printed = pdfsig(approved, tmp_path)
    assert printed.count("Signature is Valid") == printed.count("ETSI.CAdES.detached") == 3
    assert printed.count("- Total document signed") == 1


def test_stamps_show_cyrillic_names_in_the_language_of_the_report(approved):
    first = pages(approved)[0]
    assert first.count("Подписано внутренней электронной подписью") == 3
    assert all(name in first for name in ("Инженер", "Проверяющий", "Утверждающий"))


def test_a_summary_is_signed_in_its_title_block(people):
    pdf = sign(pdf_of(summary=True), user=people[1], step="checked")
    assert "Проверяющий" in pages(pdf)[0]
    assert verified(pdf).valid


def test_a_step_is_signed_once(signed, people):
    with pytest.raises(SigningError, match="already has the signature"):
        sign(signed, user=people[1], step="developed")


def test_a_damaged_file_is_not_signed():
    with pytest.raises(SigningError, match="damaged"):
        sign(b"not a PDF", user=None, step="developed")


def test_a_long_name_with_markup_is_signed_whole(unsigned, people):
    people[0].first_name, people[0].last_name = "<b>(Я)</b>\\", "Ф" * 150
    (signer,) = verified(sign(unsigned, user=people[0], step="developed")).signers
    assert (signer.name, signer.fault, signer.distrust) == (people[0].get_full_name(), "", "")


def test_private_keys_are_encrypted_at_rest(signed, unsigned, people, settings):
    for key in SigningKey.objects.all():
        with pytest.raises(TypeError, match="encrypted"):
            load_pem_private_key(key.private_key.encode(), None)
    settings.KEY_PASSPHRASE = "another"
    with pytest.raises(SigningError, match="cannot be decrypted"):
        sign(unsigned, user=people[0], step="developed")
    keys.retire(SigningKey.objects.all())
    assert verified(sign(unsigned, user=people[0], step="developed")).valid


def test_replacing_the_authority_keeps_old_and_half_signed_reports_valid(signed, people):
    keys.retire([keys.authority()])
    assert not SigningKey.objects.exclude(private_key="").exists()
    outcome = verified(sign(signed, user=people[0], step="checked"))
    assert outcome.valid
    assert outcome.signers[0].issuer != outcome.signers[1].issuer


def test_a_revoked_authority_takes_trust_away_but_not_integrity(signed):
    keys.revoke([keys.authority()])
    outcome = verified(signed)
    assert (outcome.intact, outcome.trusted, outcome.signers[0].distrust) == (True, False, "The key has been revoked.")


@pytest.mark.parametrize(("authority", "subject"), [(True, "Инженер"), (False, "Plant")])
def test_the_organisations_file_issues_certificates_or_signs_itself(unsigned, people, tmp_path, authority, subject):
    keys.import_pkcs12(pkcs12_file("Plant", authority=authority), "secret")
    pdf = sign(unsigned, user=people[0], step="developed")
    outcome = verified(pdf)
    assert outcome.valid
    assert [(signer.name, signer.subject, signer.issuer) for signer in outcome.signers] == [
        ("Инженер", subject, "Plant")
    ]
    assert "Signature is Valid" in pdfsig(pdf, tmp_path)


def test_a_personal_file_signs_for_that_person_alone(people):
    own = keys.import_pkcs12(pkcs12_file("Personal"), "secret", people[0])
    assert [keys.key_for(person) == own for person in people] == [True, False, False]


@pytest.mark.parametrize(
    ("options", "message"),
    [({"password": "other"}, "password is wrong"), ({"days": -1}, "has expired"), ({"bits": 1024}, "2048 bits")],
)
def test_an_unfit_file_is_refused(options, message):
    with pytest.raises(SigningError, match=message):
        keys.import_pkcs12(pkcs12_file("Plant", **options), "secret")
    assert not SigningKey.objects.exists()


def test_an_rsa_pss_file_is_refused_and_the_old_key_stays(signed):
    before = list(SigningKey.objects.values_list("pk", "retired_at"))
    with pytest.raises(SigningError, match="RSA-PSS"):
        keys.import_pkcs12(PSS_FILE.read_bytes(), "secret")
    assert list(SigningKey.objects.values_list("pk", "retired_at")) == before


def test_a_trial_signature_shows_a_key_that_cannot_sign():
    (key, chain), (_other_key, other_chain) = identity("One"), identity("Another")
    pss_key, pss_certificate, _others = load_key_and_certificates(PSS_FILE.read_bytes(), b"secret")
    tried = [(key, chain), (key, other_chain), (pss_key, [pss_certificate])]
    assert [pades.can_sign(pair) for pair in tried] == [True, False, False]


def test_a_file_with_a_revoked_signature_gets_no_other(signed, people):
    keys.revoke([keys.key_for(people[0])])
    with pytest.raises(SigningError, match="has been revoked"):
        sign(signed, user=people[1], step="checked")
    assert SignedFile.objects.count() == 1


def test_no_key_is_stored_under_a_second_passphrase(signed, people, settings):
    settings.KEY_PASSPHRASE = "another"
    with pytest.raises(SigningError, match="cannot be decrypted"):
        keys.import_pkcs12(pkcs12_file("Personal"), "secret", people[1])
