"""Styles, tracked changes and notes, in Word files of the fewest parts."""

import zipfile

import pytest

from auction_terms.formats.documents.word import read_word
from auction_terms.model.problems import InputError
from tests.formats.test_word import paragraph, run
from tests.texts.conversions import numbering

STRIKE, UNSTRUCK = "<w:strike/>", '<w:strike w:val="0"/>'
LIST = (
    '<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="1"><w:start w:val="1"/>'
    '<w:lvlText w:val="1.%2"/></w:lvl></w:abstractNum>'
    '<w:num w:numId="90"><w:abstractNumId w:val="1"/></w:num>'
)


@pytest.fixture
def read(tmp_path):
    def links(**targets):
        each = (f'<R Id="{kind}" Type="a/{kind}" Target="{to}"/>' for kind, to in targets.items())
        return f"<Relationships>{''.join(each)}</Relationships>"

    def content(body, changes="accepted", **parts):
        parts |= {"numbering": LIST}
        with zipfile.ZipFile(tmp_path / "a.docx", "w") as archive:
            archive.writestr("_rels/.rels", links(officeDocument="/Main"))
            archive.writestr("_rels/main.rels", links(**{name: name for name in parts}))
            for name, xml in {"main": f"<w:body>{body}</w:body>", **parts}.items():
                archive.writestr(name, f'<w:part xmlns:w="w">{xml}</w:part>')
        return read_word(tmp_path / "a.docx", changes)

    return content


def style(name, properties="", more=""):
    return f'<w:style w:styleId="{name}">{more}<w:rPr>{properties}</w:rPr></w:style>'


def styled(direct=""):
    words = paragraph(run("not", f'<w:rStyle w:val="C"/>{direct}'), '<w:pStyle w:val="P"/>')
    table = '<w:tblPr><w:tblStyle w:val="T"/></w:tblPr>'
    return f"<w:tbl>{table}<w:tr><w:tc>{words}</w:tc></w:tr></w:tbl>"


ON_BASE = '<w:basedOn w:val="B"/>'
DEFAULT = f"<w:docDefaults><w:rPrDefault><w:rPr>{STRIKE}</w:rPr></w:rPrDefault></w:docDefaults>"


@pytest.mark.parametrize(
    ("styles", "direct", "text"),
    [
        (style("C", "<w:dstrike/>"), "", ""),
        (style("P", "<w:vanish/>"), "", ""),
        (style("T", STRIKE), "", ""),
        (DEFAULT, "", ""),
        (f'<w:style w:type="paragraph" w:default="1"><w:rPr>{STRIKE}</w:rPr></w:style>', "", ""),
        (style("C", "", ON_BASE) + style("B", STRIKE), "", ""),
        (style("C", STRIKE, ON_BASE) + style("B", STRIKE), "", ""),
        (style("C", UNSTRUCK, ON_BASE) + style("B", STRIKE), "", "not"),
        (style("C", STRIKE) + style("P", STRIKE), "", "not"),
        (style("C", STRIKE) + style("P", STRIKE) + style("T", STRIKE), "", ""),
        (style("C", "<w:dstrike/>") + style("P", "<w:dstrike/>"), "", ""),
        (style("C", STRIKE), UNSTRUCK, "not"),
        (style("C", STRIKE), STRIKE, ""),
    ],
)
def test_styles_strike_out_and_hide(read, styles, direct, text):
    content = read(styled(direct), styles=styles)
    assert (content.text, bool(content.remarks), content.tracked) == (text, not text, False)


@pytest.mark.parametrize(
    "styles",
    [
        style("T", "", f'<w:tblStylePr w:type="lastRow"><w:rPr>{STRIKE}</w:rPr></w:tblStylePr>'),
        style("C", "", ON_BASE) + style("B", "", ON_BASE),
        DEFAULT + style("C", STRIKE),
    ],
)
def test_styles_that_cannot_be_resolved_are_refused(read, styles):
    with pytest.raises(InputError, match="not certain which of its words stand"):
        read(styled(), styles=styles)


def tracked(kind, text):
    words = run(text).replace("w:t", "w:delText") if kind == "del" else run(text)
    return f"<w:{kind}>{words}</w:{kind}>"


def ending(kind, content):
    return paragraph(content, f"{numbering(1)}<w:rPr><w:{kind}/></w:rPr>")


def row(kind, text):
    cell = f"<w:tc>{paragraph(run(text), '')}</w:tc>"
    return f"<w:tr><w:trPr><w:{kind}/></w:trPr>{cell}</w:tr>"


B = paragraph(run("b"))
WAS_NUMBERED = f"<w:pPrChange><w:pPr>{numbering(1)}</w:pPr></w:pPrChange>"
NOW_NUMBERED = numbering(1).replace("</w:numPr>", "<w:ins/></w:numPr>")


@pytest.mark.parametrize(
    ("body", "before", "after"),
    [
        (paragraph(tracked("del", "a") + tracked("ins", "b")), "1.1 a", "1.1 b"),
        (paragraph(run("a") + f"<w:ins>{tracked('del', 'b')}</w:ins>"), "1.1 a", "1.1 a"),
        (ending("ins", tracked("ins", "a")) + B, "1.1 b", "1.1 a|1.2 b"),
        (B + ending("ins", tracked("ins", "a")), "1.1 b", "1.1 b|1.2 a"),
        (ending("ins", run("a")) + B, "1.1 ab", "1.1 a|1.2 b"),
        (ending("del", run("a")) + B, "1.1 a|1.2 b", "1.1 ab"),
        (
            ending("moveFrom", tracked("moveFrom", "a"))
            + B
            + ending("moveTo", tracked("moveTo", "a")),
            "1.1 a|1.2 b",
            "1.1 b|1.2 a",
        ),
        (f"<w:tbl>{row('del', 'a')}{row('ins', 'b')}</w:tbl>", "a", "b"),
        (paragraph(run("a"), WAS_NUMBERED) + B, "1.1 a|1.2 b", "a|1.1 b"),
        (paragraph(run("a"), NOW_NUMBERED) + B, "a|1.1 b", "1.1 a|1.2 b"),
        (
            paragraph(run("a") + run("b", f"{STRIKE}<w:rPrChange><w:rPr/></w:rPrChange>")),
            "1.1 ab",
            "1.1 a",
        ),
    ],
)
def test_either_side_of_tracked_changes(read, body, before, after):
    sides = [read(body, changes) for changes in ("rejected", "accepted")]
    assert [each.text.strip().replace("\n\n", "|") for each in sides] == [before, after]
    assert all(each.tracked for each in sides)


def test_an_endnote_has_two_sides_and_goes_with_its_reference(read):
    reference = '<w:r><w:endnoteReference w:id="2"/></w:r>'
    words = paragraph(tracked("del", "old") + tracked("ins", "new"), "")
    notes = f'<w:endnote w:id="2">{words}</w:endnote>'
    body = paragraph(run("a") + reference)
    assert read(body, endnotes=notes).footnotes == (("a", "new"),)
    assert read(body, "rejected", endnotes=notes).footnotes == (("a", "old"),)
    assert read(paragraph(f"<w:del>{reference}</w:del>"), endnotes=notes).footnotes == ()


def test_words_from_another_file_are_refused(read):
    with pytest.raises(InputError, match="from another file"):
        read(B + "<w:altChunk/>")
