"""A provision that a draft states as a formula, and the record of each use of one."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from attrs import field, frozen

from auction_terms.model.citation import Citation
from auction_terms.model.exact import Exact, exact_share, exactly, money, percent
from auction_terms.model.record import Record

Value = Exact | bool | str

STEP = "step"  # what a new step of the priority sets
FIRST_NEW_STEP = 9
PARTICIPANTS = "participants"
_SHARES = ("minimum_bid", "weighting", "senior_share", "size", "offered", "allocated", "cap")


class Formula(Protocol):
    """A formula that has been read and checked."""

    @property
    def text(self) -> str: ...

    @property
    def names(self) -> frozenset[str]: ...

    @property
    def own_names(self) -> frozenset[str]: ...

    @property
    def lot_names(self) -> frozenset[str]: ...

    @property
    def across(self) -> Sequence[object]: ...

    @property
    def sums_lots(self) -> bool: ...

    def relate(
        self, peers: Sequence[dict[str, Any]], lots: Sequence[Sequence[dict[str, Any]]] | None
    ) -> None: ...

    def across_values(self, read: Callable[[str], Any]) -> dict[str, Value]: ...

    def evaluate(self, read: Callable[[str], Value]) -> Value: ...


class Fact(NamedTuple):
    """Something that formulas may read from a case. `read` checks a stated value's kind."""

    default: Value
    read: Callable[[object], Value]


@frozen(kw_only=True, eq=False, repr=False)
class Drafted(Record):
    """It fills a provision of its own, and is called like any clause.

    It is a value, where other clauses are functions, so that it can go to another process.
    """

    name: str  # of its provision
    sets: str
    number: int  # its turn among the rules on that figure; or the number of the step
    citation: Citation
    says: str
    formula: Formula
    defaults: tuple[tuple[str, Value], ...] = ()  # of the facts that it reads
    after: int | None = None  # for a step, like the next
    payer: str | None = None
    facts: Mapping[str, Fact] = field(factory=dict, eq=False, repr=False)  # all of its draft's
    place: str = field(default="", eq=False)  # in the draft's file

    def __call__(self, values: Mapping[str, Value]) -> Any:
        return self.formula.evaluate(values.__getitem__)

    @property
    def __name__(self) -> str:
        return self.name

    @property
    def title(self) -> str:
        """What it says, to stand inside a sentence."""
        return self.says.removesuffix(".")

    @property
    def written(self) -> str:
        """The formula on one line, as Excel shows it."""
        return "=" + " ".join(self.formula.text.split()).removeprefix("=").lstrip()

    def __str__(self) -> str:
        return f"“{self.title}” ({self.written})"


class Working(NamedTuple):
    """One use of a formula. `about` is the bid, the resource or the step, where there is one."""

    rule: Drafted
    lot: str | None
    bidder: str | None
    about: str | None
    values: Mapping[str, Value]  # of the names in the formula
    before: Any
    after: Any


def value_text(value: Value, name: str = "") -> str:
    """A value of a formula, as a report shows the figure of that name."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return f'"{value}"'
    if name in _SHARES:
        return exact_share(value) if 10**6 % value.denominator == 0 else percent(value, 4)
    return money(value) if abs(value) >= 1000 else exactly(round(value, 10))
