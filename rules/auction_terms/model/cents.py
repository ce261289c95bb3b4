"""Round exact amounts to cents so that every total and subtotal still adds up.

This is controlled rounding. The amounts and their subtotals are flows in a network, from the grand
total out through the rows and back through the columns. Each starts at its nearest cent. Where a
junction is then out of balance, a cent is moved along the shortest path of flows that can still go
to their other cent, the closest calls first. Such a path always exists.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise

from auction_terms.model.exact import Exact, Money, nearest_whole

Group = tuple[Hashable, ...]  # outermost first, such as (payer, resource)

# Sums of ratios with thousands of digits are slow, so the choice of direction is made on whole
# numbers of these tiny parts of a cent. A flow within `_DUST` of a whole cent stays there.
_CENT = 10**60
_DUST = 10**10


class _Flow:
    def __init__(self, tail: Hashable, head: Hashable) -> None:
        self.tail, self.head = tail, head
        self.exact = self.cents = 0

    @property
    def error(self) -> int:
        return self.cents * _CENT - self.exact

    def can_carry_from(self, junction: Hashable) -> bool:
        return self.error < -_DUST if junction == self.tail else self.error > _DUST

    def other_end(self, junction: Hashable) -> Hashable:
        return self.head if junction == self.tail else self.tail


def in_cents(
    amounts: Sequence[Money], rows: Sequence[Group] = (), columns: Sequence[Group] = ()
) -> list[Money]:
    """Round each amount down or up to a cent, so that they total the nearest cent to their sum.

    `rows` and `columns` put each amount in nested groups, in two independent ways. Every group's
    subtotal also ends within a cent of its exact value, and whole cents never move. With no groups
    this is the method of largest remainders. Ties go by the order given.
    """
    if not any(100 % amount.denominator for amount in amounts):
        return [Exact(amount) for amount in amounts]
    outward, inward = (
        _junctions(side, groups) if groups else [[(side,)]] * len(amounts)
        for side, groups in (("row", rows), ("column", columns))
    )
    whole = _Flow(("column",), ("row",))
    flows: dict[Hashable, _Flow] = {}
    for index, amount in enumerate(amounts):
        path = [*outward[index], *reversed(inward[index])]
        exact = amount.numerator * 100 * _CENT // amount.denominator
        whole.exact += exact
        for place, (tail, head) in enumerate(pairwise(path), start=1):
            key = index if place == len(outward[index]) else (tail, head)
            if key not in flows:
                flows[key] = _Flow(tail, head)
            flows[key].exact += exact

    surplus: Counter[Hashable] = Counter()
    for flow in (whole, *flows.values()):
        flow.cents = nearest_whole(nearest_whole(flow.exact, _DUST), _CENT // _DUST)
        surplus[flow.head] += flow.cents
        surplus[flow.tail] -= flow.cents
    touching = defaultdict(list)
    for flow in sorted(flows.values(), key=lambda flow: -abs(flow.error)):
        touching[flow.tail].append(flow)
        touching[flow.head].append(flow)
    for junction in list(surplus):
        while surplus[junction] > 0:
            _move_a_cent(junction, surplus, touching)
    return [Exact(flows[index].cents, 100) for index in range(len(amounts))]


def _junctions(side: str, groups: Sequence[Group]) -> list[list[Group]]:
    """For each amount: the grand total, then each group that it shares with another amount."""
    nests = [[(side, *group[:depth]) for depth in range(len(group) + 1)] for group in groups]
    members = Counter(junction for nest in nests for junction in nest)
    return [[top, *(each for each in rest if members[each] > 1)] for top, *rest in nests]


def _move_a_cent(
    start: Hashable, surplus: Counter[Hashable], touching: Mapping[Hashable, list[_Flow]]
) -> None:
    reached: dict[Hashable, list[tuple[_Flow, int]]] = {start: []}
    queue = deque([start])
    while True:
        here = queue.popleft()
        for flow in touching[here]:
            there = flow.other_end(here)
            if there in reached or not flow.can_carry_from(here):
                continue
            reached[there] = [*reached[here], (flow, 1 if here == flow.tail else -1)]
            queue.append(there)
            if surplus[there] < 0:
                for each, change in reached[there]:
                    each.cents += change
                surplus[start] -= 1
                surplus[there] += 1
                return
