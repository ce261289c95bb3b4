"""Run ordinary Python on unknown real numbers. This is the only module that needs z3.

A `Real` records the arithmetic done on it. Where code branches on a comparison, both ways are
tried, one run for each, and z3 says which ways some numbers can take.
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import ContextVar, copy_context
from numbers import Rational
from threading import Lock
from time import monotonic
from typing import Any, TypeVar

import z3

from auction_terms.model.exact import Exact

Answer = TypeVar("Answer")

_PATH: ContextVar["Path"] = ContextVar("path")
_CANCELLATION: ContextVar["_Cancellation"] = ContextVar("cancellation")
_POLL_SECONDS = 0.05


class Vacuous(Exception):
    """No numbers meet the assumptions, so nothing was proved."""


class Unmodelled(TypeError):
    """An operation that cannot be done on an unknown."""


class _Cancellation:
    """Lets one thread stop the solvers that another thread runs."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._cancelled = False
        self._solver: Any = None

    def check(self, solver: Any) -> Any:
        """Run the solver, or raise `TimeoutError` if the proof has been cancelled."""
        with self._lock:
            if self._cancelled:
                raise TimeoutError
            self._solver = solver
        try:
            return solver.check()
        finally:
            with self._lock:
                self._solver = None

    def cancel(self) -> None:
        with self._lock:
            self._cancelled = True
            if self._solver is not None:
                self._solver.interrupt()


def run_interruptibly(proof: Callable[[], Answer]) -> Answer:
    """Run a proof in another thread, so that Ctrl-C stops it at once and is raised here.

    In the main thread, Ctrl-C would wait for the solver, or be lost in one of z3's finalizers.
    """
    cancellation, context = _Cancellation(), copy_context()
    context.run(_CANCELLATION.set, cancellation)
    with ThreadPoolExecutor(max_workers=1) as thread:
        running = thread.submit(context.run, proof)
        try:
            while not running.done():  # Windows cannot interrupt a wait that has no limit
                wait([running], _POLL_SECONDS)
        finally:
            while not running.done():  # a solver that has not quite begun misses an interrupt
                cancellation.cancel()
                wait([running], _POLL_SECONDS)
    return running.result()


class Path:
    """One run through the code. It replays the `planned` comparisons, then decides new ones."""

    def __init__(self, planned: list[bool], deadline: float) -> None:
        self.planned, self.deadline = planned, deadline
        self.answers: list[bool] = []
        self.untried: list[list[bool]] = []
        self.facts: list[Any] = []
        self._decided: dict[
            int, bool
        ] = {}  # by z3's id of the condition, which `facts` keeps alive
        self._witness: Any = None  # values that fit every comparison decided so far
        self.floors: list[tuple[Any, Any]] = []  # each number with its whole part
        self.holds: bool | None = None  # None if an assumption rules the path out

    def decide(self, condition: Any) -> bool:
        """Whether a condition is true on this path. If it can also be false, queue that path."""
        if (key := condition.get_id()) in self._decided:
            return self._decided[key]
        if len(self.answers) < len(self.planned):
            answer = self.planned[len(self.answers)]
        else:
            if_true = self._example(condition)
            answer = if_true is not None
            if answer and self._example(z3.Not(condition)) is not None:
                self.untried.append([*self.answers, False])
            if answer:
                self._witness = if_true
        self.answers.append(answer)
        self._decided[key] = answer
        self.facts.append(condition if answer else z3.Not(condition))
        return answer

    def floor(self, number: Any) -> Any:
        """The whole part of a number."""
        whole = z3.ToReal(z3.ToInt(number))
        for other, its_whole in self.floors:  # true anyway, but z3 may never find it unaided
            self.facts.append(z3.Implies(other <= number, its_whole <= whole))
            self.facts.append(z3.Implies(number <= other, whole <= its_whole))
        self.floors.append((number, whole))
        return whole

    def value(self, name: str) -> Exact:
        """A value that an unknown can have on this path; an irrational one to 30 places."""
        value = self._model().eval(z3.Real(name), model_completion=True)
        rational = value.approx(30) if z3.is_algebraic_value(value) else value
        return Exact(rational.numerator_as_long(), rational.denominator_as_long())

    def settle(self, name: str, choices: Iterable[Exact]) -> Exact:
        """Fix an unknown at the first choice that this path allows, or else at any value."""
        for choice in choices:
            if self._model(fact := z3.Real(name) == _term(choice)) is not None:
                self.facts.append(fact)
                return choice
        value = self.value(name)
        if self._model(fact := z3.Real(name) == _term(value)) is not None:
            self.facts.append(fact)
        return value

    def _example(self, condition: Any) -> Any:
        """As `_model`, while the path is run. The last values found often spare the solver."""
        if self._witness is not None and z3.is_true(self._witness.eval(condition, True)):
            return self._witness
        return self._model(condition)

    def _model(self, *more: Any) -> Any:
        """Values that satisfy this path's facts and `more`, or None if there are none."""
        if (left := self.deadline - monotonic()) <= 0:
            raise TimeoutError
        solver = z3.Solver() if self.floors else z3.SolverFor("QF_NRA")
        # Left to itself, z3 catches Ctrl-C and only answers `unknown`.
        solver.set(timeout=int(left * 1000) + 1, ctrl_c=False)
        solver.add(*self.facts, *more)
        if (verdict := _CANCELLATION.get(_Cancellation()).check(solver)) == z3.unknown:
            raise TimeoutError(solver.reason_unknown())
        return solver.model() if verdict == z3.sat else None


def _term(number: object) -> Any:
    if isinstance(number, Real):
        return number.term
    if isinstance(number, Rational):
        return z3.Q(number.numerator, number.denominator)
    raise Unmodelled(f"{number!r} is not an exact number")


def _divide(dividend: Any, divisor: Any) -> Any:
    # z3 lets x / 0 be any number. Python raises, so that must be a path of its own.
    if _PATH.get().decide(divisor == 0):
        raise ZeroDivisionError
    return dividend / divisor


def _arithmetic(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    return (
        lambda self, other: Real(operation(self.term, _term(other))),
        lambda self, other: Real(operation(_term(other), self.term)),
    )


def _comparison(operation: Callable[[Any, Any], Any]) -> Any:
    return lambda self, other: _PATH.get().decide(operation(self.term, _term(other)))


class Real:
    """Any real number. Comparing it, or asking if it is zero, forks the run."""

    def __init__(self, term: Any) -> None:
        self.term = term

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_divide)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)

    def __neg__(self) -> "Real":
        return Real(-self.term)

    def __abs__(self) -> "Real":
        return self if self >= 0 else -self

    def __floor__(self) -> "Real":
        return Real(_PATH.get().floor(self.term))

    def __bool__(self) -> bool:
        return bool(self != 0)


def paths(
    claim: Callable[[Mapping[str, Any]], bool | None], names: Iterable[str], seconds: float
) -> Iterator[Path]:
    """Yield every path through a claim. The claim returns None where its assumptions fail.

    Dividing by zero refutes the claim. Raises `TimeoutError` if z3 gives up or time runs out.
    """
    unknowns = {name: Real(z3.Real(name)) for name in names}
    plans: list[list[bool]] = [[]]
    deadline, reached = monotonic() + seconds, False
    while plans:
        path = Path(plans.pop(), deadline)
        token = _PATH.set(path)
        try:
            path.holds = claim(unknowns)
        except ZeroDivisionError:
            path.holds = False
        finally:
            _PATH.reset(token)
        plans += path.untried
        if path.holds is not None:
            reached = True
            yield path
    if not reached:
        raise Vacuous
