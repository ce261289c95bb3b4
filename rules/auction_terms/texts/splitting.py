"""Find the Terms in a file's text, and split them into a Document at each paragraph's number."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from attrs import evolve

from auction_terms.formats import limits
from auction_terms.formats.documents.content import DocumentContent
from auction_terms.formats.documents.headers_and_footers import join_pages, without_headers
from auction_terms.formats.documents.plain_text import plain_text
from auction_terms.model.problems import InputError, Problem
from auction_terms.texts.asides import footnotes_by_paragraph
from auction_terms.texts.document import Document, OuterPart, Paragraph, Unplaced
from auction_terms.texts.lines import TextLine, lines_of, wording_of
from auction_terms.texts.lost_numbers import recover_numbers
from auction_terms.texts.numbering import (
    FEWEST_PARAGRAPHS,
    HISTORY,
    ParagraphOpening,
    annex_openings,
    history_openings,
    number_sort_key,
    numbered_openings,
    skipped_numbers,
)
from auction_terms.texts.parts import parts_of
from auction_terms.texts.shipped_fingerprints import held_fingerprints

_HEADING = re.compile(r"([0-9]{1,2})\.?(?:\s+([^\W\d][^\t.;:\d]{0,80})\.?)?")
_EXHIBIT = re.compile(r"(?is)\A(?:.*\n)?exhibit 5[a-z]?(?:\n|\Z)")
_FILING = re.compile(r"(?is)19b-4|Securities and Exchange Commission|\A.{5000}")
_EXHIBIT_LABEL = re.compile(r"(?im)^(?:exhibit 5[a-z]?|.{0,30}SR-ICC-[-\d]+.{0,20})$")
# An index's rows of dots and page numbers, and bullets, which a PDF may not name.
_LAYOUT = re.compile(
    r"(?m)^((?:\d\d?\.?|Annex [A-Z])[ \t][^\d\t\n]+)\t\d{1,3}$"
    r"|\.{3,}(?:[ \t]*\d{1,3}\b|\n\d{1,3}$)?|[•\ufffd]"
)
_PAGE_NUMBER = re.compile(r"(?im)(?:\bpage |\t|^)[-– ]*\d{1,3}(?: of \d+)?[-– ]*$")


class _Heading(NamedTuple):
    section: str
    title: str


_Found = Paragraph | Unplaced | _Heading


def split(content: DocumentContent, name: str) -> Document:
    """Split the Terms into paragraphs, without markup, and set the matter around them apart."""
    text = content.text
    limits.at_most(limits.CHARACTERS, len(text), "characters", name)
    limits.at_most(limits.PAGES, text.count("\f"), "pages", name)
    text = plain_text(join_pages(text))
    lines = lines_of(without_headers(text))
    openings = numbered_openings(lines, name)
    _refuse_other_documents(lines, openings, name)
    limits.at_most(limits.PARAGRAPHS, len(openings), "numbered paragraphs", name)
    lines, openings, annexes = _without_end_matter(lines, openings)
    history = annexes.pop(HISTORY, [])

    found = list(_numbered(lines, openings))
    found += [Paragraph(number, wording_of(body)) for number, body in annexes.items()]
    document = _assemble(name, found)
    front, _, _ = _split_at_heading(lines[: openings[0].at], openings[0].number)
    front = [*front, *(TextLine(e.wording, apart=True) for e in document.unplaced if not e.after)]
    outer = _outer(front, history, content.margins)
    footnotes = footnotes_by_paragraph(content.footnotes, document.paragraphs.values())
    body = "\n".join([_LAYOUT.sub(r"\1 ", text), *["picture"] * content.pictures])
    return evolve(
        document,
        footnotes=footnotes,
        remarks=content.remarks,
        tracked=content.tracked,
        outer=outer,
        body=body if "margin" in outer else "",
        typed="\n".join(
            [content.text, content.margins or "", *(e.text for e in content.footnotes)]
        ),
    )


def _without_end_matter(
    lines: Sequence[TextLine], openings: Sequence[ParagraphOpening]
) -> tuple[list[TextLine], list[ParagraphOpening], dict[str, list[TextLine]]]:
    """Take out the annexes and the revision history, which new paragraphs may follow."""
    held = [
        e for e in openings if any((e.number, None) in it for it in held_fingerprints().values())
    ]
    last = (held or openings)[-1]
    others = [*annex_openings(lines, last), *history_openings(lines, openings[0], last)]
    kept, placed, taken = list(lines[: openings[0].at]), [], {}
    for each, end in _with_ends(sorted([*openings, *others], key=lambda e: e.at), len(lines)):
        if each in others:
            taken[each.number] = _body(lines, each, end)
        else:
            placed.append(evolve(each, at=len(kept)))
            kept += lines[each.at : end]
    return kept, placed, taken


def _outer(
    front: Sequence[TextLine],
    history: Sequence[TextLine],
    margins: str | None,
) -> dict[OuterPart, str]:
    """The wording around the Terms, less page numbers, bullets and the filing that they are in."""
    outer: dict[OuterPart, str] = {
        "front": _less_filing("\n".join(line.text for line in front)),
        "history": "\n".join(line.text for line in history),
    }
    if margins is not None:
        outer["margin"] = _PAGE_NUMBER.sub(" ", plain_text(margins))
    return {part: _LAYOUT.sub(r"\1 ", wording).strip() for part, wording in outer.items()}


def _less_filing(front: str) -> str:
    """The front matter less the pages of a filing. A cover note above "Exhibit 5" is no filing."""
    if not (before := _EXHIBIT.match(front)):
        return front
    cover = "" if _FILING.search(before[0]) else _EXHIBIT_LABEL.sub("", before[0])
    return cover + front[before.end() :]


def _refuse_other_documents(
    lines: Sequence[TextLine], openings: Sequence[ParagraphOpening], name: str
) -> None:
    if not lines:
        cause = "holds no text"
    elif len(openings) < FEWEST_PARAGRAPHS:
        cause = (
            "is not a text of the Terms: it has no run of paragraphs numbered 1.1, 1.2 and so on"
        )
    elif not any("auction" in line.text.lower() for line in lines):
        cause = "is not a text of the Terms: it never mentions an auction"
    else:
        return
    advice = "Give ICC's auction procedures, or a rule filing that has them as Exhibit 5."
    raise InputError(Problem(name, cause, advice))


def _with_ends(
    openings: Sequence[ParagraphOpening], end: int
) -> Iterator[tuple[ParagraphOpening, int]]:
    return zip(openings, [*(opening.at for opening in openings[1:]), end], strict=False)


def _body(lines: Sequence[TextLine], opening: ParagraphOpening, end: int) -> list[TextLine]:
    first = [TextLine(opening.rest, apart=True)] if opening.rest else []
    return [*first, *lines[opening.at + 1 : end]]


def _numbered(lines: Sequence[TextLine], openings: Sequence[ParagraphOpening]) -> Iterator[_Found]:
    first = openings[0]
    _, heading, below = _split_at_heading(lines[: first.at], first.number)
    yield from heading
    yield from _recovered_paragraphs(None, below, skipped_numbers(None, first.number))
    followers = [*(opening.number for opening in openings[1:]), None]
    for (opening, end), following in zip(_with_ends(openings, len(lines)), followers, strict=True):
        number, body = opening.number, _body(lines, opening, end)
        if following is None:
            yield from _recovered_paragraphs(number, body, [], _rest_of_section(number))
        elif number_sort_key(following)[0] == number_sort_key(number)[0]:
            yield from _recovered_paragraphs(number, body, skipped_numbers(number, following))
        else:
            above, heading, below = _split_at_heading(body, following)
            yield from _recovered_paragraphs(number, above, [], _rest_of_section(number))
            yield from heading
            yield from _recovered_paragraphs(None, below, skipped_numbers(None, following))


def _split_at_heading(
    lines: Sequence[TextLine], number: str
) -> tuple[Sequence[TextLine], list[_Heading], Sequence[TextLine]]:
    """Split lines at the heading of `number`'s section: those above, it, and those below."""
    for at in reversed(range(len(lines))):
        heading = _HEADING.fullmatch(lines[at].text)
        if not heading or int(heading[1]) != number_sort_key(number)[0]:
            continue
        end = next(
            (below for below in range(at + 1, len(lines)) if not lines[below].text.isupper()),
            len(lines),
        )
        title = [heading[2] or "", *(line.text for line in lines[at + 1 : end])]
        if "".join(title).isupper() or (heading[2] and end == len(lines)):
            return lines[:at], [_Heading(heading[1], " ".join(title).strip())], lines[end:]
    return lines, [], []


def _rest_of_section(number: str) -> list[str]:
    """The numbers that follow `number` in its section, in any held text."""
    held = {each for text in held_fingerprints().values() for each, _ in text if each[0].isdigit()}
    section = [each for each in held if number_sort_key(each)[0] == number_sort_key(number)[0]]
    return sorted(
        (each for each in section if number_sort_key(each) > number_sort_key(number)),
        key=number_sort_key,
    )


def _recovered_paragraphs(
    number: str | None,
    lines: Sequence[TextLine],
    skipped: Sequence[str],
    possible: Sequence[str] = (),
) -> Iterator[Paragraph | Unplaced]:
    starts, unplaced = recover_numbers(number, lines, skipped, possible)
    yield from (each for each in unplaced if each.after is None)
    edges = pairwise([*(start.at for start in starts), len(lines)])
    for start, (at, end) in zip(starts, edges, strict=True):
        if start.number:
            yield Paragraph(start.number, wording_of(lines[at:end]), recovered=start.recovered)
    yield from (each for each in unplaced if each.after)


def _assemble(name: str, found: Sequence[_Found]) -> Document:
    paragraphs: list[Paragraph] = []
    unplaced, headings = [], {}
    for each in found:
        if isinstance(each, Paragraph):
            paragraphs.append(each)
        elif isinstance(each, _Heading):
            headings[each.section] = each.title
        elif each.after is None and paragraphs:
            last = paragraphs.pop()
            paragraphs.append(evolve(last, wording=f"{last.wording}\n{each.wording}"))
            unplaced.append(evolve(each, after=last.number))
        else:
            unplaced.append(each)
    for each in paragraphs:
        place = f"{name}, paragraph {each.number}"
        limits.at_most(limits.PARAGRAPH_CHARACTERS, len(each.wording), "characters", place)
    return Document(
        name,
        {
            each.number: evolve(each, parts=parts_of(each.number, each.wording))
            for each in paragraphs
        },
        tuple(unplaced),
        headings,
    )
