"""The memo's checklists: what each filing asks for, and how much of that the memo supplies."""

from collections.abc import Iterator

from auction_terms.amendments.amendment import Amendment
from auction_terms.formats.phrases import joined
from auction_terms.formats.report.blocks import Blank, Block, Heading, Note
from auction_terms.formats.tables import Cell, Column, Table

_YOURS = "Not here."
_TEXT = "Only the changed sentences, under Operation. Attach the whole redline."
_EFFECTS = "Operation and Effect on members give the mechanics and the figures."
# Each item: where it is asked for, what it is, and what the memo has. {numbers} are the paragraphs.
_CHECKLISTS = {
    "Self-certification, 17 CFR 40.6(a)": [
        ("40.6(a)(7)", "The cover information, with the numbers of the rules amended", "{numbers}"),
        ("40.6(a)(7)", "The full text, with each deletion and addition marked", _TEXT),
        ("40.6(a)(7)", "An account of the purpose, operation and effect", _EFFECTS),
        ("40.6(a)(7)", "An analysis of compliance with the Act, its core principles and the "
         "regulations, and a certification of it", _YOURS),
        ("40.6(a)(7)", "Any substantive opposing view that was not taken up, or a statement that "
         "there was none", _YOURS),
        ("40.6(a)(7)", "The intended date of implementation", _YOURS),
        ("40.6(a)(3)", "Receipt by the CFTC at least 10 business days before that date", _YOURS),
        ("40.6(a)(2)", "A certification that a notice and a copy of the submission went on the "
         "clearing house's website when it was filed", _YOURS),
        ("40.8", "Any request for confidential treatment", "{confidential}"),
    ],
    "Advance notice, 17 CFR 40.10(a)": [
        ("40.10(a)", "Whether the clearing house is systemically important, and the change could "
         "materially affect the nature or level of its risks", _YOURS),
        ("40.10(a)", "If so, notice to the CFTC at least 60 days ahead", _YOURS),
        ("40.10(a)", "The contents and the website posting that 40.6(a) asks for",
         "See the checklist above."),
        ("40.10(a)", "The expected effects on risks to the clearing house, its members and the "
         "market, and how they will be managed", "Effect on members gives only who pays what."),
        ("40.10(a)", "A copy to the Board of Governors of the Federal Reserve System, at the same "
         "time", _YOURS),
    ],
    "Proposed rule change, SEC Form 19b-4": [
        ("Item 1, Exhibit 5", "The text of the proposed rule change", _TEXT),
        ("Item 2", "Internal approval: which committee or board acted, and when", _YOURS),
        ("Item 3(a)", "The purpose", "A place to fill, under Purpose."),
        ("Item 3(b)", "The statutory basis", _YOURS),
        ("Item 4", "The burden on competition", "Effect on members shows who gains and loses."),
        ("Item 5", "Comments received from members, participants or others", _YOURS),
        ("Items 6 and 7", "Any consent to more time, or basis for earlier effectiveness", _YOURS),
        ("Item 8", "Whether it is based on another organization's or the SEC's rules", _YOURS),
        ("Items 9 and 10", "Any security-based swap submission, or advance notice under "
         "section 806(e)", _YOURS),
        ("Item 11", "The exhibits, with any request for confidential treatment", "{confidential}"),
    ],
}  # fmt: skip


def checklist_blocks(amendment: Amendment) -> Iterator[Block]:
    """One checklist for each filing. Every conclusion is left to the reader."""
    places = [each.citation.paragraph for each in amendment.places]
    numbers = dict.fromkeys(filter(None, [*places, *(each.paragraph for each in amendment.edits)]))
    filled = {
        "numbers": f"Changed: {joined(numbers)}." if numbers else "No change was found.",
        "confidential": "This memo shows members' charges." if amendment.cases else _YOURS,
    }
    yield "These call for legal judgment, and none is made here."
    columns = [*map(Column, ("Done", "Source", "What is asked for", "In this memo"))]
    for title, items in _CHECKLISTS.items():
        rows: list[list[Cell]] = [
            ["☐", at, what, has.format_map(filled)] for at, what, has in items
        ]
        yield from (Heading(title, 3), Table("", columns, rows))
        yield Blank("whether this filing is needed, and each item that is not here.")
    yield Note("The lists are model-labelled summaries. Check them against the current rules.")
