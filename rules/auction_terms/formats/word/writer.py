"""A Word file, written from top to bottom. The same calls give the same bytes."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from io import BytesIO
from itertools import count
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import RGBColor
from docx.text.paragraph import Paragraph

from auction_terms.formats.report.blocks import Passage, Redline, Run
from auction_terms.formats.tables import Table, Unit, show
from auction_terms.formats.word import markup, styles
from auction_terms.formats.word.grids import add_grid, columns_by_page
from auction_terms.formats.word.markup import element, plain

_REVISIONS = {"inserted": "ins", "deleted": "del"}
_COLOURS = {"inserted": "1F4FA3", "deleted": "B3261E"}
_PROPERTY_LENGTH = 255


class WordFile:
    """`author` signs the tracked changes and the comments. `header` heads every page."""

    def __init__(self, title: str, author: str, landscape: bool = False, header: str = "") -> None:
        self._document: Any = docx.Document()
        self._author = author
        self._ids = count(1_000_000)  # apart from the comments', which count from 0
        styles.set_up(self._document, landscape)
        if header:
            self._document.sections[0].header.paragraphs[0].add_run(plain(header))
        self._describe(plain(title))
        self._number_pages(plain(title))

    def paragraph(self, text: str, style: str = styles.BODY) -> Paragraph:
        """A paragraph in a named style."""
        written = plain(text) if style == styles.CODE else markup.prose(text)
        added: Paragraph = self._document.add_paragraph(written, style)
        return added

    def bullets(self, title: str, items: Iterable[str]) -> None:
        """A list, under the line that introduces it."""
        if title:
            self.paragraph(title).paragraph_format.keep_with_next = True
        for item in items:
            self.paragraph(item, styles.BULLET)

    def blank(self, prompt: str) -> None:
        """A marked place for the reader to fill."""
        markup.add_blank(self.paragraph(""), prompt, styles.BLANK, next(self._ids))

    def facts(self, items: Sequence[Sequence[str]]) -> None:
        """Labels, each with its value."""
        if items:
            self._grid(items, bold=["firstColumn"])

    def table(self, table: Table) -> None:
        """A table with its title and note. A wide one is cut, and its rows' names repeat."""
        if table.title:
            self.paragraph(table.title, styles.CAPTION)
        columns = table.columns
        head = [f"{c.heading} [{c.paragraph}]" if c.paragraph else c.heading for c in columns]
        body = [
            [show(cell, column.unit) for cell, column in zip(row, columns, strict=True)]
            for row in filter(None, [*table.rows, table.totals])
        ]
        for shown in columns_by_page(self._document, [head, *body]) if body else ():
            self._grid(
                [[row[index] for index in shown] for row in (head, *body)],
                bold=["firstRow", "lastRow"] if table.totals else ["firstRow"],
                figures=[n for n, index in enumerate(shown) if columns[index].unit != Unit.TEXT],
            )
        if table.note:
            self.paragraph(table.note, styles.NOTE)

    def redline(self, redline: Redline) -> None:
        """Changed wording, which is tracked unless it is our own."""
        if redline.whole:
            self._marked(redline.abridged)
        else:
            self.tracked(redline.passages)

    def tracked(self, passages: Iterable[Passage]) -> None:
        """Wording with live tracked changes. A line break ends a paragraph, and is tracked."""
        paragraph = self.paragraph("", styles.WORDING)
        for runs, comment in passages:
            if comment:
                number = self._comment(comment)
                markup.open_comment(paragraph, number)
            for kind, text in runs:
                paragraph = self._add(paragraph, kind, text)
            if comment:
                markup.close_comment(paragraph, number)

    def _marked(self, runs: Iterable[Run]) -> None:
        """Wording with its changes struck out and underlined, which Accept All leaves alone."""
        paragraph = self.paragraph("")
        for kind, text in runs:
            font = paragraph.add_run(plain(text)).font
            if kind != "equal":
                font.strike, font.underline = kind == "deleted", kind == "inserted"
                font.color.rgb = RGBColor.from_string(_COLOURS[kind])

    def content(self) -> bytes:
        """The file, with no clock's time in it."""
        saved, undated = BytesIO(), BytesIO()
        self._document.save(saved)
        with ZipFile(saved) as parts, ZipFile(undated, "w") as archive:
            for name in parts.namelist():
                archive.writestr(ZipInfo(name), parts.read(name), ZIP_DEFLATED)
        return undated.getvalue()

    def _grid(self, rows: Sequence[Sequence[str]], **look: Any) -> None:
        # Word joins two tables that have no paragraph between them.
        if self._document.element.body[-2:][0].tag.endswith("}tbl"):
            self.paragraph("", styles.CELL)
        add_grid(self._document, rows, **look)

    def _add(self, paragraph: Paragraph, kind: str, text: str) -> Paragraph:
        """Add the words, and return the paragraph in which they end."""
        for index, line in enumerate(text.split("\n")):
            if index:
                if kind in _REVISIONS:
                    markup.track_end(paragraph, self._revision(kind))
                paragraph = self.paragraph("", styles.WORDING)
            if line and kind in _REVISIONS:
                markup.add_tracked(paragraph, line, self._revision(kind))
            elif line:
                paragraph.add_run(plain(line))
        return paragraph

    def _revision(self, kind: str) -> Any:
        return element(_REVISIONS[kind], id=next(self._ids), author=self._author)

    def _comment(self, lines: Sequence[str]) -> int:
        comment = self._document.comments.add_comment(author=self._author, initials=None)
        comment._comment_elm.date = None
        comment.paragraphs[0].add_run(plain(lines[0]), "Strong")
        for line in lines[1:]:
            comment.add_paragraph(plain(line))
        for paragraph in comment.paragraphs:
            paragraph.style = styles.COMMENT
            for run in paragraph.runs:  # LibreOffice ignores styles in a comment
                run.font.name, run.font.size = paragraph.style.font.name, paragraph.style.font.size
        return int(comment.comment_id)

    def _describe(self, title: str) -> None:
        """Replace what the library's template says of itself, and drop its picture."""
        about = self._document.core_properties
        about.title, about.comments = title[:_PROPERTY_LENGTH], ""
        about.author = about.last_modified_by = self._author
        about.created = about.modified = datetime(2000, 1, 1)
        links = self._document.part.package.rels
        for key in [k for k, link in links.items() if link.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
            del links[key]

    def _number_pages(self, title: str) -> None:
        footer = self._document.sections[0].footer.paragraphs[0]
        footer.add_run(f"{title}  |  Page ")
        markup.add_field(footer, "PAGE")
        footer.add_run(" of ")
        markup.add_field(footer, "NUMPAGES")
