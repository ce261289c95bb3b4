"""Work out what each payer paid in each round of one default, and what it has left."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from auction_terms.editions import Edition
from auction_terms.formats.phrases import counted
from auction_terms.model.case import ICC, Case
from auction_terms.model.exact import ZERO, Money, money, total
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError
from auction_terms.model.result import Concern, Result
from auction_terms.model.workings import Holding, Resource
from auction_terms.procedure import run_auction
from auction_terms.procedure.succession import breaks
from auction_terms.results.ledger.minimums import minimum_cautions


class Round(NamedTuple):
    """One auction, and the file that held its case."""

    file: str
    result: Result
    edition: Edition

    @classmethod
    def run(cls, file: str, case: Case, edition: Edition) -> "Round":
        """Run a case as one round. Only the name of `file` is kept, without its folder."""
        return cls(Path(file).name, run_auction(case, edition), edition)


class Balance(NamedTuple):
    """One sum of money through the rounds. Start plus adjusted, less all that was paid, is left."""

    start: Money
    adjusted: Money  # between rounds: a deposit topped up, or a charge under the ICC Rules
    paid: Sequence[Money]  # by round
    left: Money


class Ledger(NamedTuple):
    """Rounds that follow from each other, and the balance of each holding."""

    rounds: Sequence[Round]
    balances: dict[Holding, Balance]

    @property
    def results(self) -> list[Result]:
        return [each.result for each in self.rounds]

    def by_payer(self) -> dict[str, Balance]:
        """Each payer's holdings together."""
        held: dict[str, list[Balance]] = {}
        for holding, balance in self.balances.items():
            held.setdefault(holding.payer, []).append(balance)
        return {payer: combined(balances) for payer, balances in held.items()}


def ledger_of(rounds: Sequence[Round]) -> Ledger:
    """Build the ledger. Raise `InputError` if a round does not follow from the one before."""
    results, problems = [each.result for each in rounds], []
    for held, (file, result, _) in enumerate(rounds[1:], start=1):
        problems += breaks(results[:held], result, f"{file} (round {held + 1})")
    if problems:
        raise InputError(*problems)
    holdings = sorted(
        {holding for result in results for holding in result.holdings},
        key=lambda it: (it.payer == ICC, natural(it.payer), list(Resource).index(it.resource)),
    )
    return Ledger(rounds, {holding: _balance(holding, results) for holding in holdings})


def _balance(holding: Holding, results: Sequence[Result]) -> Balance:
    paid = [it.holdings.get(holding, ZERO) - it.holdings_left.get(holding, ZERO) for it in results]
    held = [result for result in results if holding in result.holdings]
    adjusted = total(b.holdings[holding] - a.holdings_left[holding] for a, b in pairwise(held))
    return Balance(held[0].holdings[holding], adjusted, paid, held[-1].holdings_left[holding])


def combined(balances: Sequence[Balance]) -> Balance:
    """Several balances added up."""
    starts, adjustments, payments, remainders = zip(*balances, strict=True)
    paid = [total(each) for each in zip(*payments, strict=True)]
    return Balance(total(starts), total(adjustments), paid, total(remainders))


def cautions(ledger: Ledger) -> Iterator[tuple[int, str]]:
    """Each caution with its round's number: the minimums first, then what was assumed."""
    yield from minimum_cautions((each.result, each.edition) for each in ledger.rounds)
    results = ledger.results
    for number, result in enumerate(results, start=1):
        said = list(_between(results[number - 2], result) if number > 1 else _at_the_start(result))
        if not result.bids:
            said.append("This round has no bids.")
        serious = (Concern.UNCOVERED, Concern.ASSUMED)
        said += [each.message for each in result.findings if each.concern in serious]
        if result.cost < 0:
            said.append(f"The ICC Rules decide the use of {money(-result.cost)} of net proceeds.")
        if others := sum(each.concern not in serious for each in result.findings):
            said.append(f"Its own report has {counted(others, 'finding')} not repeated here.")
        yield from ((number, each) for each in said)


def _at_the_start(first: Result) -> Iterator[str]:
    members = first.case.participants
    if any(it.available_contribution is not None for it in members):
        yield "This round states available amounts. Anything paid before it is not in the ledger."


def _between(earlier: Result, later: Result) -> Iterator[str]:
    unsold = {lot.id for lot in earlier.lots if lot.remainder}
    offered = {lot.id for lot in later.lots}
    if unsold != offered:
        was, now = (", ".join(sorted(ids, key=natural)) for ids in (unsold, offered))
        yield (
            f"The round before left these Lots unsold: {was}. This round offers: {now}. ICC may "
            "reorganise Lots, and whether they hold the same Contracts is not checked."
        )
    if added := later.case.auction.prior_resources - earlier.prior_resources_left:
        yield f"{money(added)} of the last round's proceeds was added to the prior resources."
    for holding, left in earlier.holdings_left.items():
        now_held = later.holdings.get(holding, left)
        if now_held < left and holding.resource is not Resource.CUSTOMER_DEPOSIT:
            yield (
                f"{holding.payer} starts with {money(left - now_held)} less than it was left. That "
                "is taken to be a charge under the ICC Rules for the last round's uncovered loss."
            )
