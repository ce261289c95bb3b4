import pytest

from auction_terms.formats.documents.html_and_markdown import read_html_or_markdown
from auction_terms.model.problems import InputError

STRIKE = "text-decoration: line-through"
SPAN = '<span id="i" class="x">not</span>'


def words(middle, css=""):
    sheet = f"<style>{css}</style>" if css else ""
    return " ".join(read_html_or_markdown(f"{sheet}may {middle} bid", "terms").text.split())


@pytest.mark.parametrize(
    ("middle", "css"),
    [
        ('<DEL datetime="1>2"><b>not</b></DEL>', ""),
        ("<s>n<s>o</s>t</s>", ""),
        ("<span hidden>not</span>", ""),
        ("<span style='TEXT-DECORATION-LINE: underline LINE-THROUGH'>not</span>", ""),
        (f'<u style="{STRIKE}"><i style="text-decoration: none">not</i></u>', ""),
        ("<!-- <b>not</b> -->", ""),
        ("~~**not**\nabout ~5~~", ""),
        ("{--not--}", ""),
        (SPAN, f"<!-- .y, .x {{ {STRIKE} }} -->"),
        (SPAN, "#i { display: none } span.x { display: inline }"),
        (SPAN, ".x { visibility: hidden !important } #i { visibility: visible }"),
        (f"<div class=d>{SPAN}</div>", ".d > span:first-child { opacity: 0 }"),
    ],
)
def test_struck_or_hidden_words_are_left_out(middle, css):
    assert words(middle, css) == "may bid"


@pytest.mark.parametrize(
    ("middle", "css"),
    [
        (SPAN, f".y {{ {STRIKE} }} @media print {{ .y {{ display: none }} .x {{ color: red }} }}"),
        (SPAN, f".x {{ {STRIKE} }} #i {{ text-decoration: none }}"),
        ('<b class=x><i style="visibility: visible">not</i>so</b>', ".x { visibility: hidden }"),
        ("<p hidden>so<p>not</p>", ""),
        ("{~~so~>not~~}", ""),
    ],
)
def test_other_words_stand(middle, css):
    assert words(middle, css) == "may not bid"


def test_angle_brackets_can_hold_words():
    assert words("<Name of member> if 1 < 2") == "may <Name of member> if 1 < 2 bid"


@pytest.mark.parametrize(
    ("middle", "css"),
    [
        ('<link rel="stylesheet" href="redline.css">', ""),
        (SPAN, '@import "redline.css";'),
        (SPAN, "@media print { .x { display: none } }"),
        (SPAN, ".x { text-decoration: var(--mark) }"),
        (SPAN, ".x { font-size: 0 }"),
        (SPAN, '.x::before { content: "never" }'),
        (SPAN, f"span {{ &.x {{ {STRIKE} }} }}"),
        ("*not*", f"em {{ {STRIKE} }}"),
        ("<del>not", ""),
        ("<b><s>not</b> so</s>", ""),
        ("~~not", ""),
        ("<!-- not", ""),
        ("~not~", ""),
        ("[not]{.deletion}", ""),
    ],
)
def test_what_cannot_be_resolved_is_refused(middle, css):
    with pytest.raises(InputError, match="not certain which of its words stand"):
        words(middle, css)
