"""Create a drill's database from a case."""

from pathlib import Path
from typing import Any

from attrs import evolve

from auction_terms.dms.drill.clock import Clock, system_clock
from auction_terms.dms.drill.database import Event, create_database
from auction_terms.dms.drill.events import announcement, hashed, new_secret
from auction_terms.dms.drill.history import History
from auction_terms.dms.drill.inputs import DECISIONS
from auction_terms.dms.drill.practice import script_from
from auction_terms.dms.drill.stored_drafts import drafts_to_store
from auction_terms.dms.drill.views import Secrets
from auction_terms.editions import Edition
from auction_terms.model.case import Case, Kind
from auction_terms.model.keys import TABLES, keys_of
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.procedure import run_auction

_DECIDED_IN_THE_DRILL = (*DECISIONS, "adjourned", "committee_consulted")


def create_drill(
    case: Case,
    edition: Edition,
    path: Path,
    *,
    others_bid_for: str | None = None,
    clock: Clock | None = None,
) -> Secrets:
    """Make the database, and announce the auction.

    The case's times, bids and decisions after the close are left out: the drill plays those out.
    With `others_bid_for`, every bidder but that one bids by itself.
    """
    ids = [each.id for each in case.bidders]
    if others_bid_for not in (None, *ids):
        advice = nearest(str(others_bid_for), ids)
        raise InputError(Problem(str(others_bid_for), "is not a bidder in the case", advice))
    script = script_from(run_auction(case, edition), others_bid_for) if others_bid_for else ()
    terms, drafts = drafts_to_store(case.terms)
    secrets = Secrets(new_secret(), {bidder: new_secret() for bidder in ids})
    created = {
        "operator": hashed(secrets.operator),
        "bidders": {bidder: hashed(secret) for bidder, secret in secrets.bidders.items()},
        "practising": others_bid_for,
    }
    at = (clock or system_clock)()
    start = evolve(_before_bidding(case), terms=terms, bids=script)
    events = [Event(at, "created", created), announcement(at, start, drafts)]
    setup = History().after(events).current.setup
    run_auction(setup.case, setup.edition)  # Terms that cannot run are refused now, not later
    create_database(Path(path), events)
    return secrets


def _before_bidding(case: Case) -> Case:
    def cleared(table: str, row: Any) -> Any:
        keys = keys_of(table).items()
        defaults = {
            n: key.default
            for n, key in keys
            if key.kind is Kind.MOMENT or n in _DECIDED_IN_THE_DRILL
        }
        return evolve(row, **defaults)

    tables: dict[str, Any] = {
        table: tuple(cleared(table, row) for row in getattr(case, table))
        for table in TABLES.keys() - {"auction", "bids"}
    }
    return evolve(case, auction=cleared("auction", case.auction), **tables)
