"""The record of a whole drill: who took part, the lapses, each outcome and the timeline."""

from collections.abc import Iterator
from datetime import datetime

from auction_terms.dms.drill.database import Stored
from auction_terms.dms.drill.history import History
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.timeline import timeline_of
from auction_terms.dms.drill.views import Phase
from auction_terms.formats.phrases import counted, when
from auction_terms.formats.report.blocks import Alert, Block, Facts, Heading, Report, bullets
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.case import Bid
from auction_terms.model.exact import money, percent
from auction_terms.model.result import Concern, Result
from auction_terms.model.words import SEALED, basis
from auction_terms.results import result_tables
from auction_terms.results.basis import edition_lead
from auction_terms.results.outcome import as_read, outcome

ONLY_A_DRILL = Alert("A drill: this is not ICC's system.", "")
_PURPOSE = (
    "17 CFR 39.16(b) has a clearing house test its default management plan at least once a year, "
    "and document the test. This records one drill of the auction alone. It does not say that "
    "the rule is met."
)
_UNPUBLISHED = {
    Phase.ANNOUNCED: "Bidding has not been opened on every Lot, so there is no outcome.",
    Phase.OPEN: "Bidding is still open, so there is no outcome.",
    Phase.CLOSED: "Bidding has closed, but the result has not been published.",
}
_DOUBTS = (Concern.ASSUMED, Concern.OPEN_READING)
_NOT_LISTED = "A Bid Submission that was refused for what it held is not kept, so is not listed."

_Lapse = tuple[str, str, str]  # the bidder if any, the paragraph, and what


def drill_record(stored: Stored, history: History, at: datetime) -> Report:
    """The record as of `at`. A round's figures are in it only once they are published."""
    timeline = timeline_of(stored.events, history, at)
    published = sum(bool(each.published_at) for each in history.rounds)
    facts = [
        ("Announced", when(timeline[0].at)),
        ("Last event", when(timeline[-1].at)),
        ("Rounds", f"{len(history.rounds)}, of which {published} published"),
        ("Invited", counted(len(history.rounds[0].setup.announced.bidders), "bidder")),
    ]
    if history.practising:
        facts.append(("Practice alone", f"One person was the operator and {history.practising}"))
    columns = [*map(Column, ("When", "Round", "Who", "What")), Column("Paragraph", cites=True)]
    rows: list[list[Cell]] = [
        [when(it.at), it.round, it.who, it.what, it.paragraph] for it in timeline
    ]
    blocks: list[Block] = [
        Facts(facts),
        *(block for each in history.rounds for block in _round(each, at)),
        Heading("Timeline"),
        Table("Timeline", columns, rows),
    ]
    lead: list[Block] = [
        ONLY_A_DRILL,
        _PURPOSE,
        *(Alert("It may be incomplete.", it) for it in stored.warnings),
    ]
    title = history.rounds[0].setup.announced.name or "Default drill"
    return Report("Record of a drill", title, blocks, lead, warning=SEALED)


def _round(current: Round, at: datetime) -> Iterator[Block]:
    setup, name = current.setup, f"Round {current.number}"
    result = current.full_result if current.published_at else None
    yield Heading(name)
    yield from edition_lead(
        setup.edition.id, setup.edition.reconstructed, basis(setup.without_bids)
    )
    yield from outcome(result) if result else [_UNPUBLISHED[current.phase(at)]]
    if doubts := [
        it.message for it in (result.findings if result else ()) if it.concern in _DOUBTS
    ]:
        yield bullets(doubts, "The findings on which it depends")
    yield _attendance(current, f"{name}: who took part")
    if result is None:
        yield "Lapses are listed once the result is published."
        return
    lapses = list(_lapses(current, result))
    columns = [Column("Bidder"), Column("Paragraph", cites=True), Column("Lapse")]
    note = _NOT_LISTED if lapses else f"None was found. {_NOT_LISTED}"
    yield Table(f"{name}: lapses", columns, lapses, note=note)
    for table in result_tables.with_rows(result_tables.lots(result), result_tables.charges(result)):
        title = f"{name}: {table.title[0].lower()}{table.title[1:]}"
        yield table.without_empty_columns()._replace(title=title, folded=False)


def _attendance(current: Round, title: str) -> Table:
    case = current.setup.announced
    roles = {each.id: f"Direct customer of {each.participant}" for each in case.direct_customers}
    carriers = {each.id: each.transfers_to for each in case.participants if each.transfers_to}
    rows: list[list[Cell]] = []
    for bidder in (each.id for each in case.bidders):
        sent = current.sent.get(bidder, ())
        part = "No" if not sent else "Automatic" if all(it.automatic for it in sent) else "Yes"
        if not sent and bidder in carriers:
            part = f"No: its minimum is transferred to {carriers[bidder]}"
        last = when(sent[-1].receipt.received_at) if sent else ""
        rows.append([bidder, roles.get(bidder, "Participant"), part, len(sent), last])
    columns = [*map(Column, ("Bidder", "Role", "Took part")), Column("Submissions", Unit.COUNT)]
    return Table(title, [*columns, Column("Last received")], rows)


def _lapses(current: Round, result: Result) -> Iterator[_Lapse]:
    paragraph = current.setup.auction.paragraph
    missed = {own.id: own.minimum for lot in result.lots for own in lot.bidders if not own.complied}
    for bidder, minimum in missed.items():
        if minimum.carried_by == bidder and bidder not in current.sent:
            yield bidder, paragraph("meets_minimum"), "Made no Bid Submission in time."
    for bidder in current.came_late:
        yield bidder, paragraph("late_bid"), "Sent a Bid Submission after the close."
    for each in result.bids:
        if each.void and each.id in current.rulings:
            new = current.corrections.get(each.id)
            mended = (
                f" It was for {_terms(each.bid)}, and was corrected to {_terms(new)}."
                if new
                else ""
            )
            what = f"Bid {each.id} is void after a ruling: {each.void.reason}.{mended}"
            yield each.bid.bidder, each.void.paragraph, what
    for finding in as_read(result):
        if finding.concern is Concern.BREACH:
            yield finding.bidder or "", finding.paragraph, finding.message


def _terms(bid: Bid) -> str:
    return f"{percent(bid.size, 4)} at {money(bid.price)}"
