"""Find the edition or draft that a user names as TERMS, and the Terms for the next auction."""

from datetime import date
from pathlib import Path

from auction_terms.cases.edition_names import find_edition
from auction_terms.cases.edition_names import is_draft as is_draft
from auction_terms.citation import Procedure
from auction_terms.editions import FIRST_DAY, Edition, in_force
from auction_terms.model.workings import Next


def find_terms(terms: str | Edition, place: str = "terms", day: date | None = None) -> Edition:
    """The edition for an id, a draft's path, or a procedure and a day (`initial@2020-03-02`).

    `day` serves where a procedure is named alone.
    """
    if isinstance(terms, Edition):
        return terms
    if is_draft(terms):
        from auction_terms.cases.drafts.reading import load_draft

        return load_draft(Path(terms))
    return find_edition(terms, place, day)


def procedure_of(kind: Next) -> Procedure:
    """The procedure that governs a kind of auction."""
    return Procedure.SECONDARY if kind is Next.SECONDARY else Procedure.INITIAL


def following_terms(terms: str, edition: Edition, kind: Next) -> str:
    """The same Terms for the next auction, or else the other procedure's of the same day."""
    if edition.procedure is procedure_of(kind):
        return terms
    day = next((each.effective for each in edition.lineage if each.effective), FIRST_DAY)
    return (in_force(procedure_of(kind), day) or edition).id


def files_of_terms(*terms: str | None) -> list[Path]:
    """The files of the drafts among these values of TERMS, each after those that it rests on."""
    if not (paths := [Path(each) for each in terms if each and is_draft(each)]):
        return []
    from auction_terms.cases.drafts.reading import draft_files

    return [file for path in paths for file in draft_files(path)]
