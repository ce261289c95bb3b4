import zlib

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from auction_terms.formats import limits
from auction_terms.model.problems import InputError
from auction_terms.texts import read_document
from tests.texts import conversions
from tests.texts.sample import ORCHARD, edited, read


@pytest.fixture
def pdf(tmp_path):
    return tmp_path / "terms.pdf"


def printed(pdf, text=ORCHARD, **options):
    conversions.reportlab_pdf(text, pdf, pagesize=(400, 842), topMargin=500, **options)
    return read_document(pdf)


def test_a_pdf_gives_the_same_as_markdown(tmp_path, pdf):
    document = printed(pdf)
    assert document.fingerprints() == read(tmp_path).fingerprints()
    assert "\n2\t30%\t($2,500)\n" in document.wording("2.3")


def test_a_changed_sign_shows_in_a_pdf(tmp_path, pdf):
    before = read(tmp_path).fingerprints()
    after = printed(pdf, edited(ORCHARD, ("\t-", "\t"))).fingerprints()
    assert [key for key in before if before[key] != after[key]] == [("2.3", None)]


def test_a_pdf_is_known_by_its_content(tmp_path, pdf):
    assert printed(pdf).paragraphs == read_document(pdf.rename(tmp_path / "download")).paragraphs


def test_a_scan_is_refused(pdf):
    Image.new("L", (600, 800), 200).save(pdf)
    with pytest.raises(InputError, match=r"looks like a scan.*OCR"):
        read_document(pdf)


def test_a_pdf_with_a_password_is_refused(pdf):
    with pytest.raises(InputError, match="is encrypted"):
        printed(pdf, encrypt="orchard")


def test_half_a_pdf_is_refused(pdf):
    printed(pdf)
    pdf.write_bytes(pdf.read_bytes()[:1500])
    with pytest.raises(InputError, match="is damaged"):
        read_document(pdf)


def test_too_many_pages_are_refused(pdf):
    canvas = Canvas(str(pdf))
    for _ in range(limits.PAGES + 1):
        canvas.showPage()
    canvas.save()
    with pytest.raises(InputError, match="500 pages"):
        read_document(pdf)


def test_a_pdf_that_unpacks_too_far_is_refused(pdf, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    pdf.write_bytes(b"%PDF-1.4\nstream\n" + zlib.compress(b" " * 3 * 2**20))
    with pytest.raises(InputError, match="1 MB unpacked"):
        read_document(pdf)
