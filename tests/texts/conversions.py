"""A Markdown text written again as other programs would, with none of the package's code."""

import html
import re
import shutil
import subprocess
import textwrap
from itertools import groupby

import pytest

HEADER = "Members' copy, not for circulation"
LABEL = re.compile(r"(\d\.\d+|\([ivx]+\)) (.*)")


def blocks(markdown):
    """Paragraphs (strings) and tables (lists of rows), without markup or the source's headers."""
    text = re.sub(r"\\text\{(.*?)\}", r"\1", markdown.replace(r"\frac{1}{2}", "½"))
    text = re.sub(r"(?<!\\)\$|<[^>]+>|\*|\\|^#+ |^ *- ", "", text, flags=re.MULTILINE)
    lines = [
        line
        for line in text.split("\n")
        if "AUCTION PROCEDURES" not in line and not line.startswith("----")
    ]
    for is_table, group in groupby(lines, key=lambda line: "\t" in line):
        if is_table:
            yield [row.split("\t") for row in group]
        else:
            yield from filter(None, (" ".join(line.split()) for line in group))


def breakable(text):
    """Soft hyphens in the long words, for programs that have no hyphenation dictionary."""
    return re.sub(r"(?<=[a-z]{2}[aeiou])(?=[^aeiou\W][aeiou][a-z]{2})", "\xad", text)


def wrapped_text(markdown, path, width=72, page_break="\f"):
    lines = []
    for block in blocks(markdown):
        if isinstance(block, str):
            lines += [*_hyphenated(block, width), ""]
        else:
            lines += ["   ".join(row) for row in block]
    pages = [lines[at : at + 50] for at in range(0, len(lines), 50)]
    path.write_text(
        page_break.join(
            "\n".join([HEADER, "", *page, "", f"{number:>30}", ""])
            for number, page in enumerate(pages, 1)
        ),
        encoding="utf-8",
    )


def _hyphenated(paragraph, width):
    lines = textwrap.wrap(paragraph, width, break_long_words=False)
    for at in range(len(lines) - 1):
        if word := re.match(r"([A-Za-z][a-z]{3})([a-z]{4}.*)", lines[at + 1]):
            lines[at], lines[at + 1] = f"{lines[at]} {word[1]}-", word[2]
    return lines


def reportlab_pdf(markdown, path, **options):
    from reportlab.lib.enums import TA_JUSTIFY
    from reportlab.lib.styles import ParagraphStyle
    from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

    def furniture(canvas, document):
        canvas.drawString(72, 800, HEADER)
        canvas.drawCentredString(300, 30, str(document.page + 1))
        canvas.saveState()
        canvas.rotate(45)
        canvas.drawString(400, 100, "DRAFT")
        canvas.restoreState()

    prose = ParagraphStyle("prose", alignment=TA_JUSTIFY, spaceAfter=8, leftIndent=36)
    cell = ParagraphStyle("cell", fontSize=7)
    story = []
    for block in blocks(markdown):
        if isinstance(block, str):
            label, text = found.groups() if (found := LABEL.match(block)) else (None, block)
            story.append(Paragraph(html.escape(breakable(text)), prose, bulletText=label))
        else:
            rows = [[Paragraph(html.escape(text), cell) for text in row] for row in block]
            story.append(Table(rows, repeatRows=1))
    SimpleDocTemplate(str(path), **options).build(
        story, onFirstPage=furniture, onLaterPages=furniture
    )


def word(markdown, path, automatic=False):
    """With `automatic`, the sections and paragraphs are numbered by Word and not typed."""
    import docx
    from docx.enum.text import WD_ALIGN_PARAGRAPH

    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = HEADER
    footer = document.sections[0].footer.paragraphs[0]
    footer._p.append(xml('<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    add_outline_numbering(document)
    for block in blocks(markdown):
        if isinstance(block, str):
            numbered = automatic and re.fullmatch(r"\d\.(?: ([A-Z -]+)|\d+ (.*))", block)
            text = numbered[numbered.lastindex] if numbered else LABEL.sub(_tabbed, block)
            paragraph = document.add_paragraph(breakable(text))
            paragraph.alignment = WD_ALIGN_PARAGRAPH.JUSTIFY
            if numbered:
                paragraph._p.get_or_add_pPr().insert(0, xml(numbering(numbered.lastindex - 1)))
        else:
            table = document.add_table(len(block), len(block[0]))
            for row, texts in zip(table.rows, block, strict=True):
                for cell, text in zip(row.cells, texts, strict=False):
                    cell.text = text
    document.save(path)


def _tabbed(label):
    return label[0] if label.start() else f"{label[1]}\t{label[2]}"


def xml(fragment):
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls

    return parse_xml(re.sub(r"<[\w:]+", rf"\g<0> {nsdecls('w', 'm')}", fragment, count=1))


def numbering(level, list_id=90):
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>'


def add_outline_numbering(document):
    formats = [("decimal", "%1."), ("decimal", "%1.%2"), ("lowerRoman", "(%3)")]
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{style}"/>'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
        for level, (style, text) in enumerate(formats)
    )
    part = document.part.numbering_part.element
    part.insert(0, xml(f'<w:abstractNum w:abstractNumId="90">{levels}</w:abstractNum>'))
    part.append(xml('<w:num w:numId="90"><w:abstractNumId w:val="90"/></w:num>'))


def web_page(markdown, path):
    body = []
    for block in blocks(markdown):
        if isinstance(block, str):
            body.append(f"<p>{html.escape(breakable(block))}</p>")
        else:
            head, *rows = (
                "<tr>" + "".join(f"<td>{html.escape(cell)}</td>" for cell in row) + "</tr>"
                for row in block
            )
            body.append(f"<table><thead>{head}</thead>{''.join(rows)}</table>")
    page = "\n".join(['<html><meta charset="utf-8"><body style="text-align: justify">', *body])
    path.write_text(page, encoding="utf-8")


def _run(names, *arguments):
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        pytest.skip(f"{names[0]} is not installed")
    subprocess.run(
        [program, "--headless", *arguments], check=True, capture_output=True, timeout=120
    )


def libreoffice(source, target):
    """Convert `source` to the format of `target`, which has the same folder and stem."""
    profile = f"-env:UserInstallation={(source.parent / 'profile').as_uri()}"
    _run(["soffice"], profile, "--convert-to", target.suffix[1:], "--outdir", source.parent, source)


def libreoffice_pdf(markdown, path):
    word(markdown, path.with_suffix(".docx"), automatic=True)
    libreoffice(path.with_suffix(".docx"), path)


def chromium_pdf(markdown, path):
    """Printed with the browser's own header and footer: date, title, address and page count."""
    page = path.with_suffix(".html")
    web_page(markdown, page)
    options = ["--no-sandbox", f"--user-data-dir={path.parent / 'profile'}"]
    _run(["chromium", "chromium-browser"], *options, f"--print-to-pdf={path}", page.as_uri())
