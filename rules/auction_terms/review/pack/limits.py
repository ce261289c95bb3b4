"""What a pack does not show: what this run left out, the open readings and the standing limits."""

import re
from collections.abc import Iterator

from auction_terms.acceptance.scenarios import is_shipped
from auction_terms.editions import EDITIONS, register
from auction_terms.editions.catalogue import published
from auction_terms.formats.files import read_text, shipped
from auction_terms.formats.phrases import joined
from auction_terms.formats.tables import Table
from auction_terms.review.matrix import Matrix
from auction_terms.review.pack.evidence import table
from auction_terms.review.pack.scope import extent
from auction_terms.review.reviews import ReviewState

_LIMIT = re.compile(r"^- \*\*(.+?)\*\*(.*(?:\n  .+)*)", re.MULTILINE)


def not_checked(matrix: Matrix) -> list[tuple[str, str]]:
    """Each subject that this run did not check, then each that no run does, with what it means."""
    return [*_left_out(matrix), *_manual("unchecked")]


def limits_table() -> Table:
    """The rest of the manual's page of limits."""
    return table("Limits", ["Limit", "What that means"], _manual("unmodelled"))


def _manual(marker: str) -> list[tuple[str, str]]:
    """The bullets that follow a marker in the manual's page of limits, up to the next heading."""
    page = read_text(shipped("docs") / "limits.md")
    section = page.split(f"<!-- pack: {marker} -->")[1].partition("\n## ")[0].replace("`", "")
    return [(lead, " ".join(rest.split())) for lead, rest in _LIMIT.findall(section)]


def _left_out(matrix: Matrix) -> Iterator[tuple[str, str]]:
    if matrix.places:
        yield (
            "This pack is an extract.",
            f"It covers {extent(matrix)}, and says nothing of the rest.",
        )
    if others := [each.id for each in EDITIONS.values() if each not in matrix.editions]:
        yield "Other editions are left out.", f"This pack says nothing of {joined(others)}."
    compared = [source.edition for source in matrix.sources if source.checked]
    drafts = [each for each in matrix.editions if each is not published(each)]
    for each in drafts:
        yield (
            f"{each.id} is a draft.",
            f"It is not in force. It takes over the catalogue, scenarios and authorities of "
            f"{published(each).id}, so wording that it adds has not been checked.",
        )
    if rebuilt := [each.id for each in matrix.editions if each.reconstructed]:
        yield (
            "A reconstructed text cannot be compared.",
            f"The wording of {joined(rebuilt)} is pieced together from filings.",
        )
    held = [each for each in matrix.editions if not each.reconstructed and each not in drafts]
    if unread := [each.id for each in held if each not in compared]:
        yield (
            "No official text was compared.",
            f"No copy of {joined(unread)} was supplied, so this pack does not show that the "
            "wording modelled is the wording that you hold.",
        )
    if all(is_shipped(each.path) for each in matrix.scenarios):
        yield "No scenario of your own was run.", "Each that was run was written with the model."
    states = [item.review for item in matrix.signable]
    if waiting := states.count(ReviewState.UNREVIEWED) + states.count(ReviewState.STALE):
        yield (
            "Review is incomplete." if any(i.history for i in matrix.signable) else "No review.",
            f"Items with no current review: {waiting:,} of {len(states):,}. An item is one "
            "paragraph of an edition, or its engine.",
        )


def open_readings(matrix: Matrix) -> dict[str, tuple[register.Reading, list[str]]]:
    """Each open reading in scope that an edition has not settled, with its paragraphs."""
    found: dict[str, tuple[register.Reading, list[str]]] = {}
    for reading in register.readings():
        places = [
            f"{row.edition.procedure.title()} {row.place.paragraph}"
            for row in matrix.rows
            if reading.paragraph_in(row.edition) == row.place.paragraph
            and reading.name not in row.edition.readings
        ]
        if places and reading.confidence == "open":
            found[reading.name] = reading, list(dict.fromkeys(places))
    return found


def readings_table(matrix: Matrix) -> Table:
    """The questions that the text leaves open, and the answer taken."""
    rows = []
    for reading, places in open_readings(matrix).values():
        taken, *others = reading.choices.values()
        rows.append(
            ("\n".join(places), reading.question, f"{taken}\nWhy: {reading.why}", "\n".join(others))
        )
    note = f"{register.DISCLAIMER} Readings rated firm or likely are not listed."
    return table("Open readings", ["Paragraph", "Question", "Taken as", "Otherwise"], rows, note)
