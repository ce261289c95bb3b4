"""Decide each claim: proved by the solver, refuted by a whole auction, in doubt or only sampled."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from enum import StrEnum, auto
from functools import cache
from importlib.util import find_spec
from itertools import chain, islice
from typing import Any, NamedTuple

from auction_terms.amendments.proof.claims import CLAIMS, Claim, Rank
from auction_terms.amendments.proof.inputs import Values, formulas_on
from auction_terms.amendments.proof.ranks import auction_for, rank_by_auction, rank_by_rules
from auction_terms.amendments.proof.suspects import Bids, Grid, solver_suspects
from auction_terms.cases.building import build_case, source_from_data
from auction_terms.cases.writing import case_data
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import Difference, differences
from auction_terms.formats.phrases import joined
from auction_terms.model.drafted import Drafted, value_text
from auction_terms.model.exact import money, percent
from auction_terms.model.formula_names import OF_BIDDER, OF_LOT, ranks_across_peers
from auction_terms.model.problems import InputError

_RANKING = {
    "senior_threshold", "subordinate_threshold", "senior_bidder", "split_bidder",
    "subordinate_bidder", "tier_by_price", "tier", "senior_share", "senior_contribution",
}  # fmt: skip
_MOST_SOLVED, _MOST_SAMPLED = 6, 100  # suspects that are tried in a whole auction
_ACROSS = "A rule looks across bidders or Lots, and a proof follows only one bidder on one Lot."
_NO_SOLVER = "Nothing can be proved, because z3 is not installed (the optional extra 'proof')."


class ClaimOutcome(StrEnum):
    """What became of a claim, the worst first."""

    REFUTED = auto()
    IN_DOUBT = auto()  # it fails on some figures, but no auction was built that has them
    UNTRIED = auto()
    SAMPLED = auto()
    PROVED = auto()


class ClaimVerdict(NamedTuple):
    """`obstacle` is why a claim was only sampled. `cases` are the auctions that refute it."""

    claim: Claim
    outcome: ClaimOutcome
    evidence: str = ""
    obstacle: str = ""
    cases: Sequence[dict[str, Any]] = ()


def is_about_rank(difference: Difference) -> bool:
    """Whether a change is to how a bidder is ranked on price, which is all that a proof covers."""
    if isinstance(difference.new, Drafted):
        return difference.new.sets in (*OF_LOT, *OF_BIDDER)
    return not _RANKING.isdisjoint(difference.provisions)


def verdicts(edition: Edition) -> list[ClaimVerdict]:
    """A verdict on each claim, or none if the edition ranks bidders as its published base does."""
    if not any(map(is_about_rank, differences(published(edition), edition))):
        return []
    if ranks_across_peers(edition.drafted):
        return [ClaimVerdict(claim, ClaimOutcome.UNTRIED, obstacle=_ACROSS) for claim in CLAIMS]
    grid = cache(lambda: Grid(edition))
    found = []
    for claim in CLAIMS:
        suspects, obstacle = _ask_solver(edition, claim)
        proved = not suspects and not obstacle
        found.append(
            ClaimVerdict(claim, ClaimOutcome.PROVED)
            if proved
            else _unproved_verdict(edition, claim, grid(), suspects, obstacle)
        )
    return found


def _ask_solver(edition: Edition, claim: Claim) -> tuple[list[Bids], str]:
    """The solver's counterexamples, and why it could not finish, if it could not."""
    if find_spec("z3") is None:
        return [], _NO_SOLVER
    from auction_terms.amendments.proof.symbolic import run_interruptibly

    return run_interruptibly(lambda: _solve(edition, claim))


def _solve(edition: Edition, claim: Claim) -> tuple[list[Bids], str]:
    suspects: list[Bids] = []
    try:
        for each in islice(solver_suspects(edition, claim), _MOST_SOLVED):
            suspects.append(each)
    except TimeoutError:
        return suspects, "The solver gave no answer in the time allowed."
    except (NotImplementedError, TypeError):
        return suspects, "A rule uses arithmetic that the solver cannot follow."
    return suspects, ""


def _unproved_verdict(
    edition: Edition, claim: Claim, grid: Grid, from_solver: Sequence[Bids], obstacle: str
) -> ClaimVerdict:
    suspects = [*chain(islice(grid.suspects(claim), _MOST_SAMPLED), from_solver)]
    if refuted := next(_refutations(edition, claim, suspects), None):
        return refuted
    if suspects:
        ranks = [rank_by_rules(edition, bid) for bid in suspects[0]]
        evidence = (
            f"{_describe_bids(edition, suspects[0], ranks)} No auction was built that shows "
            "this, so it may not be able to arise."
        )
        return ClaimVerdict(claim, ClaimOutcome.IN_DOUBT, evidence)
    evidence = f"No fault was seen in {grid.size:,} made-up bids. {obstacle}"
    return ClaimVerdict(claim, ClaimOutcome.SAMPLED, evidence, obstacle)


def _refutations(
    edition: Edition, claim: Claim, suspects: Iterable[Bids]
) -> Iterator[ClaimVerdict]:
    """Write each suspect as a case file, run it, and yield a verdict if it fails the claim."""
    for bids in suspects:
        with suppress(InputError):
            written = [case_data(auction_for(edition, bid)) for bid in bids]
            cases = [build_case(source_from_data(data, "example"), edition) for data in written]
            runs = [rank_by_auction(edition, *each) for each in zip(cases, bids, strict=True)]
            if evidence := _evidence_from_runs(edition, claim, bids, runs):
                yield ClaimVerdict(claim, ClaimOutcome.REFUTED, evidence, cases=written)


def _evidence_from_runs(
    edition: Edition, claim: Claim, bids: Bids, runs: Sequence[Rank | InputError | None]
) -> str:
    """How the runs fail the claim, in words, or nothing if they do not."""
    ranks = [run for run in runs if isinstance(run, Rank)]
    if len(ranks) == len(runs):
        return _describe_bids(edition, bids, ranks) if claim.test(*ranks) is False else ""
    if claim.bids == 1 and isinstance(refusal := runs[0], InputError):
        problem, expected = refusal.problems[0], rank_by_rules(edition, bids[0])
        if expected.refused_at == problem.place and claim.test(expected) is False:
            price = money(bids[0]["price"])
            setting = _describe_inputs(edition, bids[0])
            return f"{setting}, a bid at {price} has the auction refused: {problem.cause}."
    return ""


def _describe_bids(edition: Edition, bids: Bids, ranks: Sequence[Rank]) -> str:
    outcomes = (
        f"a bid at {money(bid['price'])} {_describe_rank(rank)}"
        for bid, rank in zip(bids, ranks, strict=True)
    )
    return f"{_describe_inputs(edition, bids[0])}, {'; but '.join(outcomes)}."


def _describe_rank(rank: Rank) -> str:
    if rank.tier is None:
        return "has no one tier"
    share = "no senior share" if rank.share is None else f"{percent(rank.share, 4)} senior"
    return f"is {rank.tier.title()}, with {share}"


def _describe_inputs(edition: Edition, bid: Values) -> str:
    read = {name for it in formulas_on(edition, (*OF_LOT, *OF_BIDDER)) for name in it.formula.names}
    others = sorted(read & bid.keys() - {"ap", "pri", "allocated"})
    given = [f"an AP of {money(bid['ap'])}", f"a PRI of {money(bid['pri'])}"]
    given += [f"{name.replace('_', ' ')} {value_text(bid[name], name)}" for name in others]
    return f"With {joined(given)}"
