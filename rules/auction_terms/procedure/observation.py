"""Watching the clauses run. With nobody watching, they are called directly and nothing is kept."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from auction_terms.citation import Clause
from auction_terms.clauses.provisions import Provisions
from auction_terms.editions import Edition


class Call(NamedTuple):
    """One use of one clause."""

    edition: Edition
    provision: str
    function: Clause
    arguments: tuple[Any, ...]
    answer: Any
    lot: str | None  # what the procedure was dealing with, if it was one Lot or one bidder
    bidder: str | None


Observer = Callable[[Call], object]
OBSERVERS: ContextVar[tuple[Observer, ...]] = ContextVar("observers", default=())


@contextmanager
def observing(observer: Observer) -> Iterator[None]:
    """Hand `observer` each clause call of every auction run inside the block."""
    token = OBSERVERS.set((*OBSERVERS.get(), observer))
    try:
        yield
    finally:
        OBSERVERS.reset(token)


@contextmanager
def unobserved() -> Iterator[None]:
    """Hide the runs inside the block, such as trials of other readings, from every observer."""
    token = OBSERVERS.set(())
    try:
        yield
    finally:
        OBSERVERS.reset(token)


class InHand:
    """The Lot and the bidder that the procedure is dealing with, where it is only one."""

    lot: str | None = None
    bidder: str | None = None


def rules_of(edition: Edition, about: InHand | None = None) -> Provisions:
    """An edition's clauses as attributes. Each reports its calls, if anyone is watching."""
    observers, in_hand = OBSERVERS.get(), about or InHand()

    def watched(provision: str, rule: Clause) -> Clause:
        def reporting(*arguments: Any) -> Any:
            answer = rule(*arguments)
            call = Call(edition, provision, rule, arguments, answer, in_hand.lot, in_hand.bidder)
            for observer in observers:
                observer(call)
            return answer

        return reporting

    rules = object.__new__(Provisions)  # its own attributes are only declarations
    vars(rules).update(edition.provisions)
    if observers:
        vars(rules).update({name: watched(name, rule) for name, rule in edition.clauses.items()})
    return rules
