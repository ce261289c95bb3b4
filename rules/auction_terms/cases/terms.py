"""From what a user writes as TERMS to an edition."""

from datetime import date
from pathlib import Path

from auction_terms.cases import values
from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS, FIRST_DAY, Edition, in_force
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.workings import Next


def is_draft(terms: str) -> bool:
    """Whether TERMS names a draft's file."""
    return terms.lower().endswith(".toml")


def find_terms(terms: str | Edition, place: str = "terms", day: date | None = None) -> Edition:
    """The edition for an id, a draft's path, or a procedure and a day (`initial@2020-03-02`).

    `day` serves where a procedure is named alone.
    """
    if isinstance(terms, Edition):
        return terms
    if is_draft(terms):
        from auction_terms.cases.drafts.reading import load_draft

        return load_draft(Path(terms))
    name, _, on = terms.strip().lower().partition("@")
    if name in EDITIONS and not on:
        return EDITIONS[name]
    if name not in list(Procedure):
        advice = (
            f"Use one of {', '.join(EDITIONS)}; a procedure and a date, such as "
            "initial@2020-03-02; or a draft's .toml file."
        )
        raise InputError(Problem(place, f"{values.shown(terms)} is not an edition", advice))
    try:
        day = values.day(on) if on else day
    except values.BadValue as bad:
        raise InputError(Problem(place, bad.cause, bad.suggestion)) from None
    if day is None:
        advice = f"Give the case a date, or write {name}@2024-03-04."
        raise InputError(Problem(place, f"'{name}' needs a date to pick an edition", advice))
    if edition := in_force(Procedure(name), day):
        return edition
    cause = f"no edition of the {name} procedure is known to have been in force on {day}"
    raise InputError(Problem(place, cause, f"Give a date from {FIRST_DAY} on, or an edition's id."))


def procedure_of(kind: Next) -> Procedure:
    """The procedure that governs a kind of auction."""
    return Procedure.SECONDARY if kind is Next.SECONDARY else Procedure.INITIAL


def following_terms(terms: str, edition: Edition, kind: Next) -> str:
    """The same Terms for the next auction, or else the other procedure's of the same day."""
    if edition.procedure is procedure_of(kind):
        return terms
    day = next((each.effective for each in edition.lineage if each.effective), FIRST_DAY)
    return (in_force(procedure_of(kind), day) or edition).id
