"""The register of duties: who must, may or must not do what, and when."""

from typing import Any, NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.duties import Duty, Party
from auction_terms.editions.sentences import Sentence, inheritance, sentences
from auction_terms.formats.tables import Column, Table
from auction_terms.formats.text import page, wrap
from auction_terms.model.problems import InputError, Problem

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


class Row(NamedTuple):
    """A duty, with the sentence that lays it down."""

    sentence: Sentence
    duty: Duty


def party_named(name: str) -> Party:
    """The party that a user means, by its name in the Terms or by a shorter one."""
    plain = " ".join(name.lower().replace("-", " ").replace("_", " ").split()).removesuffix("s")
    if plain not in _NAMES:
        raise InputError(Problem("--party", f'"{name}" is not a party', f"Use {PARTY_HELP}."))
    return _NAMES[plain]


def register(edition: Edition, party: Party | None = None) -> list[Row]:
    """An edition's duties in the order of its text: all, or those that can fall on `party`."""
    return [
        Row(sentence, duty)
        for sentence in sentences(edition)
        for duty in sentence.duties
        if party is None or duty.party in (party, *_ALSO[party])
    ]


def duties_table(edition: Edition, party: Party | None = None) -> Table:
    """The register as a table, for a sheet or a page."""
    headings = ("Terms", "Sentence", "Who", "Must or may", "What", "When", "Listed from")
    rows = [
        (edition.id, at.label, duty.party, duty.force, duty.action, duty.when, at.inherited_from)
        for at, duty in register(edition, party)
    ]
    columns = [Column(heading) for heading in headings]
    table = Table("Duties", columns, [list(map(str, row)) for row in rows])
    return table._replace(note=_note(edition, party)).without_empty_columns()


def duties_text(edition: Edition, party: Party | None = None) -> str:
    """The register to read, a party at a time."""
    rows = register(edition, party)
    blocks = [f"Duties under {edition.title} ({edition.id})", wrap(_note(edition, party))]
    for each in Party:
        if lines := [_line(row) for row in rows if row.duty.party is each]:
            blocks.append("\n".join([each, *lines]))
    return page(blocks)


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


def _line(row: Row) -> str:
    duty = row.duty
    when = f" When: {duty.when}." if duty.when else ""
    return wrap(f"{duty.force} {duty.action}.{when}", f"  {row.sentence.key:<12}", " " * 14)
