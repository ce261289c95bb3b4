"""Look up any figure of one result, and the paragraph that decides it."""

from functools import cached_property
from typing import Any, NamedTuple

from auction_terms.model.exact import ZERO
from auction_terms.model.result import Result, Standing, Status
from auction_terms.model.words import excusal_paragraph, step_paragraph
from auction_terms.results.figures.figure import Figure, Value
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.figures.subjects import BID, STANDING, Ids, Subject


class Key(NamedTuple):
    """Which figure, and whose. Only the `fields` of the figure's subject are filled in."""

    figure: str
    lot: str = ""
    bidder: str = ""  # or the payer, or the Winning Bidder
    bid: str = ""
    step: int = 0
    customer: str = ""  # for whom a Winning Bidder won; empty for its own account

    @classmethod
    def of(cls, figure: str, ids: Ids) -> "Key":
        return cls(figure, **dict(zip(FIGURES[figure].subject.fields, ids, strict=True)))

    @property
    def kind(self) -> Figure:
        return FIGURES[self.figure]

    @property
    def ids(self) -> Ids:
        return tuple(getattr(self, field) for field in self.kind.subject.fields)

    def __str__(self) -> str:
        owner = self.bidder or (self.bid and f"bid {self.bid}")
        words = f"{owner}'s {self.kind.label}" if owner else f"the {self.kind.label}"
        words += f" for {self.customer}" if self.customer else ""
        words += f" at step {self.step}" if self.step else ""
        return words + (f" {'on' if owner else 'of'} Lot {self.lot}" if self.lot else "")


class Figures:
    """The figures of a result. Each is read when it is first asked for."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self._items: dict[Subject, Any] = {}
        self._values: dict[str, dict[Ids, Value]] = {}

    def values(self, name: str) -> dict[Ids, Value]:
        """One figure, for each subject that the result lists it for."""
        if name not in self._values:
            figure = FIGURES[name]
            values = {ids: figure.read(it) for ids, it in self._subjects(figure.subject).items()}
            if figure.zero_unless_listed:
                values = {ids: value for ids, value in values.items() if value is not None}
            self._values[name] = values
        return self._values[name]

    def keys(self, name: str) -> list[Key]:
        """The key of each of those values."""
        return [Key.of(name, ids) for ids in self.values(name)]

    def __contains__(self, key: Key) -> bool:
        return key.ids in self.values(key.figure)

    def __getitem__(self, key: Key) -> Value:
        return self.values(key.figure).get(key.ids, ZERO if key.kind.zero_unless_listed else None)

    def whose(self, key: Key) -> tuple[str, str]:
        """The Lot and the bidder that a figure is about. Either may be empty."""
        if key.bid:
            bid = self._subjects(BID)[key.bid,].bid
            return bid.lot, bid.bidder
        return key.lot, key.bidder

    def paragraph(self, key: Key) -> str:
        """The paragraph that decides a figure in this auction."""
        result = self.result
        if key.step:
            return step_paragraph(key.step, result.drafted)
        if key.figure in ("valid", "void_under") and not self[Key("valid", bid=key.bid)]:
            return str(self[Key("void_under", bid=key.bid)])
        if key.figure == "minimum_bid" and key in self:
            standing = self._subjects(STANDING)[key.ids]
            return minimum_paragraph(standing, key.bidder in self._customers)
        withdrawn = self[Key("status", key.lot)] is Status.WITHDRAWN
        provisions = ["lots_in_auction"] if withdrawn else key.kind.provisions.split()
        return cited_at(result, *provisions, "priority")

    def _subjects(self, subject: Subject) -> Any:
        if subject not in self._items:
            self._items[subject] = subject.items(self.result)
        return self._items[subject]

    @cached_property
    def _customers(self) -> set[str]:
        return {each.id for each in self.result.case.direct_customers}


def cited_at(result: Result, *provisions: str) -> str:
    """The paragraph of the first of these provisions that the edition has."""
    return next((result.citations[p].paragraph for p in provisions if p in result.citations), "")


def minimum_paragraph(standing: Standing, is_customer: bool) -> str:
    """The paragraph that decides a bidder's minimum."""
    minimum = standing.minimum
    if minimum.carried_by != standing.id or minimum.size > minimum.own:
        return "2.4"
    if minimum.lifted:
        return "2.6"
    if minimum.set_by:
        return str(minimum.set_by.citation)
    if minimum.worked_out:
        return "5.6"
    if minimum.excused_under:
        return excusal_paragraph(minimum)
    if minimum.notified is not None:
        return "3.1"
    return "2.6" if is_customer else "2.2"
