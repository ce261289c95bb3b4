"""Watching the clauses run. With nobody watching, they are called directly and nothing is kept."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from auction_terms.citation import Clause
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
