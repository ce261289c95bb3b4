"""One page, read as a sheet and as a document. What is expected is what a browser shows."""

import pytest

from auction_terms.formats.documents.html_and_markdown import read_html_or_markdown
from auction_terms.formats.documents.marked_digits import DIVIDER
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.xlsx import read_workbook
from auction_terms.model.problems import InputError

STRIKE = "text-decoration: line-through"
STRUCK, HIDDEN = "is struck through", "holds hidden text"
MARKED = "<td>5<span class=x>0</span><td>7"


def page(row, css="", top="<html>"):
    return f"{top}<style>{css}</style><table><tr>{row}</table>"


def as_document(text):
    # Digits of another class may be of another colour, and are set apart.
    return read_html_or_markdown(text, "terms").text.replace(DIVIDER, "").split()


@pytest.fixture
def as_sheet(tmp_path):
    def cells(text):
        (tmp_path / "b.xls").write_text(text)
        (grid,) = read_workbook(tmp_path / "b.xls")
        found = [cell for line in grid.lines for cell in line.cells]
        return [cell.cause if isinstance(cell, BadValue) else cell for cell in found]

    return cells


@pytest.mark.parametrize(
    ("row", "css", "fault"),
    [
        (MARKED, ".x { opacity: 0 }", HIDDEN),
        (MARKED, ".x { mso-hide: all }", HIDDEN),
        (MARKED, ".x { content-visibility: hidden }", HIDDEN),
        (MARKED, ".x { display: /* for now */ none }", HIDDEN),
        (MARKED, r".x { text-decoration: line-\74hrough }", STRUCK),
        (MARKED, f".X {{ {STRIKE} }}", STRUCK),
        (MARKED, f"html > body > table > tbody > tr .x {{ {STRIKE} }}", STRUCK),
        (MARKED, f"td:first-child > [class=x] {{ {STRIKE} }}", STRUCK),
        (f"<td>5<b style='{STRIKE}' style=''>0</b><td>7", "", STRUCK),
        ("<td>5<s title='<b>old</b>'>0</s><td>7", "", STRUCK),
    ],
)
def test_both_see_what_is_struck_or_hidden(as_sheet, row, css, fault):
    assert as_sheet(page(row, css)) == [fault, "7"]
    assert as_document(page(row, css)) == ["5", "7"]


@pytest.mark.parametrize(
    ("css", "fault"),
    [
        (".x { font-size: 0 }", HIDDEN),
        (".x { color: transparent }", HIDDEN),
        ("@media print { .x { display: none } }", HIDDEN),
        ("td { --shown: none } .x { display: var(--shown) }", HIDDEN),
        (f"span.x:-moz-unknown(a, b) {{ {STRIKE} }}", STRUCK),
        (f"td {{ & .x {{ {STRIKE} }} }}", STRUCK),
        (r".\78 { @media print { display: none } }", HIDDEN),
    ],
)
def test_neither_reads_what_is_in_doubt(as_sheet, css, fault):
    assert as_sheet(page(MARKED, css)) == [fault, "7"]
    with pytest.raises(InputError, match="only a browser can apply"):
        as_document(page(MARKED, css))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (page(MARKED) + "<!-- <table></table>", "comment that is not closed"),
        (page(MARKED, '@import "a.css";'), "styles (in other files|from another file)"),
        (page("<td>" + "<b>" * 200), "limit of 128 levels"),
    ],
    ids=range(3),
)
def test_both_refuse_the_file(as_sheet, text, cause):
    for read in (as_sheet, as_document):
        with pytest.raises(InputError, match=cause):
            read(text)


@pytest.mark.parametrize(
    "text",
    [
        page("<td><font>50<td><b>7"),
        page("<td>5</div>0<td>7", top="<html><div>"),
        page("<td>50<td>7", top="<html><head><title>9</title>"),
        page(MARKED, "input:-moz-unknown { display: none } .y { opacity: 0 }"),
        page(MARKED, "html:not(.ready) { display: none }", "<html class=ready>"),
    ],
    ids=range(5),
)
def test_both_read_a_loosely_written_page(as_sheet, text):
    assert as_sheet(text) == as_document(text) == ["50", "7"]


def test_cells_end_whatever_is_left_open_in_them(as_sheet):
    text = page("<td><font>5" * 200)
    assert as_sheet(text) == as_document(text) == ["5"] * 200


@pytest.mark.parametrize("tag", ["</br>", "</p>", "<hr>"])
def test_a_line_break_does_not_join_digits(as_sheet, tag):
    assert as_sheet(page(f"<td>5{tag}0")) == ["5 0"]
    assert as_document(page(f"<td>5{tag}0")) == ["5", "0"]


@pytest.mark.parametrize(
    "text",
    [
        page(MARKED, f".x {{ {STRIKE} }} td .x {{ text-decoration: none }}"),
        page(MARKED, f".X {{ {STRIKE} }}", "<!DOCTYPE html>"),
        page(MARKED, top=f"<html><!--[if mso]><style>.x {{ {STRIKE} }}</style><![endif]-->"),
    ],
    ids=range(3),
)
def test_a_sheet_refuses_what_excel_may_strike_though_a_browser_does_not(as_sheet, text):
    assert as_sheet(text) == [STRUCK, "7"]
    assert as_document(text) == ["50", "7"]


@pytest.mark.parametrize(
    "css",
    [
        "@media (max-width: 600px) { td::before { content: attr(data-label) } }",
        "tr { font-size: 0 } td { font: 12px Arial; height: 0 }",
        "td { --line: underline; text-decoration: var(--line) }",
    ],
)
def test_a_sheet_is_read_through_styles_that_only_lay_it_out(as_sheet, css):
    assert as_sheet(page(MARKED, css)) == ["50", "7"]


def test_the_rows_of_a_table_are_not_run_together():
    text = read_html_or_markdown(page("<td>1.1<td>One.<tr><td>1.2<td>Two."), "terms").text
    assert [line for line in text.split("\n") if line] == ["1.1\tOne.", "1.2\tTwo."]


def test_words_own_spacing_does_not_divide_a_figure():
    text = "<p>US$<span style='letter-spacing:-.1pt; mso-bidi-font-size:9pt'>1</span>0"
    assert read_html_or_markdown(text, "terms").text.strip() == "US$10"


def test_a_footnote_that_is_saved_as_two_links_is_a_footnote():
    text = (
        "<p>Half.<a href='#_ftn1' name='_ftnref1'><sup>[1]</sup></a> More.</p>"
        "<p><a href='#_ftnref1' name='_ftn1'><sup>[1]</sup></a> For pears.</p>"
    )
    read = read_html_or_markdown(text, "terms")
    assert read.text.strip() == "Half. More."
    assert [tuple(map(str.strip, each)) for each in read.footnotes] == [
        ("Half. More.", "For pears.")
    ]


def test_a_footnote_in_a_list_at_the_end_is_a_footnote():
    text = "<p>Half.<sup><a href='#fn1'>1</a></sup></p><ol><li id='fn1'>For pears.</li></ol>"
    (note,) = read_html_or_markdown(text, "terms").footnotes
    assert tuple(map(str.strip, note)) == ("Half.", "For pears.")
