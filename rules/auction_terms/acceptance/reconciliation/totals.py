"""Check each total in their result against the figures that it sums."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.cells import StatedFigure, amounts_in
from auction_terms.acceptance.reconciliation.differences import CENT
from auction_terms.acceptance.reconciliation.headings import ANSWER, LABEL, step_in
from auction_terms.acceptance.reconciliation.layout import CellsByPosition, PlacedCell, ResultTable
from auction_terms.acceptance.reconciliation.theirs import Theirs, Total
from auction_terms.cases.sheets.headings import folded
from auction_terms.cases.sheets.totals import is_totals_label
from auction_terms.formats.sheets.grid import Grid
from auction_terms.model.exact import Exact, Money, total
from auction_terms.results.figures.figure import Measure, Value
from auction_terms.results.figures.lookup import Figures, Key
from auction_terms.results.figures.register import FIGURES

_LAST_PLACE = Exact(1, 10**12)  # of a percentage with ten decimals
_NOT_SUMMED = ("clearing_price", "price_per_percent", "ap", "bp", "filled", "senior_share")
_NO_SUM = re.compile(r"(?i)av(era)?g|mean|wap|count")


class TotalsRow(NamedTuple):
    """A row that totals others of its table."""

    table: ResultTable
    labels: Sequence[PlacedCell | None]  # for each row of the table, its label if it is a total
    position: int

    def groups(self) -> Iterator[list[CellsByPosition]]:
        """Each set of rows that it may be the total of."""
        rows = {at: row for at, row in enumerate(self.table.rows) if not self.labels[at]}
        start = max((at for at in range(self.position) if self.labels[at]), default=-1)
        above = [row for at, row in rows.items() if at < self.position]
        yield [row for at, row in rows.items() if start < at < self.position]
        yield above or list(rows.values())
        own = self.table.said_in(self.table.rows[self.position])
        label = folded(getattr(self.labels[self.position], "cell", ""))
        for name in ("bidder", "lot", "step"):
            named = ((row, self.table.said_in(row).get(name)) for row in above)
            words = f"{label} {folded(own[name].cell) if name in own else ''}"
            yield [row for row, it in named if it and f" {folded(it.cell)} " in f" {words} "]


def read_totals(
    row: TotalsRow, entries: Sequence[StatedFigure], grid: Grid, theirs: Theirs
) -> Iterator[PlacedCell]:
    """Add each total in a row to `theirs`, and yield the figures that cannot be checked as sums."""
    table, read = row.table, {entry.spot: entry for entry in entries}
    label = str(getattr(row.labels[row.position], "cell", ""))
    members = "|".join({re.escape(entry.key.bidder) for entry in entries} | {"for"})
    is_plain = is_totals_label(re.sub(rf"(?i)\b({members})\b|[-–] ", "", label))
    # Among named figures, Total Guaranty Fund may well be no sum of the rows above.
    is_sum = is_plain or not table.has(LABEL, "step") or "sub" in label.lower()
    for at, spot in table.rows[row.position].items():
        if table.column_at(at) not in (*FIGURES, ANSWER):
            continue
        columns = [[each[at] for each in rows if at in each] for rows in row.groups()]
        columns += [_alike(spots, read) for spots in columns]
        totals = [it for spots in columns if (it := _total(spot, spots, read, grid))]
        nearest = min(totals, key=lambda it: abs(it.stated - it.added), default=None)
        if not nearest:
            yield from [spot] if any(map(str.isdigit, str(spot.cell))) else []
        elif adds_up(nearest) or (
            is_sum and not _NO_SUM.search(label) and nearest.figure not in _NOT_SUMMED
        ):
            is_whole = (
                is_plain and "sub" not in label.lower() and not step_in(table.headings[at].text)
            )
            theirs.totals.append(nearest if is_whole else nearest._replace(of=frozenset()))
        else:
            yield spot


def _alike(
    spots: Sequence[PlacedCell], read: Mapping[PlacedCell, StatedFigure]
) -> list[PlacedCell]:
    """The cells that give the same kind of figure as the last one that was read."""
    figures = {spot: read[spot].key.figure for spot in spots if spot in read}
    last = next(reversed(figures.values()), "")
    return [spot for spot, figure in figures.items() if figure == last]


def _total(
    spot: PlacedCell,
    parts: Sequence[PlacedCell],
    read: Mapping[PlacedCell, StatedFigure],
    grid: Grid,
) -> Total | None:
    """A cell as the total of some others, read or not, if all of them are numbers."""
    entries = [read[each] for each in parts if each in read]
    if not entries or len({each.heading.currency for each in entries}) > 1:
        return None
    last = entries[-1]
    stated, *amounts = amounts_in([last._replace(cell=it.cell) for it in (spot, *parts)])
    if stated is None or None in amounts:
        return None
    keys = frozenset(each.key for each in entries if len(entries) == len(parts))
    added = total(each for each in amounts if each)
    return Total(spot.on(grid), last.key.figure, stated, added, len(parts), keys)


def add_members_totals(theirs: Theirs) -> None:
    """Take a total of all of one member's steps as its total charge, to catch a missing step."""
    for each in (it for it in theirs.totals if it.of and adds_up(it)):
        payer = min(each.of).bidder
        steps = {key for key in theirs.figures if key.figure == "charge" and key.bidder == payer}
        key = Key("total_charge", bidder=payer)
        if each.of == steps and key not in theirs.figures:
            theirs.add(key, each.stated, each.place)


def adds_up(each: Total, tolerance: Money = CENT) -> bool:
    """Whether a total is the sum of its parts, each of which may have been rounded."""
    gap = abs(each.stated - each.added)
    if FIGURES[each.figure].measure is Measure.SHARE:
        return gap <= _LAST_PLACE * each.parts
    return gap <= max(tolerance, CENT * each.parts / 2)


def wrong_totals(ours: Figures, theirs: Theirs, tolerance: Money) -> list[Total]:
    """Each totals row, and each payer's total, that is not the sum of its parts."""
    named = theirs.named_as_in(ours.result)
    totals = [*theirs.totals, *_payers_totals(ours, named.figures, named.places)]
    return [each for each in totals if not adds_up(each, tolerance)]


def _payers_totals(
    ours: Figures, figures: Mapping[Key, Value], places: Mapping[Key, str]
) -> Iterator[Total]:
    """A payer's total has parts only if they give every step at which we charge it."""
    steps = defaultdict(list)
    for key, amount in figures.items():
        if key.figure == "charge" and isinstance(amount, Exact):
            steps[key.bidder].append(amount)
    in_part = {key.bidder for key in ours.keys("charge") if key not in figures}
    for payer, amounts in steps.items():
        key = Key("total_charge", bidder=payer)
        if payer not in in_part and isinstance(stated := figures.get(key), Exact):
            yield Total(places[key], key.figure, stated, total(amounts), len(amounts))
