"""The price and the allocation agree with a brute-force model."""

from itertools import combinations_with_replacement

import pytest
from hypothesis import given
from hypothesis import strategies as st

from auction_terms import EDITIONS, Exact
from auction_terms.model.case import Auction, Bid, Case, Lot, Participant
from auction_terms.procedure import run_auction
from tests.properties.broken import broken
from tests.properties.effort import tried
from tests.properties.ticket_model import TICKETS, Offer, clear

BEFORE_ALL_OR_NOTHING = ("initial-1.0", "secondary-pre-2019")
SMALL_OFFERS = [
    offer
    for price in (0, -1, -2)
    for offer in (Offer(5, price), Offer(10, price), Offer(20, price), Offer(20, price, True))
]
SMALL_BOOKS = [book for n in range(4) for book in combinations_with_replacement(SMALL_OFFERS, n)]

prices = st.integers(-6, 2)
offers = st.builds(Offer, st.integers(1, TICKETS), prices, st.just(False))
whole_offers = st.builds(Offer, st.just(TICKETS), prices, st.just(True))


def cleared(edition, book, for_sale):
    """What the real procedure makes of a book, with one bidder for each offer."""
    case = Case(
        terms=edition.id,
        auction=Auction(icc_deposit=Exact(100)),
        participants=tuple(
            Participant(id=str(n), required_contribution=Exact(1)) for n in range(len(book) + 1)
        ),
        lots=(Lot(id="1", pri=Exact(1), fill=Exact(for_sale, TICKETS)),),
        bids=tuple(
            Bid(
                id=str(n),
                bidder=str(n),
                lot="1",
                size=Exact(offer.tickets, TICKETS),
                price=Exact(offer.price),
                all_or_nothing=offer.all_or_nothing,
            )
            for n, offer in enumerate(book)
        ),
    )
    result = run_auction(case, edition)
    return result.lots[0].clearing_price, [each.allocated for each in result.bids]


def disagreements(edition, fills):
    return (
        (book, for_sale)
        for book in SMALL_BOOKS
        for for_sale in fills
        if cleared(edition, book, for_sale) != clear(book, for_sale)
    )


def test_the_model_gives_iccs_third_and_fourth_examples():
    top = [Offer(4, 1), Offer(6, 0), Offer(5, -100)]
    price, shares = clear([*top, Offer(6, -120), Offer(6, -120), Offer(6, -130)], TICKETS)
    assert (price, [200 * share for share in shares]) == (-120, [40, 60, 50, 25, 25, 0])
    assert clear([*top, Offer(20, -30, True), Offer(8, -150)], TICKETS) == (-30, [0, 0, 0, 1, 0])


def test_every_book_of_up_to_three_small_bids():
    assert len(SMALL_BOOKS) == 1 + 12 + 78 + 364
    assert not list(disagreements(EDITIONS["initial-1.2"], fills=(10, 15, 20)))


@tried(150)
@given(st.lists(offers | offers | whole_offers, max_size=9), st.integers(1, TICKETS))
def test_larger_books_under_every_edition(book, part):
    for terms, edition in EDITIONS.items():
        void = terms in BEFORE_ALL_OR_NOTHING
        standing = [Offer(0, -99) if void and each.all_or_nothing else each for each in book]
        for for_sale in (TICKETS, part) if terms.startswith("initial") else (TICKETS,):
            assert cleared(edition, book, for_sale) == clear(standing, for_sale)


@pytest.mark.parametrize(
    ("provision", "rule"),
    [
        ("price_setting_all_or_nothing", lambda ranked, price: []),
        ("bids_for_partial_fill", lambda ranked: ranked),
        ("ranked_bids", lambda bids: sorted(bids, key=lambda bid: bid.size)),
    ],
)
def test_the_model_catches_a_broken_clause(provision, rule, monkeypatch):
    edition = broken(monkeypatch, "initial-1.2", provision, rule)
    assert any(disagreements(edition, fills=(10, 20)))
