"""Find one of ICC's editions by its id, or by a procedure and a day."""

from datetime import date

from auction_terms.cases import values
from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS, FIRST_DAY, Edition, in_force
from auction_terms.model.problems import InputError, Problem


def is_draft(terms: str) -> bool:
    """Whether TERMS names a draft's file."""
    return terms.lower().endswith(".toml")


def find_edition(terms: str, place: str, day: date | None = None) -> Edition:
    """The edition for an id, or for a procedure and a day (`initial@2020-03-02`, or `day`)."""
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
