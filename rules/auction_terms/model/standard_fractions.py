"""Convert the `fractions.Fraction` values that a program supplied to `Exact`.

A run copies some inputs into its result unchanged, and every figure there should take a format.
"""

from fractions import Fraction
from itertools import chain
from operator import attrgetter
from typing import Any

from attrs import evolve, fields_dict, has

from auction_terms.model.case import Case
from auction_terms.model.exact import Exact


def has_standard_fractions(case: Case) -> bool:
    """Whether any figure of the case needs converting. It is far quicker than `as_exact`."""
    for rows in [(case.auction,), *attrgetter(*fields_dict(Case))(case)]:
        if isinstance(rows, tuple | list) and rows and has(kind := type(rows[0])):
            values = chain.from_iterable(map(attrgetter(*fields_dict(kind)), rows))
            if Fraction in set(map(type, values)):
                return True
    return False


def as_exact(value: Any) -> Any:
    """A copy of a result, or of any part of one, with each standard fraction converted."""
    kind = type(value)
    if kind is Fraction:
        return Exact(value)
    if isinstance(value, tuple | list):
        return getattr(kind, "_make", kind)(map(as_exact, value))
    if kind is dict:
        return {key: as_exact(each) for key, each in value.items()}
    if has(kind) and not callable(value):  # a draft's formula is a rule, and no figure
        return evolve(value, **{name: as_exact(getattr(value, name)) for name in fields_dict(kind)})
    return value
