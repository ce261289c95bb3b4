"""The Terms' names for the values in a result."""

from collections.abc import Iterable, Sequence

from auction_terms.model.case import Bid
from auction_terms.model.drafted import STEP, Drafted, Working
from auction_terms.model.names import natural
from auction_terms.model.reading_words import STATEMENTS, departures
from auction_terms.model.result import Concern, Result
from auction_terms.model.workings import Account, Minimum, Resource, Tier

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
    Resource.NEW_STEP: "contribution to the draft's new steps",
}
CONCERNS = {
    Concern.UNCOVERED: "Uncovered",
    Concern.TO_CHECK: "To check",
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


def step_paragraph(step: int, drafted: Iterable[Drafted] = ()) -> str:
    """Where a step stands in 3.3, or in the draft that adds it."""
    if new := _new_step(step, drafted):
        return f"{new.citation.paragraph}(new {step})"
    return f"3.3({('i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii')[step - 1]})"


def step_title(step: int, drafted: Iterable[Drafted]) -> str:
    """What a step draws on."""
    new = _new_step(step, drafted)
    return new.title if new else STEPS[step]


def _new_step(step: int, drafted: Iterable[Drafted]) -> Drafted | None:
    return next((each for each in drafted if (each.sets, each.number) == (STEP, step)), None)


def excusal_paragraph(minimum: Minimum) -> str:
    """Where the ground on which a bidder is excused stands."""
    ground = minimum.excused_under
    return str(ground.citation) if isinstance(ground, Drafted) else f"2.4({ground})"


def terms_label(terms: str, reconstructed: str) -> str:
    """An edition's id, marked if its text is not held."""
    return terms + (" (reconstructed)" if reconstructed else "")


def basis(result: Result) -> str:
    """The edition and the readings that a result rests on, in a line."""
    chosen = "; ".join(STATEMENTS[name][choice] for name, choice in departures(result.readings))
    but = f", but taking it that {chosen}" if chosen else ""
    label = terms_label(result.terms, result.reconstructed)
    return f"Terms: {label}. Readings: the defaults{but}."


def bids_named(bids: Sequence[Bid]) -> str:
    """bid b1, or bids b1, b2."""
    names = ", ".join(sorted((bid.id for bid in bids), key=natural))
    return f"bids {names}" if bids[1:] else f"bid {names}"


def subject_of(working: Working) -> str:
    """Whom or what a formula was worked out for, such as "A on Lot 1"."""
    return " on ".join(filter(None, [working.bidder, working.lot and f"Lot {working.lot}"]))


def subjects_named(workings: Iterable[Working], most: int = 8) -> str:
    """The first few of them, each once, and how many more there are."""
    names = sorted(set(map(subject_of, workings)), key=natural)
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if names[most:] else "")
