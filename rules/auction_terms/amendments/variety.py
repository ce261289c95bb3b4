"""Values that are worth giving to a formula, judged by the numbers and words written in it."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import Any

from attrs import evolve

from auction_terms.formats.formulas.formula import Formula
from auction_terms.formats.formulas.tree import Call, Literal, parts
from auction_terms.model.case import Case
from auction_terms.model.drafted import PARTICIPANTS, Drafted, Value
from auction_terms.model.exact import WHOLE, ZERO, Exact, exactly
from auction_terms.model.formula_names import BID, BIDDER, LOT, subjects_of

_ROWS = {BIDDER: ("participants", "direct_customers"), LOT: ("lots",), BID: ("bids",)}
# Made-up auctions have only a few values of these, and any other leaves the case valid.
_AMOUNTS = ("required_contribution", "assessment_contribution", "wwr_contribution", "pri")


def with_variety(case: Case, rules: Sequence[Drafted], random: Random) -> Case:
    """The case, with some of the facts and amounts that the formulas read set at random."""
    choices: dict[tuple[str, str], tuple[Value, ...]] = {}
    for name in sorted({name for rule in rules for name in rule.formula.names}):
        readers = [rule for rule in rules if name in rule.formula.names]
        if name in _AMOUNTS:
            amounts = tuple(it for it in values_near(ZERO, readers) if _is_large(it))
            choices["lots" if name == "pri" else "participants", name] = amounts
        elif fact := readers[0].facts.get(name):
            values = values_near(fact.default, readers)
            choices |= {(table, name): values for table in _ROWS[_holder(readers)]}
    for (table, name), values in choices.items():
        rows: Any = tuple(
            _with(row, name, random.choice(values)) if random.randrange(3) else row
            for row in getattr(case, table)
        )
        case = evolve(case, **{table: rows})
    return case


def _is_large(value: Value) -> bool:
    return isinstance(value, Exact) and value >= 1000 and value.denominator == 1


def _holder(readers: Sequence[Drafted]) -> str:
    """Where a fact is stated: the one place that most of the formulas see, by choice a bidder."""
    seen = [it for rule in readers for it in subjects_of(rule.sets, rule.payer == PARTICIPANTS)]
    return max(_ROWS, key=seen.count)


def _with(row: Any, name: str, value: Value) -> Any:
    if name not in _AMOUNTS:
        return evolve(row, facts={**row.facts, name: stated(value)})
    return row if getattr(row, "available_contribution", None) else evolve(row, **{name: value})


def values_near(usual: Value, rules: Iterable[Drafted]) -> tuple[Value, ...]:
    """The usual value, and then others of its kind that may take the formulas another way."""
    if isinstance(usual, bool):
        return usual, not usual
    if isinstance(usual, str):
        return tuple(dict.fromkeys([usual, *texts_in(rules), "Other"]))
    written = [each for each in _written(rules) if isinstance(each, Exact)]
    near = (number * times for number in [usual, *written] for times in (1, 2, WHOLE / 2))
    return tuple(dict.fromkeys([*near, ZERO, WHOLE, WHOLE / 2, Exact(10_000_000)]))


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
