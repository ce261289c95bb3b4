"""Any one figure of a report, with its reasons and the paragraphs that decide it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.catalogue import Entry, catalogue
from auction_terms.formats.tables import Cell, Column, Table, show
from auction_terms.model.citation import Citation
from auction_terms.model.result import LotResult, Result
from auction_terms.results import explanation_totals as totals
from auction_terms.results import result_tables as tables
from auction_terms.results.depth import step_uses
from auction_terms.results.explanation import Explainer, Link
from auction_terms.results.outcome import headlines

HEADLINES = "The auction as a whole"
_CITED = re.compile(r"(\d+\.\d+[A-Z]?|Annex [A-Z])(\(\w+\))?")
# The topics of a bidder's explanation that bear on a column, by the first word of its heading.
_TOPICS = {
    "Minimum": ("Minimum",),
    "Bid": ("Minimum", "Bid", "Bids"),
    "BP": ("BP",),
    "Tier": ("Bids", "BP", "Tier"),
    "Senior": ("BP", "Tier", "Slice"),
    "Next": ("Minimum", "Won", "Next"),
    "Share": ("Bid", "Won"),
    "Cash": ("Won",),
}


class Reasons(NamedTuple):
    """What bears on a figure, and the payer whose figure it is, if anyone's."""

    links: Iterable[Link]
    payer: str | None = None


class Explained(NamedTuple):
    """`chain` is the whole explanation of the payer whose figure it is."""

    subject: str
    heading: str
    value: str
    reasons: Sequence[Link]
    paragraphs: Sequence[str]
    payer: str | None
    chain: Sequence[Link]


_Explain = Callable[[Sequence[Cell], str], Reasons]  # of a row, and a column's heading


def explain_figure(result: Result, title: str, row: int, heading: str) -> Explained | None:
    """The figure in the table of that title, if there is one. Totals follow the last row."""
    for table, explain in _tables(result):
        rows = [*table.rows, *filter(None, [table.totals])]
        headings = [column.heading for column in table.columns]
        if table.title != title or heading not in headings or not 0 <= row < len(rows):
            continue
        cells, at = rows[row], headings.index(heading)
        # A row of totals is nobody's, even if a member is called Total.
        links, payer = explain(cells if row < len(table.rows) else (), heading)
        reasons, column = list(links), table.columns[at]
        return Explained(
            title if title == HEADLINES else f"{title} · {cells[0]}",
            heading,
            show(cells[at], column.unit),
            reasons,
            list(dict.fromkeys([column.paragraph, *(link.paragraph for link in reasons)])),
            payer,
            Explainer(result).explain(payer, depth=2) if payer else [],
        )
    return None


def cited_entries(edition: Edition, citations: Iterable[str]) -> list[Entry]:
    """The catalogue's entries for citations as reports write them, such as `5.2, 3.3(ii)`."""
    entries = catalogue(edition)
    found = (
        entries.get(Citation(paragraph, limb or None)) or entries.get(Citation(paragraph))
        for paragraph, limb in _CITED.findall(" ".join(citations))
    )
    return list(dict.fromkeys(filter(None, found)))


def _tables(result: Result) -> Iterator[tuple[Table, _Explain]]:
    lots = {lot.id: lot for lot in result.lots}

    def of_lot(reasons: Callable[[Result, LotResult], Iterable[Link]]) -> _Explain:
        return lambda row, _: Reasons(reasons(result, lots[str(row[0])]))

    labels, values, _ = zip(*headlines(result), strict=True)
    for table in (Table(HEADLINES, [*map(Column, labels)], [values]), tables.loss(result)):
        yield table, lambda *_: Reasons(totals.loss_reasons(result))
    yield tables.lots(result), of_lot(totals.sale_reasons)
    yield tables.thresholds(result), of_lot(totals.threshold_reasons)
    yield tables.success_test(result), of_lot(totals.funding_reasons)
    priority = tables.priority(result)
    steps = {tuple(row): use[0] for row, use in zip(priority.rows, step_uses(result), strict=True)}
    yield priority, lambda row, _: Reasons(totals.step_reasons(result, steps[tuple(row)]))
    yield tables.charges(result), partial(_charge, result)
    yield tables.deposits(result), partial(_charge, result)
    for lot in result.lots:
        yield tables.winners(result, lot), partial(_award, result, lot)
        yield tables.bidders(result, lot), partial(_standing, result, lot)
        yield tables.bids(result, lot), partial(_bid, result, lot)


def _charge(result: Result, row: Sequence[Cell], heading: str) -> Reasons:
    step = heading.removeprefix("Step ")
    if not row:
        whole = step == heading
        return Reasons(
            totals.loss_reasons(result) if whole else totals.step_reasons(result, int(step))
        )
    payer = str(row[0])
    links = Explainer(result).explain(payer)
    links = [link for link in links if link.lot is None or link.topic == "Tier"]
    if step != heading:
        links = [link for link in links if link.topic in ("Tier", "Loss", "Draft", heading)]
    return Reasons(links, payer)


def _on_lot(result: Result, lot: LotResult, bidder: str, topics: Sequence[str]) -> list[Link]:
    links = Explainer(result).explain(bidder, depth=2)
    return [link for link in links if link.lot == lot.id and link.topic in (*topics, "Draft")]


def _standing(result: Result, lot: LotResult, row: Sequence[Cell], heading: str) -> Reasons:
    topics = _TOPICS.get(re.split("[ ,]", heading)[0], ("Minimum", "Tier"))
    return Reasons(_on_lot(result, lot, str(row[0]), topics), str(row[0]))


def _award(result: Result, lot: LotResult, row: Sequence[Cell], heading: str) -> Reasons:
    if not row:
        return Reasons(totals.sale_reasons(result, lot))
    award = lot.awards[list(tables.winners(result, lot).rows).index(row)]
    return _standing(result, lot, [award.bidder], heading)


def _bid(result: Result, lot: LotResult, row: Sequence[Cell], _: str) -> Reasons:
    bid, bidder = map(str, row[:2])
    links = _on_lot(result, lot, bidder, ("Bid", "Won"))
    own = [link for link in links if link.topic != "Bid" or link.text.startswith(f"{bid}: ")]
    return Reasons([*own, *totals.sale_reasons(result, lot)], bidder)
