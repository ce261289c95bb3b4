"""The findings that say which of our choices a result rests on, and what turns on them."""

from collections.abc import Iterator, Sequence

from attrs import evolve

from auction_terms.editions import EDITIONS, Edition, register
from auction_terms.formats.phrases import counted
from auction_terms.model.case import Case
from auction_terms.model.exact import Money, money, total
from auction_terms.model.problems import InputError
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.result import Concern, Finding, Result
from auction_terms.procedure import run_auction, unobserved
from auction_terms.results.figures.comparison import compare, respects
from auction_terms.results.readings.costs import ReadingCost, doubt_finding, effect, reading_costs

_ROWS_RERUN = 200_000  # bounds the time that pricing takes, at a rerun for each act

_PRICED_APART = ("late-excusal-notice", "late-act-of-icc")  # in the finding on the late act


def doubts(result: Result, edition: Edition, unswitchable: Sequence[str]) -> Iterator[Finding]:
    """The open question that matters most, and then one line for every choice relied on."""
    costs = reading_costs(result, edition)
    if costs:
        yield doubt_finding(costs)
    worked_out = any(each.worked_out for each in result.case.minimum_bids)
    if unswitchable or worked_out or len({cost.name for cost in costs}) > 1:
        yield _all_choices(result, costs, unswitchable, worked_out)


def _all_choices(
    result: Result, costs: Sequence[ReadingCost], unswitchable: Sequence[str], worked_out: bool
) -> Finding:
    choices: dict[str, str] = {}
    for cost in costs:  # the costliest alternative of each comes first
        price = _turns_on_it(cost.changes.money_moved)
        choices.setdefault(cost.name, f"{STATEMENTS[cost.name][cost.current]} ({price})")
    for each in register.readings():
        if each.name in unswitchable:
            choices[each.name] = f"{each.taken} ({_price_without_switch(result, each)})"
    if worked_out:
        choices["5.6"] = (
            "the minimums stated under 5.6 are right, though they rest on two open readings of it "
            "(not priced: to try another, make this case again from the auction before)"
        )
    message = (
        f"This result rests on {counted(len(choices), 'choice')} of ours that the Terms do not "
        f"settle. It takes it that {'; that '.join(choices.values())}."
    )
    return Finding(Concern.NOTE, "1.1", message)


def _turns_on_it(moved: Money) -> str:
    return f"up to USD {money(moved)} turns on it" if moved else "no charge turns on it"


def _price_without_switch(result: Result, reading: register.Reading) -> str:
    if not reading.other_terms or result.terms not in EDITIONS:
        return "priced apart" if reading.name in _PRICED_APART else "not priced"
    with unobserved():
        other = run_auction(result.case, EDITIONS[reading.other_terms], result.readings)
    return _turns_on_it(compare(result, other).money_moved)


def with_prices(result: Result, edition: Edition) -> Iterator[Finding]:
    """The findings. One about a late act, a Specification or a ruling says what turns on it."""
    reruns = max(_ROWS_RERUN // (len(result.bids) + len(result.lots) * len(result.holdings)), 1)
    for finding in result.findings:
        if finding.otherwise is None:
            yield finding
            continue
        price = "The case is too large to price each such act"
        if reruns > 0:
            price = _price(result, finding.otherwise, edition)
        reruns -= 1
        yield evolve(finding, message=f"{finding.message} {price}.")


def _price(result: Result, otherwise: Case, edition: Edition) -> str:
    try:
        with unobserved():
            other = run_auction(otherwise, edition, result.readings)
    except InputError as refusal:
        charged = money(total(result.charges_by_payer().values()))
        return (
            f"Without it the case cannot be run ({refusal.problems[0].cause}), so all of the USD "
            f"{charged} that is charged rests on it"
        )
    if changes := compare(result, other):
        return f"Were it not followed, {effect(changes)}"
    return "No charge turns on it" if respects(result, other) else "No figure turns on it"
