"""The Terms' names for the values in a result."""

from auction_terms.model.reading_words import STATEMENTS, departures
from auction_terms.model.result import Concern, Result
from auction_terms.model.workings import Account, Resource, Tier

TIERS: dict[Tier | None, str] = {
    Tier.SENIOR: "Senior",
    Tier.SPLIT: "Split",
    Tier.SUBORDINATE: "Subordinate",
    Tier.EXCUSED: "Excused",
    Tier.NON_BIDDING: "Non-Bidding",
    None: "no tier",
}
ACCOUNTS = {Account.HOUSE: "House", Account.CLIENT: "Client Origin"}
RESOURCES = {
    Resource.FUND: "Guaranty Fund contribution",
    Resource.ASSESSMENT: "Assessment Contribution",
    Resource.CUSTOMER_DEPOSIT: "deposit",
    Resource.ICC_DEPOSIT: "Additional ICC Collateral Deposit",
}
CONCERNS = {
    Concern.UNCOVERED: "Uncovered",
    Concern.ASSUMED: "Assumed",
    Concern.NEAR_MISS: "Near miss",
    Concern.BREACH: "Breach",
    Concern.NO_EFFECT: "No effect",
    Concern.OPEN_READING: "Open reading",
    Concern.NOTE: "Note",
}
SEALED = "Confidential: this report discloses sealed bids. Do not send it to any bidder."
STEPS = {
    1: "Non-bidders' contributions",
    2: "Subordinate Guaranty Fund Tranche",
    3: "Senior Guaranty Fund Tranche",
    4: "Additional ICC Collateral Deposit",
    5: "Non-bidders' assessments",
    6: "Subordinate Assessment Contribution Tranche",
    7: "Senior Assessment Contribution Tranche",
    8: "Allocated Failed Lot Resources",
}


def step_paragraph(step: int) -> str:
    """Where a step stands in 3.3."""
    return f"3.3({('i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii')[step - 1]})"


def terms_label(terms: str, reconstructed: str) -> str:
    """An edition's id, marked if its text is not held."""
    return terms + (" (reconstructed)" if reconstructed else "")


def basis(result: Result) -> str:
    """The edition and the readings that a result rests on, in a line."""
    chosen = "; ".join(STATEMENTS[name][choice] for name, choice in departures(result.readings))
    but = f", but taking it that {chosen}" if chosen else ""
    label = terms_label(result.terms, result.reconstructed)
    return f"Terms: {label}. Readings: the defaults{but}."
