"""The register of duties: who must, may or must not do what, and when."""

from typing import Any, NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.duties import Duty, Party
from auction_terms.editions.sentences import Sentence, inheritance, sentences
from auction_terms.formats.report.blocks import Note, Report
from auction_terms.formats.tables import Column, Table
from auction_terms.model.problems import InputError, Place, Problem

FORMAT = 1

_BIDDER = (Party.AUCTION_PARTICIPANT, Party.ANY_PERSON)
# A party's register takes in every description that can fit it.
_ALSO = {
    Party.ICC: (),
    Party.PARTICIPANT: (*_BIDDER, Party.WINNING_BIDDER),
    Party.DIRECT_CUSTOMER: _BIDDER,
    Party.AUCTION_PARTICIPANT: tuple(each for each in Party if each is not Party.ICC),
    Party.WINNING_BIDDER: (*_BIDDER, Party.PARTICIPANT),
    Party.ANY_PERSON: (),
}
_NAMES = {party.lower(): party for party in Party} | {
    "ice clear credit": Party.ICC,
    "member": Party.PARTICIPANT,
    "direct customer": Party.DIRECT_CUSTOMER,
    "bidder": Party.AUCTION_PARTICIPANT,
    "winner": Party.WINNING_BIDDER,
    "customer": Party.ANY_PERSON,
    "anyone": Party.ANY_PERSON,
}
PARTY_HELP = "ICC, participant, direct-customer, customer, bidder, winner or anyone"


class ListedDuty(NamedTuple):
    """A duty, with the sentence that lays it down."""

    sentence: Sentence
    duty: Duty


def party_named(name: str) -> Party:
    """The party that a user means, by its name in the Terms or by a shorter one."""
    plain = " ".join(name.lower().replace("-", " ").replace("_", " ").split()).removesuffix("s")
    if plain not in _NAMES:
        cause = f'"{name}" is not a party'
        raise InputError(Problem(Place.of_option("party"), cause, f"Use {PARTY_HELP}."))
    return _NAMES[plain]


def register(edition: Edition, party: Party | None = None) -> list[ListedDuty]:
    """An edition's duties in the order of its text: all, or those that can fall on `party`."""
    return [
        ListedDuty(sentence, duty)
        for sentence in sentences(edition)
        for duty in sentence.duties
        if party is None or duty.party in (party, *_ALSO[party])
    ]


def duties_report(edition: Edition, party: Party | None = None) -> Report:
    """The register to read: one table, a party at a time."""
    parties = list(Party)
    listed = sorted(register(edition, party), key=lambda each: parties.index(each.duty.party))
    columns = [*map(Column, ["Sentence", "Who", "Must or may", "What"])]
    columns += [Column(heading, for_sorting=True) for heading in ("When", "Listed from")]
    rows = [
        (at.key, duty.party, duty.force, _action(duty), duty.when, at.inherited_from)
        for at, duty in listed
    ]
    table = Table("Duties", columns, rows).without_empty_columns()
    key = Note("2.4/2(b) is limb (b) of the second sentence of 2.4.")
    title = f"{edition.title} ({edition.id})"
    return Report("Register of duties", title, [table, key], lead=[_note(edition, party)])


def duties_table(edition: Edition, party: Party | None = None) -> Table:
    """The register for CSV, in the order of the text."""
    headings = ("Terms", "Sentence", "Who", "Must or may", "What", "When", "Listed from")
    rows = [
        (edition.id, at.label, duty.party, duty.force, duty.action, duty.when, at.inherited_from)
        for at, duty in register(edition, party)
    ]
    return Table("Duties", [*map(Column, headings)], rows).without_empty_columns()


def duties_data(edition: Edition, party: Party | None = None) -> dict[str, Any]:
    """The register, for JSON."""
    duties = [
        {
            "paragraph": sentence.paragraph,
            "sentence": sentence.number,
            **({"part": sentence.part} if sentence.part else {}),
            "kind": sentence.kind,
            "party": duty.party,
            "force": duty.force,
            "action": duty.action,
            "when": duty.when or None,
        }
        for sentence, duty in register(edition, party)
    ]
    note = _note(edition, party)
    return {"format": FORMAT, "terms": edition.id, "party": party, "note": note, "duties": duties}


def _note(edition: Edition, party: Party | None) -> str:
    whose = f"Only those that can fall on this party are listed: {party}." if party else ""
    ours = "These are summaries in our own words. The official text prevails."
    return " ".join(filter(None, [inheritance(edition), whose, ours]))


def _action(duty: Duty) -> str:
    return f"{duty.action}\nWhen: {duty.when}" if duty.when else duty.action
