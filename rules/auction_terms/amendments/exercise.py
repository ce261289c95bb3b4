"""Find the changes of a draft that no case exercises, so that their zero says nothing."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from auction_terms.amendments.runs import attempt_mixed, respects
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import (
    Difference,
    EditionPart,
    applied,
    differences,
    undone,
)
from auction_terms.model.case import Case
from auction_terms.model.drafted import Drafted


class Unexercised(NamedTuple):
    """One formula, number or reading of a draft; or all that it borrows for one paragraph."""

    differences: list[Difference]

    @property
    def paragraph(self) -> str:
        return self.differences[0].citations[0].paragraph


def identity(difference: Difference) -> Hashable:
    """What names a change in any edition. A formula's own name depends on those before it."""
    rule = difference.new
    return (rule.sets, rule.says, rule.written) if isinstance(rule, Drafted) else difference.name


def unexercised(
    old: Edition, new: Edition, found: Sequence[Difference], cases: Sequence[Case]
) -> list[Unexercised]:
    """The changes that alter no case, either alone or beside the others."""
    run = cache(lambda number, edition: attempt_mixed(cases[number], edition))

    def alters(one: Edition, other: Edition) -> bool:
        runs = ((run(number, one), run(number, other)) for number in range(len(cases)))
        return any(None in pair or respects(*pair) for pair in runs)

    return [
        Unexercised(change)
        for change in _drafted_changes(old, new, found)
        if not alters(new, undone(new, change)) and not alters(old, applied(old, change))
    ]


def _drafted_changes(
    old: Edition, new: Edition, found: Sequence[Difference]
) -> Iterator[list[Difference]]:
    drafted = {it.name for side in (old, new) for it in differences(published(side), side)}
    borrowed: dict[str, list[Difference]] = {}
    for each in (it for it in found if it.name in drafted):
        if each.subject is EditionPart.PROVISION and not isinstance(each.new or each.old, Drafted):
            borrowed.setdefault(each.citations[0].paragraph, []).append(each)
        else:
            yield [each]
    yield from borrowed.values()
