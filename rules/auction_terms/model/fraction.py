"""The class behind `Exact`: a `fractions.Fraction` that behaves the same on every Python.

It adds `is_integer` and format specs, which Python 3.11 lacks, and its arithmetic gives the same
class back. The common operators use the standard class's two private slots directly, which makes
them quicker than its own. Any operand but an `int` or this class goes to the standard operator.
"""

import fractions
import operator
from abc import ABCMeta
from collections.abc import Callable
from math import gcd
from typing import Any

_Standard = fractions.Fraction
_Method = Callable[..., Any]
_allocate = object.__new__


def _from_lowest_terms(numerator: int, denominator: int) -> "Fraction":
    number = _allocate(Fraction)
    number._numerator, number._denominator = numerator, denominator
    return number


# The next four take a/b and c/d in lowest terms. They cancel before they multiply, which matters
# when the terms have hundreds of digits.
def _add(a: int, b: int, c: int, d: int) -> "Fraction":
    shared = gcd(b, d)
    if shared == 1:
        return _from_lowest_terms(a * d + c * b, b * d)
    b //= shared
    numerator = a * (d // shared) + c * b
    cancelled = gcd(numerator, shared)
    return _from_lowest_terms(numerator // cancelled, b * (d // cancelled))


def _subtract(a: int, b: int, c: int, d: int) -> "Fraction":
    return _add(a, b, -c, d)


def _multiply(a: int, b: int, c: int, d: int) -> "Fraction":
    of_ad, of_bc = gcd(a, d), gcd(b, c)
    return _from_lowest_terms((a // of_ad) * (c // of_bc), (b // of_bc) * (d // of_ad))


def _divide(a: int, b: int, c: int, d: int) -> "Fraction":
    if not c:
        raise ZeroDivisionError("division by zero")
    return _multiply(a, b, d, c) if c > 0 else _multiply(a, b, -d, -c)


def _converted(answer: Any) -> Any:
    if type(answer) is tuple:  # from divmod
        return tuple(map(_converted, answer))
    return _from_lowest_terms(*answer.as_integer_ratio()) if type(answer) is _Standard else answer


def _inherited(name: str) -> _Method:
    """The standard class's method, with any fraction that it returns converted to ours."""
    method = getattr(_Standard, name)
    return lambda *arguments, **keywords: _converted(method(*arguments, **keywords))


def _arithmetic(name: str, on_terms: _Method) -> tuple[_Method, _Method]:
    """An operator and its reflection, such as `__add__` and `__radd__`."""
    standard, standard_reflected = _inherited(f"__{name}__"), _inherited(f"__r{name}__")

    def forward(left: "Fraction", right: Any) -> Any:
        if type(right) is Fraction:
            return on_terms(
                left._numerator, left._denominator, right._numerator, right._denominator
            )
        if type(right) is int:
            return on_terms(left._numerator, left._denominator, right, 1)
        return standard(left, right)

    def reflected(right: "Fraction", left: Any) -> Any:
        if type(left) is int:
            return on_terms(left, 1, right._numerator, right._denominator)
        return standard_reflected(right, left)

    return forward, reflected


def _ordering(compare: Callable[[int, int], bool]) -> _Method:
    standard = getattr(_Standard, f"__{compare.__name__}__")

    def method(left: "Fraction", right: Any) -> Any:
        if type(right) is Fraction:
            return compare(
                left._numerator * right._denominator, right._numerator * left._denominator
            )
        if type(right) is int:
            return compare(left._numerator, right * left._denominator)
        return standard(left, right)

    return method


class _AnyFraction(ABCMeta):
    """Makes `isinstance(number, Exact)` true of a standard fraction too, as programs expect."""

    def __instancecheck__(cls, instance: object) -> bool:
        return type.__instancecheck__(_Standard if cls is Fraction else cls, instance)


class Fraction(fractions.Fraction, metaclass=_AnyFraction):
    """An exact rational number. It has the standard class's name so that its `repr` is the same."""

    __slots__ = ()
    _numerator: int
    _denominator: int

    def __new__(cls, numerator: Any = 0, denominator: Any = None) -> "Fraction":
        if type(numerator) is int and type(denominator) is int and denominator > 0:
            shared, number = gcd(numerator, denominator), _allocate(cls)
            number._numerator, number._denominator = numerator // shared, denominator // shared
            return number
        if denominator is None and type(numerator) is cls:
            return numerator
        if type(numerator) is str and "/" in numerator:  # Python 3.11 refuses "1 / 3"
            numerator = "/".join(map(str.strip, numerator.split("/")))
        return _Standard.__new__(cls, numerator, denominator)

    @classmethod
    def from_number(cls, number: Any) -> "Fraction":
        """The exact value of an int, a float, a `Decimal` or a fraction."""
        if isinstance(number, str):
            raise TypeError(f"{number!r} is text, not a number")
        return cls(number)

    # The standard class's properties are written in Python, and take twice as long.
    numerator = property(operator.attrgetter("_numerator"))
    denominator = property(operator.attrgetter("_denominator"))

    def is_integer(self) -> bool:
        """Whether the number is whole."""
        return self._denominator == 1

    def __format__(self, spec: str) -> str:
        if not spec:
            return str(self)
        from auction_terms.model.format_specs import format_fraction

        return format_fraction(self, spec)

    def __eq__(self, other: object) -> bool:
        if type(other) is Fraction:
            return self._numerator == other._numerator and self._denominator == other._denominator
        return _Standard.__eq__(self, other)

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(self._numerator) if self._denominator == 1 else _Standard.__hash__(self)

    def __neg__(self) -> "Fraction":
        return _from_lowest_terms(-self._numerator, self._denominator)

    def __abs__(self) -> "Fraction":
        return _from_lowest_terms(abs(self._numerator), self._denominator)

    def __rpow__(self, base: Any) -> Any:
        return _converted(base ** _Standard(self))  # the standard method would call this again

    __add__, __radd__ = _arithmetic("add", _add)
    __sub__, __rsub__ = _arithmetic("sub", _subtract)
    __mul__, __rmul__ = _arithmetic("mul", _multiply)
    __truediv__, __rtruediv__ = _arithmetic("truediv", _divide)
    __lt__, __le__ = _ordering(operator.lt), _ordering(operator.le)
    __gt__, __ge__ = _ordering(operator.gt), _ordering(operator.ge)
    __mod__, __rmod__ = _inherited("__mod__"), _inherited("__rmod__")
    __divmod__, __rdivmod__ = _inherited("__divmod__"), _inherited("__rdivmod__")
    __pow__ = _inherited("__pow__")
    __pos__, __round__ = _inherited("__pos__"), _inherited("__round__")
    limit_denominator = _inherited("limit_denominator")
