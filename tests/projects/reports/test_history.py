"""The quick comparison of a file's revisions finds what pyHanko's own finds."""

import gzip
import hashlib
import io
import sqlite3
from contextlib import closing

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader

from projects.reports.models import SignedFile
from projects.reports.signatures import history, keys, pades
from projects.reports.signatures.reading import read_signatures
from projects.reports.signing import SigningError, sign
from projects.reports.verification import verify
from tests.projects.reports.identities import identity
from tests.support import ROOT

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def of_1_0_0(tmp_path_factory):
    """The approved report of release 1.0.0 after each of its three signatures."""
    file = tmp_path_factory.mktemp("release") / "zatvor.sqlite3"
    file.write_bytes(gzip.decompress((ROOT / "tests/fixtures/1.0.0/zatvor.sqlite3.gz").read_bytes()))
    with closing(sqlite3.connect(file)) as database:
        [(pdf,)] = database.execute("SELECT pdf FROM projects_issuedreport")
        return [pdf[:size] for (size,) in database.execute("SELECT pdf_size FROM projects_signature ORDER BY 1")]


@pytest.fixture(scope="module")
def key():
    return identity("Checker")


def page(writer):
    return writer.root["/Pages"]["/Kids"][0].get_object()


def field(writer):
    return writer.root["/AcroForm"]["/Fields"][-1].get_object()


def put(writer, holder, name, value):
    holder[generic.NameObject(name)] = value
    writer.update_container(holder)


def overwrite(writer, reference):
    writer.objects[reference.generation, reference.idnum] = generic.StreamObject(stream_data=b"0 0 600 900 re f")


def annotate(writer):
    note = generic.DictionaryObject({"/Subtype": generic.NameObject("/Square"), "/Rect": page(writer)["/MediaBox"]})
    page(writer)["/Annots"].append(writer.add_object(note))
    writer.update_container(page(writer)["/Annots"])


def drop_a_page(writer):
    writer.root["/Pages"]["/Kids"].pop()
    writer.update_container(writer.root["/Pages"])


def pass_off_text_as_the_documents_details(writer):
    """pyHanko lets /Info change, but not if the same object has another use."""
    contents = page(writer).raw_get("/Contents")
    writer.trailer["/Info"] = contents
    overwrite(writer, contents)


ALTERATIONS = {
    "text": lambda writer: overwrite(writer, page(writer).raw_get("/Contents")),
    "stamp": lambda writer: overwrite(writer, field(writer)["/AP"].raw_get("/N")),
    "font": lambda writer: overwrite(writer, next(iter(page(writer)["/Resources"]["/Font"].values()))),
    "rotation": lambda writer: put(writer, page(writer), "/Rotate", generic.NumberObject(90)),
    "stamp's place": lambda writer: put(writer, field(writer), "/Rect", page(writer)["/MediaBox"]),
    "case file": lambda writer: put(writer, writer.root, "/Names", generic.DictionaryObject()),
    "action": lambda writer: put(writer, writer.root, "/OpenAction", generic.ArrayObject()),
    "annotation": annotate,
    "last page": drop_a_page,
    "details": pass_off_text_as_the_documents_details,
}


def altered(pdf, alteration):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    ALTERATIONS[alteration](writer)
    writer.write(output)
    return output.getvalue()


@pytest.mark.parametrize("alteration", ALTERATIONS)
def test_an_alteration_between_two_signatures_is_caught(of_1_0_0, signed, key, alteration):
    for pdf in (of_1_0_0[0], signed):
        reading = read_signatures(pades.add_signature(altered(pdf, alteration), key, "Checker", "checked")[0])
        first, second = reading.signatures
        assert (first.fault, second.fault) == ("Something other than a signature was added after this signature.", "")


def test_the_paths_to_every_object_are_those_that_pyhanko_finds(approved):
    own, theirs = (
        reader(io.BytesIO(approved)).get_historical_resolver(2) for reader in (history.Reader, PdfFileReader)
    )
    theirs._load_reverse_xref_cache()
    objects = set().union(*(theirs.reader.xrefs.explicit_refs_in_revision(number) for number in range(4)))
    paths = {ref: theirs._get_usages_of_ref(ref) for ref in objects}
    assert sum(len(found) > 1 for found in paths.values()) > 10
    assert {ref: own._get_usages_of_ref(ref) for ref in objects} == paths


def test_a_report_of_1_0_0_is_intact_after_few_steps(of_1_0_0, monkeypatch):
    steps, follow = [], history._Pruned.__call__
    monkeypatch.setattr(history._Pruned, "__call__", lambda view, ref: steps.append(ref) or follow(view, ref))
    reading = read_signatures(of_1_0_0[2])
    assert ([found.fault for found in reading.signatures], reading.faults) == (["", "", ""], [])
    assert 0 < len(steps) < 5000


def test_an_altered_file_gets_no_further_signature(signed, people):
    with pytest.raises(SigningError, match="fails verification"):
        sign(altered(signed, "text"), user=people[1], step="checked")
    assert SignedFile.objects.count() == 1


def test_only_a_file_that_was_found_sound_is_spared_the_comparison(approved, signed, people):
    """Release 1.0.0 recorded whatever it signed, without a look at it."""
    SignedFile.objects.update(compared=False)
    key = keys.identity(keys.key_for(people[1]))
    spoilt, digest = pades.add_signature(altered(signed, "text"), key, "Checker", "checked")
    SignedFile.objects.create(signed_digest=digest, file_digest=hashlib.sha256(spoilt).hexdigest())
    assert [verify(pdf, in_process=True).valid for pdf in (approved, spoilt) * 2] == [True, False] * 2
    assert SignedFile.objects.get(compared=True).file_digest == hashlib.sha256(approved).hexdigest()
