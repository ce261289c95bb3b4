"""List the inputs on which a bidder's rank can depend under an edition, and their ranges."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from auction_terms.cases.made_up.series import MILLION
from auction_terms.cases.made_up.variety import texts_in, values_near
from auction_terms.editions import Edition
from auction_terms.model.drafted import Drafted, Value
from auction_terms.model.exact import WHOLE, ZERO, Exact
from auction_terms.model.formula_names import (
    BIDDER,
    LOT,
    OF_BIDDER,
    OF_LOT,
    PRICE_TIERS,
    RESOURCE_WORDS,
    names_of,
)
from auction_terms.model.specifications import FIGURES

Values = Mapping[str, Any]  # by name; in a proof, a number is an unknown

_HALF = WHOLE / 2


class Input(NamedTuple):
    """Sample values of a number, or every value of a flag or text. The usual value is first."""

    values: tuple[Value, ...]
    least: Exact | None = None
    most: Exact | None = None
    positive: bool = False

    @property
    def is_number(self) -> bool:
        return isinstance(self.values[0], Exact)

    def allows(self, value: Any) -> bool:
        """Whether a case can have this value."""
        if self.positive:
            return bool(value > 0)
        return (self.least is None or value >= self.least) and (
            self.most is None or value <= self.most
        )


_ALWAYS = {
    "pri": Input((10 * MILLION, 20 * MILLION, MILLION, 100 * MILLION), positive=True),
    "ap": Input((-20 * MILLION, ZERO, 20 * MILLION, -100 * MILLION)),
}
_KNOWN = {
    "minimum_bid": Input((_HALF, WHOLE / 10, ZERO), ZERO, WHOLE),
    "offered": Input((_HALF, WHOLE * 8 / 10, WHOLE), ZERO),
    "required_contribution": Input((10 * MILLION, 100 * MILLION, ZERO), ZERO),
    "assessment_contribution": Input((10 * MILLION, ZERO), ZERO),
    "minimum_bid_total": Input((WHOLE,), ZERO),
    "fx_rate": Input((WHOLE, WHOLE * 2), positive=True),
    "juniorization": Input((True, False)),
}
_USUAL_TEXT = {BIDDER: "A", LOT: "1", "currency": "USD"}


def formulas_on(edition: Edition, figures: tuple[str, ...]) -> list[Drafted]:
    """The edition's formulas that set any of these figures."""
    return [rule for rule in edition.drafted if rule.sets in figures]


def names_in(edition: Edition, figures: tuple[str, ...]) -> set[str]:
    """The names read by the formulas that set any of these figures."""
    return {name for rule in formulas_on(edition, figures) for name in rule.formula.names}


def stated_on_lot(fact: str) -> str:
    """The input that says whether a fact is the Lot's, and not the bidder's."""
    return f"{fact} of the Lot"


def inputs_of(edition: Edition) -> dict[str, Input]:
    """Every input by name, except the bid's own price and the share that it wins."""
    rules = formulas_on(edition, (*OF_LOT, *OF_BIDDER))
    found = dict(each for rule in rules for each in _read_by(rule, edition))
    # Text matters only by what it equals: a word in a formula, or the text of another input.
    texts = [name for name, each in found.items() if isinstance(each.values[0], str)]
    words = [*(found[name].values[0] for name in texts), *texts_in(rules)]
    on_lot, on_bidder = names_in(edition, OF_LOT), names_in(edition, OF_BIDDER)
    words += PRICE_TIERS if "tier" in on_bidder or formulas_on(edition, ("tier",)) else ()
    words += RESOURCE_WORDS.values() if "resource" in on_bidder else ()
    words += [f"Other {number}" for number in range(1, len(texts) + 1)]
    found |= {name: Input(tuple(dict.fromkeys([*found[name].values, *words]))) for name in texts}

    for fact in sorted(on_lot & edition.facts.keys()):
        found[stated_on_lot(fact)] = Input((True, False) if fact in on_bidder else (True,))
    resources: tuple[str, ...] = ("fund",)
    if not on_bidder.isdisjoint({"resource", "direct_customer"}):
        resources += ("assessment", *["deposit"] * ("direct_customer_deposit" in edition.clauses))
    return _ALWAYS | found | {"resource": Input(resources)}


def _read_by(rule: Drafted, edition: Edition) -> Iterator[tuple[str, Input]]:
    for name in sorted(rule.formula.names):
        key = names_of(rule.sets).get(name)
        if name in (known := _ALWAYS | _KNOWN):
            yield name, known[name]
        elif key is None:
            yield name, Input(values_near(edition.facts[name].default, [rule]))
        elif key.source == "parameters":
            if name in FIGURES:  # the Auction Specifications can vary it
                yield name, Input((Exact(getattr(edition.parameters, name)),), ZERO)
        elif key.source and name != "direct_customer" and not isinstance(key.like, tuple):
            name = key.source if name == "id" else name
            usual = _USUAL_TEXT.get(name, key.like)
            yield name, Input(values_near(usual, [rule]), ZERO)
