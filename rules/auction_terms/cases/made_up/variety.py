"""Choose test values for a draft's formulas, from the numbers and words written in them."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import Any

from attrs import evolve

from auction_terms.cases.sheets.headings import MONEY
from auction_terms.formats.formulas.formula import Formula
from auction_terms.formats.formulas.tree import Call, Literal, parts
from auction_terms.model.case import Case
from auction_terms.model.drafted import Drafted, Value
from auction_terms.model.exact import WHOLE, ZERO, Exact, exactly
from auction_terms.model.formula_names import BID, BIDDER, LOT, fact_subjects
from auction_terms.model.keys import keys_of

_ROWS = {BIDDER: ("participants", "direct_customers"), LOT: ("lots",), BID: ("bids",)}
_USUAL_AMOUNT = Exact(10_000_000)  # in a made-up auction
_LEAST_AMOUNT = 1000  # a smaller number in a formula is not taken for money


def vary_for_formulas(case: Case, rules: Sequence[Drafted], random: Random) -> Case:
    """Set the case's facts at random, and sometimes bring amounts and sizes near the formulas'."""
    numbers = [each for each in _written(rules) if isinstance(each, Exact)]
    amounts = [each for each in numbers if each >= _LEAST_AMOUNT]
    if amounts and random.randrange(2):
        digits = len(str(int(random.choice(amounts)))) - len(str(_USUAL_AMOUNT))
        case = _scaled(case, Exact(10) ** (digits + random.randrange(2)))
    choices: dict[tuple[str, str], Sequence[Value]] = {}
    for name in sorted({name for rule in rules for name in rule.formula.names}):
        readers = [rule for rule in rules if name in rule.formula.names]
        if fact := readers[0].facts.get(name):
            values = values_near(fact.default, readers)
            choices |= {(table, name): values for table in _ROWS[_holder(name, readers)]}
        elif name == "size":
            sizes = values_near(WHOLE, readers)
            choices["bids", name] = [it for it in sizes if isinstance(it, Exact) and 0 < it <= 1]
    for (table, name), offered in choices.items():
        rows: Any = tuple(
            _with(row, name, random.choice(offered)) if random.randrange(3) else row
            for row in getattr(case, table)
        )
        case = evolve(case, **{table: rows})
    return case


def _scaled(case: Case, times: Exact) -> Case:
    """The same auction with every amount of money multiplied."""

    def scaled(table: str, row: Any) -> Any:
        money = (name for name, key in keys_of(table).items() if key.kind in MONEY)
        held = {name: getattr(row, name, None) for name in money if name != "fx_rate"}
        return evolve(row, **{k: v * times for k, v in held.items() if isinstance(v, Exact)})

    rows: dict[str, Any] = {
        table: tuple(scaled(table, row) for row in getattr(case, table))
        for table in ("participants", "lots", "bids")
    }
    return evolve(case, auction=scaled("auction", case.auction), **rows)


def _holder(fact: str, readers: Sequence[Drafted]) -> str:
    """Whether to state a fact on bidders, Lots or bids: whichever most of its formulas see."""
    seen = [it for rule in readers for it in fact_subjects(rule, fact)]
    return max(_ROWS, key=seen.count)


def _with(row: Any, name: str, value: Value) -> Any:
    if name == "size":
        return row if row.all_or_nothing else evolve(row, size=value)
    return evolve(row, facts={**row.facts, name: stated(value)})


def values_near(usual: Value, rules: Iterable[Drafted]) -> tuple[Value, ...]:
    """The usual value, and then others of its kind that may take the formulas another way."""
    if isinstance(usual, bool):
        return usual, not usual
    if isinstance(usual, str):
        return tuple(dict.fromkeys([usual, *texts_in(rules), "Other"]))
    written = [each for each in _written(rules) if isinstance(each, Exact)]
    near = (number * times for number in [usual, *written] for times in (1, 2, WHOLE / 2))
    return tuple(dict.fromkeys([*near, ZERO, WHOLE, WHOLE / 2, _USUAL_AMOUNT]))


def texts_in(rules: Iterable[Drafted]) -> list[str]:
    """Each piece of text that the formulas spell out."""
    return [*dict.fromkeys(each for each in _written(rules) if isinstance(each, str))]


def _written(rules: Iterable[Drafted]) -> Iterator[Value]:
    for rule in rules:
        assert isinstance(rule.formula, Formula)
        for part in parts(rule.formula.tree):
            match part:
                case Call(_, "%", (Literal(_, Exact() as number),)):
                    yield number / 100
                case Literal(_, value):
                    yield value


def stated(value: Value) -> bool | str:
    """A fact's value, as a case keeps it."""
    return value if isinstance(value, bool | str) else exactly(value)
