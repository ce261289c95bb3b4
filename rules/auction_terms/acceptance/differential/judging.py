"""Compare another system's reply for one auction with our result."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from auction_terms.acceptance.conformance.readings import (
    mixed_causes,
    our_choices,
    unswitchable_causes,
)
from auction_terms.acceptance.reconciliation.differences import Difference, differences
from auction_terms.acceptance.reconciliation.explanations import Explained, explain
from auction_terms.acceptance.reconciliation.from_json import read_data
from auction_terms.acceptance.system import OUTPUT, Reply, one_line
from auction_terms.editions import Edition
from auction_terms.model.problems import InputError
from auction_terms.model.result import Result


class AuctionVerdict(Enum):
    """Only the first is agreement, and only the last two are faults."""

    AGREES = auto()
    OTHER_READING = auto()
    UNSUPPORTED = auto()
    NO_FIGURES = auto()
    DIFFERS = auto()
    BREAKS = auto()


class JudgedAuction(NamedTuple):
    """Our result for an auction, and how theirs stands beside it."""

    result: Result
    verdict: AuctionVerdict
    cause: str = ""  # why it is unsupported, or how the system broke
    compared: frozenset[str] = frozenset()  # the kinds of figure that the system gave
    differences: Sequence[Difference] = ()
    explained: Explained = Explained()
    choices: Sequence[str] = ()  # ours, in words, that could explain what no rerun does

    @property
    def is_fault(self) -> bool:
        return self.verdict in (AuctionVerdict.DIFFERS, AuctionVerdict.BREAKS)


def judged(result: Result, edition: Edition, reply: Reply) -> JudgedAuction:
    """Compare their reply with our result for the same case."""
    if reply.unsupported:
        return JudgedAuction(result, AuctionVerdict.UNSUPPORTED, reply.unsupported)
    if reply.data is None:
        return JudgedAuction(result, AuctionVerdict.BREAKS, reply.fault)
    try:
        theirs = read_data(reply.data, OUTPUT)
        theirs.all_charges = isinstance(reply.data.get("charges"), list)
        found = differences(result, theirs)
    except InputError as error:
        return JudgedAuction(result, AuctionVerdict.BREAKS, one_line(f"In {error.problems[0]}"))
    compared = frozenset(key.figure for key in theirs.figures)
    compared |= {"charge"} if theirs.all_charges else set()
    if not found:
        return JudgedAuction(
            result, AuctionVerdict.AGREES if compared else AuctionVerdict.NO_FIGURES, "", compared
        )
    explained = explain(result, edition, theirs)
    causes: list[str] = []
    if not (explained.readings or explained.slips):
        named = theirs.named_as_in(result)
        causes = unswitchable_causes(result, edition, named) or mixed_causes(result, edition, named)
    choices = list(our_choices(causes, result).values())
    is_excused = explained.readings or choices
    verdict = AuctionVerdict.OTHER_READING if is_excused else AuctionVerdict.DIFFERS
    return JudgedAuction(result, verdict, "", compared, found, explained, choices)
