"""Observe, record or replace calls to clauses. Otherwise they are called directly."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import Any, NamedTuple

from auction_terms.citation import Clause
from auction_terms.clauses.provisions import Provisions
from auction_terms.editions import Edition
from auction_terms.model.case import Lot
from auction_terms.model.sale import Tested


class Call(NamedTuple):
    """One use of one clause."""

    edition: Edition
    provision: str
    function: Clause
    arguments: tuple[Any, ...]
    answer: Any
    lot: str | None  # what the procedure was dealing with, if it was one Lot or one bidder
    bidder: str | None


class Question(NamedTuple):
    """A use of a clause that is yet to be answered."""

    rule: Clause
    arguments: tuple[Any, ...]
    lot: str | None
    bidder: str | None

    def usual(self) -> Any:
        """The clause's own answer."""
        return self.rule(*self.arguments)


Observer = Callable[[Call], object]
StandIns = Mapping[str, Callable[[Question], Any]]  # by provision
OBSERVERS: ContextVar[tuple[Observer, ...]] = ContextVar("observers", default=())
_CALLED: ContextVar[set[str] | None] = ContextVar("called", default=None)
_STAND_INS: ContextVar[StandIns | None] = ContextVar("stand_ins", default=None)
_RULES: ContextVar[type[Provisions]] = ContextVar("rules", default=Provisions)


@contextmanager
def observing(observer: Observer) -> Iterator[None]:
    """Hand `observer` each clause call of every auction run inside the block."""
    token = OBSERVERS.set((*OBSERVERS.get(), observer))
    try:
        yield
    finally:
        OBSERVERS.reset(token)


@contextmanager
def noting_calls(called: set[str] | None) -> Iterator[None]:
    """Add to `called` each provision called inside the block. It costs far less than observing."""
    token = _CALLED.set(called)
    try:
        yield
    finally:
        _CALLED.reset(token)


@contextmanager
def unobserved() -> Iterator[None]:
    """Hide the runs inside the block, such as trials of other readings, from every observer."""
    token = OBSERVERS.set(())
    try:
        with noting_calls(None):
            yield
    finally:
        OBSERVERS.reset(token)


@contextmanager
def answering(stand_ins: StandIns) -> Iterator[None]:
    """Inside the block these answer in place of some clauses, to follow another's working.

    Such a run is not the Terms' result, so no observer sees it.
    """
    token = _STAND_INS.set(stand_ins)
    try:
        with unobserved():
            yield
    finally:
        _STAND_INS.reset(token)


@lru_cache(maxsize=32)
def _noted(edition: Edition) -> dict[str, Clause]:
    """The edition's clauses, wrapped once for all its runs."""

    def noted(provision: str, rule: Clause) -> Clause:
        def noting(*arguments: Any) -> Any:
            answer = rule(*arguments)
            if (called := _CALLED.get()) is not None:
                called.add(provision)
            return answer

        return noting

    return {name: noted(name, rule) for name, rule in edition.clauses.items()}


class LookUps:
    """Notes which of some provisions a run looks up, if only to see whether they are in force."""

    def __init__(self, provisions: Iterable[str]) -> None:
        self._seen: set[str] = set()
        self._rules = type("Noted", (Provisions,), {it: self._noted(it) for it in provisions})

    def _noted(self, provision: str) -> property:
        def look_up(rules: Provisions) -> Any:
            self._seen.add(provision)
            return vars(rules)[provision]

        return property(look_up)

    @contextmanager
    def noting(self) -> Iterator[set[str]]:
        """Collect the provisions that are looked up inside the block."""
        self._seen = set()
        token = _RULES.set(self._rules)
        try:
            yield self._seen
        finally:
            _RULES.reset(token)


class Focus:
    """The Lot and the bidder that the procedure is dealing with, where it is only one."""

    lot: str | None = None
    bidder: str | None = None


Answered = list[tuple[str | None, str | None, Any]]  # the Lot, the bidder and the answer


class Recorder:
    """Keeps what an edition's clauses answer. Wrapping them once makes each run cheap."""

    def __init__(self, edition: Edition) -> None:
        self._focus = Focus()
        self._answers: dict[str, Answered] = {}
        self._clauses = {name: self._kept(name, rule) for name, rule in edition.clauses.items()}

    def _kept(self, provision: str, rule: Clause) -> Clause:
        def keeping(*arguments: Any) -> Any:
            answer = rule(*arguments)
            self._answers[provision].append((self._focus.lot, self._focus.bidder, answer))
            return answer

        return keeping

    @contextmanager
    def recording(self) -> Iterator[dict[str, Answered]]:
        """The answers, by provision, of one run of that edition inside the block."""
        self._answers = defaultdict(list)
        token = _RECORDER.set(self)
        try:
            yield self._answers
        finally:
            _RECORDER.reset(token)

    def clauses(self, focus: Focus) -> dict[str, Clause]:
        """The clauses for a run that is starting."""
        self._focus = focus
        return self._clauses


_RECORDER: ContextVar[Recorder | None] = ContextVar("recorder", default=None)


def _lot_among(arguments: Iterable[object]) -> str | None:
    """The Lot that a clause is asked about, where one clause deals with several in turn."""
    found = (each.lot if isinstance(each, Tested) else each for each in arguments)
    return next((each.id for each in found if isinstance(each, Lot)), None)


def rules_of(edition: Edition, about: Focus | None = None) -> Provisions:
    """An edition's clauses as attributes. Each reports its calls, if anyone is watching."""
    observers, focus = OBSERVERS.get(), about or Focus()
    # The Lots of the calls under way, so that an inner call has its caller's.
    lots: list[str | None] = [None]

    def watched(provision: str, rule: Clause) -> Clause:
        inner = vars(rules)[provision]

        def reporting(*arguments: Any) -> Any:
            lots.append(lot := focus.lot or _lot_among(arguments) or lots[-1])
            try:
                answer = inner(*arguments)
            finally:
                lots.pop()
            call = Call(edition, provision, rule, arguments, answer, lot, focus.bidder)
            for observer in observers if OBSERVERS.get() else ():  # none inside `unobserved`
                observer(call)
            return answer

        return reporting

    def asking(stand_in: Callable[[Question], Any], rule: Clause) -> Clause:
        return lambda *arguments: stand_in(Question(rule, arguments, focus.lot, focus.bidder))

    rules = object.__new__(_RULES.get())  # its own attributes are only declarations
    vars(rules).update(edition.provisions)
    for name, stand_in in (_STAND_INS.get() or {}).items():
        if rule := edition.provisions[name]:
            vars(rules)[name] = asking(stand_in, rule)
    if about and (recorder := _RECORDER.get()):
        vars(rules).update(recorder.clauses(about))
    elif _CALLED.get() is not None:
        vars(rules).update(_noted(edition))
    if observers:
        vars(rules).update({name: watched(name, rule) for name, rule in edition.clauses.items()})
    return rules
