from io import BytesIO

import pytest
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName
from reportlab.pdfgen.canvas import Canvas

from auction_terms.formats.documents.pdf import read_pdf
from auction_terms.model.problems import InputError

LINE = "A member may not withdraw US$1025 after the close."


def at(index):
    """Where a letter of the line starts, in 10-point Courier."""
    return 100 + 6 * index


def printed(mark):
    canvas = Canvas(file := BytesIO())
    canvas.setFont("Courier", 10)
    canvas.drawString(at(0), 700, LINE)
    mark(canvas)
    canvas.save()
    return read_pdf(file.getvalue(), "terms.pdf").text


def annotation(kind):
    note = {"Subtype": PDFName(kind), "Rect": PDFArray([at(13), 698, at(17), 708])}
    return lambda canvas: canvas._addAnnotation(PDFDictionary(note))


@pytest.mark.parametrize(
    ("mark", "gone"),
    [
        (lambda canvas: canvas.line(at(13), 703, at(17), 703), "not "),
        (lambda canvas: canvas.rect(at(29), 702.5, 12, 0.6, stroke=0, fill=1), "10"),
        (annotation("StrikeOut"), "not "),
        (lambda canvas: canvas.line(at(13), 699, at(17), 699), ""),
        (annotation("Highlight"), ""),
    ],
)
def test_a_line_through_letters_takes_them_out(mark, gone):
    assert printed(mark) == LINE.replace(gone, "")


def coloured(canvas):
    canvas.line(80, 675, 80, 690)
    canvas.setFillColorRGB(1, 0, 0)
    canvas.drawString(at(0), 680, "Never.")


@pytest.mark.parametrize(
    ("mark", "cause"),
    [
        (lambda canvas: canvas.drawString(480, 700, "Deleted: never"), "in its margin"),
        (lambda canvas: canvas.drawString(at(0), 680, "2.6[2.5] Bids"), "old and new numbers"),
        (lambda canvas: canvas.line(at(13), 703, at(15.5), 703), "halfway"),
        (annotation("Caret"), "PDF editor"),
        (coloured, "colour alone"),
    ],
)
def test_changes_that_cannot_be_separated_are_refused(mark, cause):
    with pytest.raises(InputError, match=f"page 1.*{cause}"):
        printed(mark)
