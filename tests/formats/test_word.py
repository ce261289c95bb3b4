import zipfile

import docx
import pytest

from auction_terms.model.problems import InputError
from auction_terms.texts import read_document
from tests.texts import conversions
from tests.texts.conversions import numbering, xml
from tests.texts.sample import ORCHARD, read

OPENING = ["An auction is held.", "It is brief.", "It is fair."]


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(content, properties=None):
    return (
        f"<w:p><w:pPr>{numbering(1) if properties is None else properties}</w:pPr>{content}</w:p>"
    )


def after_opening(tmp_path, *blocks, prepare=lambda document: None):
    """The wording by number of these blocks, which follow paragraphs 1.1 to 1.3."""
    document = docx.Document()
    conversions.add_outline_numbering(document)
    prepare(document)
    for block in [*(paragraph(run(text)) for text in OPENING), *blocks]:
        document.element.body.sectPr.addprevious(xml(block))
    document.save(tmp_path / "terms.docx")
    paragraphs = list(read_document(tmp_path / "terms.docx").paragraphs.values())
    assert [each.wording for each in paragraphs[:3]] == OPENING
    return {each.number: each.wording for each in paragraphs[3:]}


@pytest.mark.parametrize("automatic", [False, True])
def test_word_gives_the_same_as_markdown(tmp_path, automatic):
    conversions.word(ORCHARD, tmp_path / "terms.docx", automatic)
    document = read_document(tmp_path / "terms.docx")
    assert document.fingerprints() == read(tmp_path).fingerprints()
    assert document.wording("2.3") == read(tmp_path).wording("2.3")
    assert not document.recovered


def test_insertions_count_and_deleted_moved_struck_or_hidden_words_do_not(tmp_path):
    content = [
        run("Pay "),
        "<w:del><w:r><w:delText>10</w:delText></w:r></w:del>",
        f"<w:ins>{run('20')}</w:ins>",
        f"<w:moveFrom>{run(' now')}</w:moveFrom>",
        run(" pears", "<w:strike/>"),
        run(" plums", "<w:vanish/>"),
        run(" apples", '<w:strike w:val="0"/>'),
        f"<w:moveTo>{run(' now.')}</w:moveTo>",
    ]
    assert after_opening(tmp_path, paragraph("".join(content))) == {"1.4": "Pay 20 apples now."}


def test_a_deleted_paragraph_takes_no_number(tmp_path):
    deleted = paragraph(f"<w:del>{run('Gone.')}</w:del>", f"{numbering(1)}<w:rPr><w:del/></w:rPr>")
    assert after_opening(tmp_path, deleted, paragraph(run("Kept."))) == {"1.4": "Kept."}


def test_a_deleted_row_is_left_out(tmp_path):
    def row(properties, *texts):
        cells = "".join(f"<w:tc>{paragraph(run(text), '')}</w:tc>" for text in texts)
        return f"<w:tr><w:trPr>{properties}</w:trPr>{cells}</w:tr>"

    table = f"<w:tbl>{row('<w:del/>', '1', '5%', '$1')}{row('', '2', '6%', '$2')}</w:tbl>"
    assert after_opening(tmp_path, paragraph(run("So:")), table) == {"1.4": "So:\n2\t6%\t$2"}


def test_limbs_restart_and_a_style_can_carry_the_numbering(tmp_path):
    def add_style(document):
        style = f'<w:style w:styleId="Clause"><w:pPr>{numbering(1)}</w:pPr></w:style>'
        document.styles.element.append(xml(style))

    clause = paragraph(run("Either:"), '<w:pStyle w:val="Clause"/>')
    limb = paragraph(run("this;"), numbering(2))
    assert after_opening(tmp_path, clause, limb, limb, clause, limb, prepare=add_style) == {
        "1.4": "Either:\n(i) this;\n(ii) this;",
        "1.5": "Either:\n(i) this;",
    }


def test_a_list_can_start_at_a_given_number(tmp_path):
    def add_list(document):
        restart = '<w:lvlOverride w:ilvl="1"><w:startOverride w:val="7"/></w:lvlOverride>'
        listed = f'<w:num w:numId="91"><w:abstractNumId w:val="90"/>{restart}</w:num>'
        document.part.numbering_part.element.append(xml(listed))

    later = paragraph(run("Later."), numbering(1, 91))
    assert list(after_opening(tmp_path, later, later, prepare=add_list)) == ["1.7", "1.8"]


def test_equations_symbols_and_text_boxes_are_read(tmp_path):
    half = "<m:f><m:num><m:r><m:t>1</m:t></m:r></m:num><m:den><m:r><m:t>2</m:t></m:r></m:den></m:f>"
    box = (
        f"<w:r><w:pict><w:txbxContent>{paragraph(run('Aside.'), '')}</w:txbxContent></w:pict></w:r>"
    )
    minus = '<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>'
    content = f"{run('Price ')}{box}{minus}<m:oMath>{half}</m:oMath>{run('.')}"
    assert after_opening(tmp_path, paragraph(content)) == {"1.4": "Price − 1/2.\nAside."}


@pytest.mark.parametrize(
    ("part", "content", "cause"),
    [
        ("xl/workbook.xml", "<a/>", "not a Word document"),
        ("word/document.xml", "<a><b></a>", "is damaged"),
        ("word/document.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "is damaged"),
        ("word/document.xml", "<a>" * 200, "128 levels of nesting"),
        ("word/document.xml", " " * 22 * 2**20, "20 MB of XML"),
    ],
    ids=["workbook", "malformed", "entities", "deep", "large"],
)
def test_refusals(tmp_path, part, content, cause):
    with zipfile.ZipFile(tmp_path / "terms.docx", "w", zipfile.ZIP_DEFLATED) as archive:
        link = f'<R Id="1" Type="a/officeDocument" Target="{part}"/>'
        archive.writestr("_rels/.rels", f"<Relationships>{link}</Relationships>")
        archive.writestr(part, content)
    with pytest.raises(InputError, match=cause):
        read_document(tmp_path / "terms.docx")
