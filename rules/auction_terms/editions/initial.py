"""The three editions of the Initial procedure."""

from datetime import date

from auction_terms.citation import Procedure
from auction_terms.clauses.schemes import FILING_OF_2019, FILING_OF_2023
from auction_terms.editions.edition import Edition
from auction_terms.editions.needs import changed_rules, shipped_rules
from auction_terms.model.exact import Exact
from auction_terms.model.parameters import Parameters

INITIAL_1_0 = Edition(
    id="initial-1.0",
    procedure=Procedure.INITIAL,
    title="Initial Default Auction Procedures, version 1.0",
    effective=date(2017, 1, 6),
    reconstructed="the redline in SR-ICC-2019-011",
    provisions=shipped_rules(Procedure.INITIAL),
    parameters=Parameters(
        notice_hours=Exact(1),
        minimum_bid_total_floor=Exact(1),
        minimum_bid_total_ceiling=Exact("1.5"),
        excusal_notice_hours=Exact(12),
        short_notice_hours=Exact(15),
        short_notice_business_hours=Exact(3),
        specifications_notice_hours=Exact(1),
        direct_customer_deposit=Exact(10_000_000),
        direct_customer_minimum_bid=Exact("0.01"),
        senior_threshold_pri=Exact("0.5"),
        subordinate_threshold_pri=Exact("1.5"),
        priority_order=(1, 2, 3, 4, 5, 6, 7),
        postponement_hours=Exact(1),
        winner_notice_minutes=Exact(15),
    ),
)

INITIAL_1_1 = INITIAL_1_0.amended(
    id="initial-1.1",
    title="Initial Default Auction Procedures, version 1.1",
    filing=FILING_OF_2019,
    effective=date(2019, 12, 27),
    reconstructed="the redlines in SR-ICC-2019-011 and SR-ICC-2023-009",
    **changed_rules(INITIAL_1_0.provisions, Procedure.INITIAL, [FILING_OF_2019]),
)

INITIAL_1_2 = INITIAL_1_1.amended(
    id="initial-1.2",
    title="Initial Default Auction Procedures, version 1.2",
    filing=FILING_OF_2023,
    effective=date(2023, 8, 24),
    reconstructed="",
    **changed_rules(INITIAL_1_1.provisions, Procedure.INITIAL, [FILING_OF_2019, FILING_OF_2023]),
)
