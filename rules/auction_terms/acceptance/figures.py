"""The names by which a Then step refers to a figure, and to the Lot, bidder or bid that has it.

Every figure in the register that has a `term` is here. Only a few need code of their own.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from auction_terms.acceptance.units import FLAG, SHARE, WORDS, ValueKind, money_in, quote_in
from auction_terms.cases.values import BadValue, name
from auction_terms.model.case import ICC
from auction_terms.model.exact import Exact
from auction_terms.model.problems import nearest
from auction_terms.model.result import BidResult, LotResult, Result
from auction_terms.model.workings import Quote, Tier
from auction_terms.results.figures import register
from auction_terms.results.figures.figure import Figure, Measure, Value
from auction_terms.results.figures.lookup import Figures, Key

_T = TypeVar("_T")
LOT, BIDDER, BID = "Lot", "bidder", "bid"
# What a JSON result holds beside the register's figures. The paragraph is the key's `bid`.
FINDING, WORDING = "finding", "wording"
# The columns that say whose a figure is, in the order of the list of steps.
_OWNERS = [(), (LOT,), (BIDDER, LOT), (BIDDER,), (BID,)]
# Each defined term for a tier, with its short name.
_DEFINED_TIERS = {
    **{f"{each} Bidder": each for each in ("Senior", "Split", "Subordinate", "Excused")},
    **{f"Non-Bidding {each}": "Non-Bidding" for each in ("Participant", "Direct Customer")},
}
TIER_NAMES = {*_DEFINED_TIERS, *_DEFINED_TIERS.values()}
_TIER = ValueKind(
    WORDS.parse,
    str.casefold,
    lambda term: term if term.endswith("Customer") else _DEFINED_TIERS[term],
    lambda term: _DEFINED_TIERS[term].casefold(),
)
_UNITS = {Measure.SHARE: SHARE, Measure.WORD: WORDS, Measure.FLAG: FLAG}


class Expectation(NamedTuple):
    """What a step expects of a result, kept so that another system can be held to it."""

    place: str
    what: str
    keys: tuple[Key, ...] = ()  # several are summed; with none, no result can show it
    expected: Value = None


class ExpectedRow(NamedTuple):
    """One amount in a table of every charge or every winner."""

    place: str
    what: str
    column: str
    label: Mapping[str, str]  # the cells that say whose amount it is
    amount: Any


class ExpectedList(NamedTuple):
    """A table of every charge or every winner. Whatever it leaves out is expected to be nil."""

    place: str
    whose: str  # the column that names the payer or the winner
    rows: Sequence[ExpectedRow]


class ScenarioRun:
    """A result, with its Lots, bidders and bids findable by the names that a scenario uses."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.figures = Figures(result)
        self.expected: list[Expectation | ExpectedList] = []
        self.checks: list[Callable[[ScenarioRun], Iterable[object]]] = []  # of its Then steps

    def lot(self, text: str) -> LotResult:
        return _find(text, LOT, self.lots)

    def payer(self, text: str) -> str:
        """A bidder's id, or ICC."""
        return _find(text, BIDDER, self._payers)

    def bid(self, text: str) -> BidResult:
        return _find(text, BID, self._bids)

    @cached_property
    def lots(self) -> dict[str, LotResult]:
        return {lot.id: lot for lot in self.result.lots}

    @cached_property
    def _payers(self) -> dict[str, str]:
        return {each: each for each in (*(each.id for each in self.result.case.bidders), ICC)}

    @cached_property
    def _bids(self) -> dict[str, BidResult]:
        return {each.id: each for each in self.result.bids}


def _find(text: str, what: str, known: Mapping[str, _T]) -> _T:
    wanted = name(text)
    if wanted in known:
        return known[wanted]
    spellings = (wanted.casefold(), wanted.casefold().removeprefix(f"{what.lower()} "))
    for spelling in spellings:
        if matches := [each for key, each in known.items() if key.casefold() == spelling]:
            return matches[0]
    raise BadValue(f"'{wanted}' is not a {what} in this auction", nearest(wanted, known))


_Stated = Iterator[tuple[Key, Value]]


def _read_plain(outcome: ScenarioRun, key: Key) -> Any:
    value = outcome.figures[key]
    return key.kind.cell(value) if isinstance(value, str) else value


def _states_plain(key: Key, expected: Any) -> _Stated:
    by_words = {words.casefold(): value for value, words in key.kind.words.items()}
    yield key, by_words.get(expected, expected)


class StepFigure(NamedTuple):
    """A figure as a step states it. `states` turns an expected value into the register's."""

    figure: str  # its id in the register
    about: str
    keys: tuple[str, ...]  # the columns that say whose it is
    unit_in: Callable[[str], ValueKind]  # given its currency
    read: Callable[[ScenarioRun, Key], Any] = _read_plain
    states: Callable[[Key, Any], Iterable[tuple[Key, Value]]] = _states_plain
    step: int = 0

    @property
    def is_in_lot_currency(self) -> bool:
        return register.FIGURES[self.figure].measure is Measure.LOT_CURRENCY

    def key(self, *subjects: LotResult | BidResult | str) -> Key:
        """The register's key, given a Lot, a bid or an id for each of `keys`."""
        ids = (each if isinstance(each, str) else each.id for each in subjects)
        whose = dict(zip(self.keys, ids, strict=True))
        lot, bidder, bid = (whose.get(each, "") for each in (LOT, BIDDER, BID))
        return Key(self.figure, lot, bidder, bid, self.step)

    def unit(self, outcome: ScenarioRun, key: Key) -> ValueKind:
        if not self.is_in_lot_currency:
            return self.unit_in("USD")
        lot, _ = outcome.figures.whose(key)
        return self.unit_in(outcome.lots[lot].lot.currency)

    def shown(self, outcome: ScenarioRun, *subjects: LotResult | BidResult | str) -> str:
        """The figure's value, as a scenario would expect it."""
        key = self.key(*subjects)
        return self.unit(outcome, key).show(self.read(outcome, key))


def _plain(name: str, figure: Figure) -> StepFigure:
    keys = tuple(each for each in (BIDDER, LOT, BID) if each.lower() in figure.subject.fields)
    unit = _UNITS.get(figure.measure)
    return StepFigure(name, figure.means, keys, (lambda _: unit) if unit else money_in)


def _read_if_listed(outcome: ScenarioRun, key: Key) -> Value:
    """A scenario says `none`, and not zero, for a tranche or a deposit that does not exist."""
    return outcome.figures.values(key.figure).get(key.ids)


def _tranche(step: int, about: str) -> StepFigure:
    def states(key: Key, size: Value) -> _Stated:
        if size is not None:
            yield key, size

    return StepFigure("holds", about, (), money_in, _read_if_listed, states, step)


def _read_validity(outcome: ScenarioRun, key: Key) -> str:
    ground = outcome.figures[key._replace(figure="void_under")]
    return "valid" if outcome.figures[key] else f"void under {ground}"


def _states_validity(key: Key, words: str | None) -> _Stated:
    yield key, words == "valid"
    if words != "valid":
        yield key._replace(figure="void_under"), str(words).removeprefix("void under ")


def _states_quote(key: Key, quote: Quote | None) -> _Stated:
    if quote and quote.per == Exact(1, 100):
        yield key, quote.amount
    else:
        yield key._replace(figure="clearing_price"), quote.amount / quote.per if quote else None


def _read_tier(outcome: ScenarioRun, key: Key) -> str | None:
    """The defined term in full."""
    if (tier := outcome.figures[key]) is None:
        return None
    if tier is not Tier.NON_BIDDING:
        return f"{key.kind.cell(tier)} Bidder"
    is_customer = any(each.id == key.bidder for each in outcome.result.case.direct_customers)
    return f"Non-Bidding {'Direct Customer' if is_customer else 'Participant'}"


def _states_tier(key: Key, words: str | None) -> _Stated:
    short = {words.casefold(): tier for tier, words in key.kind.words.items() if tier}
    yield key, short.get(words.split()[0], words) if words else None


def _step_figures() -> dict[str, StepFigure]:
    found = {it.term: _plain(name, it) for name, it in register.FIGURES.items() if it.term}
    found |= {
        "Subordinate Guaranty Fund Tranche": _tranche(2, "What step (ii) holds"),
        "Senior Guaranty Fund Tranche": _tranche(3, "What step (iii) holds"),
        "Additional ICC Collateral Deposit Tranche": _tranche(4, "What step (iv) holds"),
        "Subordinate Assessment Contribution Tranche": _tranche(6, "What step (vi) holds"),
        "Senior Assessment Contribution Tranche": _tranche(7, "What step (vii) holds"),
        "Allocated Failed Lot Resources": _tranche(8, "What Secondary step (viii) holds"),
        "quoted price": StepFigure(
            "price_per_percent",
            "The price as the edition states it: -$120,000/1%",
            (LOT,),
            quote_in,
            lambda outcome, key: outcome.lots[key.lot].quote,
            _states_quote,
        ),
        "validity": found["validity"]._replace(
            unit_in=lambda _: WORDS, read=_read_validity, states=_states_validity
        ),
        "tier": found["tier"]._replace(
            unit_in=lambda _: _TIER, read=_read_tier, states=_states_tier
        ),
        "returned deposit": found["returned deposit"]._replace(read=_read_if_listed),
    }
    return dict(sorted(found.items(), key=lambda each: _OWNERS.index(each[1].keys)))


FIGURES = _step_figures()  # by the name that a step uses
