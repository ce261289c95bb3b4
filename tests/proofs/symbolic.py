"""Running ordinary Python on unknown real numbers.

A `Real` records the arithmetic done on it. Where code branches on a comparison, both ways are
tried, one run for each. `prove` then asks z3 whether any numbers can take a path and still break
the claim.
"""

import operator
from contextvars import ContextVar
from inspect import signature
from numbers import Rational
from typing import NamedTuple

import z3

from auction_terms import Exact

_PATH = ContextVar("path")


class Vacuous(Exception):
    """No numbers meet the assumptions, so nothing was proved."""


class Excluded(Exception):
    """These numbers do not meet an assumption."""


class Verdict(NamedTuple):
    paths: int  # that reached the claim
    counterexample: dict | None


def assume(*conditions):
    """Limit a theorem to the numbers that meet the conditions."""
    if not all(conditions):
        raise Excluded


class _Path:
    """One run: it repeats the `planned` answers to comparisons, and then makes its own."""

    def __init__(self, planned):
        self.planned, self.answers, self.untried = planned, [], []
        self.facts = []

    def allows(self, *more):
        solver = z3.SolverFor("QF_NRA")
        solver.set(timeout=60_000)
        solver.add(*self.facts, *more)
        verdict = solver.check()
        if verdict == z3.unknown:
            raise TimeoutError(f"z3 gave no answer: {solver.reason_unknown()}")
        return solver.model() if verdict == z3.sat else None

    def decide(self, condition):
        if len(self.answers) < len(self.planned):
            answer = self.planned[len(self.answers)]
        else:
            answer = self.allows(condition) is not None
            if answer and self.allows(z3.Not(condition)) is not None:
                self.untried.append([*self.answers, False])
        self.answers.append(answer)
        self.facts.append(condition if answer else z3.Not(condition))
        return answer


def _term(number):
    if isinstance(number, Real):
        return number.term
    if isinstance(number, Rational):
        return z3.Q(number.numerator, number.denominator)
    raise TypeError(f"{number!r} is not an exact number")


def _divide(dividend, divisor):
    # z3 lets x / 0 be any number. Python raises, so that must be a path of its own.
    if _PATH.get().decide(divisor == 0):
        raise ZeroDivisionError
    return dividend / divisor


def _arithmetic(operation):
    return (
        lambda self, other: Real(operation(self.term, _term(other))),
        lambda self, other: Real(operation(_term(other), self.term)),
    )


def _comparison(operation):
    return lambda self, other: _PATH.get().decide(operation(self.term, _term(other)))


class Real:
    """Any real number. Comparing it, or asking if it is zero, forks the run."""

    def __init__(self, term):
        self.term = term

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_divide)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __hash__ = None

    def __neg__(self):
        return Real(-self.term)

    def __bool__(self):
        return self != 0


def holds(theorem, edition, numbers):
    """Whether a theorem is true of some numbers. Dividing by zero counts against it."""
    try:
        return bool(theorem(edition, **numbers))
    except ZeroDivisionError:
        return False


def prove(theorem, edition):
    """Try every path through `theorem(edition, ...)`, whose other arguments are unknown reals."""
    unknowns = {name: Real(z3.Real(name)) for name in list(signature(theorem).parameters)[1:]}
    plans, paths = [[]], 0
    while plans:
        path = _Path(plans.pop())
        token = _PATH.set(path)
        try:
            true = holds(theorem, edition, unknowns)
        except Excluded:
            continue
        finally:
            _PATH.reset(token)
            plans += path.untried
        paths += 1
        if not true:
            model = path.allows()
            return Verdict(paths, {name: _value(model, each) for name, each in unknowns.items()})
    if not paths:
        raise Vacuous(theorem.__name__)
    return Verdict(paths, None)


def _value(model, unknown):
    value = model.eval(unknown.term, model_completion=True)
    rational = value.approx(30) if z3.is_algebraic_value(value) else value
    return Exact(rational.numerator_as_long(), rational.denominator_as_long())
