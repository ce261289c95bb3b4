"""Each claim proved, or refuted by a whole auction, or else said to be neither."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from enum import StrEnum, auto
from functools import cache
from importlib.util import find_spec
from itertools import chain, islice
from typing import Any, NamedTuple

from auction_terms.amendments.proof.claims import CLAIMS, Claim, Rank
from auction_terms.amendments.proof.inputs import OF_BIDDER, OF_LOT, Values, formulas_on
from auction_terms.amendments.proof.ranks import auction_for, by_auction, by_rules
from auction_terms.amendments.proof.suspects import Bids, Grid, solved
from auction_terms.cases.building import build_case, source_from_data
from auction_terms.cases.writing import case_data
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import differences
from auction_terms.formats.phrases import joined
from auction_terms.model.drafted import value_text
from auction_terms.model.exact import money, percent
from auction_terms.model.problems import InputError

_RANKING = {
    "senior_threshold", "subordinate_threshold", "senior_bidder", "split_bidder",
    "subordinate_bidder", "tier_by_price", "tier", "senior_share", "senior_contribution",
}  # fmt: skip
_MOST_SOLVED, _MOST_SAMPLED = 6, 100  # suspects that are tried in a whole auction
_NO_SOLVER = "Nothing can be proved, because z3 is not installed (the optional extra 'proof')."


class Outcome(StrEnum):
    """What became of a claim, the worst first."""

    REFUTED = auto()
    IN_DOUBT = auto()  # it fails on some figures, but no auction was built that has them
    SAMPLED = auto()
    PROVED = auto()


class Verdict(NamedTuple):
    """`obstacle` is why a claim was only sampled. `cases` are the auctions that refute it."""

    claim: Claim
    outcome: Outcome
    evidence: str = ""
    obstacle: str = ""
    cases: Sequence[dict[str, Any]] = ()


def verdicts(edition: Edition) -> list[Verdict]:
    """One for each claim; none if the edition ranks as the issued one that it descends from."""
    changed = {name for it in differences(published(edition), edition) for name in it.provisions}
    if changed.isdisjoint(_RANKING) and not formulas_on(edition, (*OF_LOT, *OF_BIDDER)):
        return []
    grid = cache(lambda: Grid(edition))
    found = []
    for claim in CLAIMS:
        suspects, obstacle = _put_to_solver(edition, claim)
        proved = not suspects and not obstacle
        found.append(
            Verdict(claim, Outcome.PROVED)
            if proved
            else _unproved(edition, claim, grid(), suspects, obstacle)
        )
    return found


def _put_to_solver(edition: Edition, claim: Claim) -> tuple[list[Bids], str]:
    """What it found, and what stopped it, if anything."""
    suspects: list[Bids] = []
    if find_spec("z3") is None:
        return suspects, _NO_SOLVER
    try:
        for each in islice(solved(edition, claim), _MOST_SOLVED):
            suspects.append(each)
    except TimeoutError:
        return suspects, "The solver gave no answer in the time allowed."
    except (NotImplementedError, TypeError):
        return suspects, "A rule uses arithmetic that the solver cannot follow."
    return suspects, ""


def _unproved(
    edition: Edition, claim: Claim, grid: Grid, solvers: Sequence[Bids], obstacle: str
) -> Verdict:
    suspects = [*chain(islice(grid.suspects(claim), _MOST_SAMPLED), solvers)]
    if refuted := next(_refutations(edition, claim, suspects), None):
        return refuted
    if suspects:
        ranks = [by_rules(edition, bid) for bid in suspects[0]]
        evidence = (
            f"{_told(edition, suspects[0], ranks)} No auction was built that shows this, so it "
            "may not be able to arise."
        )
        return Verdict(claim, Outcome.IN_DOUBT, evidence)
    evidence = f"No fault was seen in {grid.size:,} made-up bids. {obstacle}"
    return Verdict(claim, Outcome.SAMPLED, evidence, obstacle)


def _refutations(edition: Edition, claim: Claim, suspects: Iterable[Bids]) -> Iterator[Verdict]:
    """The suspects on which a whole run, of a case that a user could write, fails the claim."""
    for bids in suspects:
        with suppress(InputError):
            written = [case_data(auction_for(edition, bid)) for bid in bids]
            cases = [build_case(source_from_data(data, "example"), edition) for data in written]
            runs = [by_auction(edition, *each) for each in zip(cases, bids, strict=True)]
            if evidence := _shown(edition, claim, bids, runs):
                yield Verdict(claim, Outcome.REFUTED, evidence, cases=written)


def _shown(
    edition: Edition, claim: Claim, bids: Bids, runs: Sequence[Rank | InputError | None]
) -> str:
    ranks = [run for run in runs if isinstance(run, Rank)]
    if len(ranks) == len(runs):
        return _told(edition, bids, ranks) if claim.test(*ranks) is False else ""
    if claim.bids == 1 and isinstance(refusal := runs[0], InputError):
        problem, expected = refusal.problems[0], by_rules(edition, bids[0])
        if expected.refused_at == problem.place and claim.test(expected) is False:
            price = money(bids[0]["price"])
            setting = _setting(edition, bids[0])
            return f"{setting}, a bid at {price} has the auction refused: {problem.cause}."
    return ""


def _told(edition: Edition, bids: Bids, ranks: Sequence[Rank]) -> str:
    outcomes = (
        f"a bid at {money(bid['price'])} {_ranked(rank)}"
        for bid, rank in zip(bids, ranks, strict=True)
    )
    return f"{_setting(edition, bids[0])}, {'; but '.join(outcomes)}."


def _ranked(rank: Rank) -> str:
    if rank.tier is None:
        return "has no one tier"
    share = "no senior share" if rank.share is None else f"{percent(rank.share, 4)} senior"
    return f"is {rank.tier.title()}, with {share}"


def _setting(edition: Edition, bid: Values) -> str:
    read = {name for it in formulas_on(edition, (*OF_LOT, *OF_BIDDER)) for name in it.formula.names}
    others = sorted(read & bid.keys() - {"ap", "pri", "allocated"})
    given = [f"an AP of {money(bid['ap'])}", f"a PRI of {money(bid['pri'])}"]
    given += [f"{name.replace('_', ' ')} {value_text(bid[name], name)}" for name in others]
    return f"With {joined(given)}"
