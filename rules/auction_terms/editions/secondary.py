"""The two editions of the Secondary procedure."""

from datetime import date

from auction_terms.citation import Procedure
from auction_terms.clauses.schemes import FILING_OF_2019
from auction_terms.editions.initial import INITIAL_1_0
from auction_terms.editions.needs import changed_rules

# Not an amendment in law, but the two texts share most of their words.
SECONDARY_PRE_2019 = INITIAL_1_0.amended(
    id="secondary-pre-2019",
    procedure=Procedure.SECONDARY,
    title="Secondary Auction Procedures, before the 2019 changes",
    reconstructed="",
    parameters={"priority_order": (1, 2, 3, 4, 5, 6, 7, 8)},
    **changed_rules(INITIAL_1_0.provisions, Procedure.SECONDARY),
)

SECONDARY_2019 = SECONDARY_PRE_2019.amended(
    id="secondary-2019",
    title="Secondary Auction Procedures, as amended in 2019",
    filing=FILING_OF_2019,
    effective=date(2019, 12, 19),
    reconstructed="the earlier text and the changes that SEC Release 34-87804 describes",
    **changed_rules(SECONDARY_PRE_2019.provisions, Procedure.SECONDARY, [FILING_OF_2019]),
)
