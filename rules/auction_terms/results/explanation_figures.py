"""Any one figure of a report, with its reasons and the paragraphs that decide it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.catalogue import CatalogueEntry, catalogue
from auction_terms.formats.tables import Column, Table, show
from auction_terms.model.citation import Citation
from auction_terms.model.result import LotResult, Result
from auction_terms.results import explanation_totals as totals
from auction_terms.results import result_tables as tables
from auction_terms.results.explanation import Explainer, Reason, Topic
from auction_terms.results.outcome import headlines

HEADLINES = "The auction as a whole"
_CITED = re.compile(r"(\d+\.\d+[A-Z]?|Annex [A-Z])(\(\w+\))?")
# The topics of a bidder's explanation that bear on a figure.
_TOPICS = {
    "minimum_bid": (Topic.MINIMUM,),
    "offered": (Topic.MINIMUM, Topic.BID, Topic.MISS),
    "bp": (Topic.BP,),
    "tier": (Topic.MISS, Topic.BP, Topic.TIER),
    "senior_share": (Topic.BP, Topic.TIER, Topic.SLICE),
    "second_auction_minimum": (Topic.MINIMUM, Topic.WON, Topic.NEXT),
    "won": (Topic.BID, Topic.WON),
    "cash": (Topic.WON,),
}


class Explained(NamedTuple):
    """`chain` is the whole explanation of the payer whose figure it is."""

    subject: str
    heading: str
    value: str
    reasons: Sequence[Reason]
    paragraphs: Sequence[str]
    payer: str | None
    chain: Sequence[Reason]


_Subject = Mapping[str, Any]  # of a row; empty for a row of totals
_Explain = Callable[[_Subject, Column], Iterable[Reason]]


def explain_figure(result: Result, title: str, row: int, heading: str) -> Explained | None:
    """The figure at this place in the report, if there is one. Totals follow the last row."""
    for table, explain in _tables(result):
        rows = [*table.rows, *filter(None, [table.totals])]
        headings = [column.heading for column in table.columns]
        if table.title != title or heading not in headings or not 0 <= row < len(rows):
            continue
        cells, at = rows[row], headings.index(heading)
        subject: _Subject = table.subjects[row] if row < len(table.subjects) else {}
        column, payer = table.columns[at], subject.get("bidder")
        reasons = list(explain(subject, column))
        return Explained(
            title if title == HEADLINES else f"{title} · {cells[0]}",
            heading,
            show(cells[at], column.unit),
            reasons,
            list(dict.fromkeys([column.paragraph, *(reason.paragraph for reason in reasons)])),
            payer,
            Explainer(result).explain(payer, depth=2) if payer else [],
        )
    return None


def cited_entries(edition: Edition, citations: Iterable[str]) -> list[CatalogueEntry]:
    """The catalogue's entries for citations as reports write them, such as `5.2, 3.3(ii)`."""
    entries = catalogue(edition)
    found = (
        entries.get(Citation(paragraph, limb or None)) or entries.get(Citation(paragraph))
        for paragraph, limb in _CITED.findall(" ".join(citations))
    )
    return list(dict.fromkeys(filter(None, found)))


def _tables(result: Result) -> Iterator[tuple[Table, _Explain]]:
    lots = {lot.id: lot for lot in result.lots}

    def of_lot(reasons: Callable[[Result, LotResult], Iterable[Reason]]) -> _Explain:
        return lambda subject, _: reasons(result, lots[subject["lot"]])

    chief = headlines(result)
    on_top = Table(HEADLINES, [Column(it.label) for it in chief], [[it.shown for it in chief]])
    for table in (on_top, tables.loss(result)):
        yield table, lambda *_: totals.loss_reasons(result)
    yield tables.lots(result), of_lot(totals.sale_reasons)
    yield tables.thresholds(result), of_lot(totals.threshold_reasons)
    yield tables.success_test(result), of_lot(totals.funding_reasons)
    yield tables.priority(result), lambda subject, _: totals.step_reasons(result, subject["step"])
    yield tables.charges(result), partial(_charge, result)
    yield tables.deposits(result), partial(_charge, result)
    for lot in result.lots:
        yield tables.winners(result, lot), partial(_standing, result, lot)
        yield tables.bidders(result, lot), partial(_standing, result, lot)
        yield tables.bids(result, lot), partial(_bid, result, lot)


def _charge(result: Result, subject: _Subject, column: Column) -> Iterable[Reason]:
    step = column.step
    if not subject:
        return totals.step_reasons(result, step) if step else totals.loss_reasons(result)
    reasons = Explainer(result).explain(subject["bidder"])
    reasons = [it for it in reasons if it.lot is None or it.topic is Topic.TIER]
    topics = (Topic.TIER, Topic.LOSS, Topic.DRAFT)
    return [it for it in reasons if not step or it.topic in topics or it.step == step]


def _on_lot(result: Result, lot: LotResult, bidder: str, topics: Sequence[Topic]) -> list[Reason]:
    reasons = Explainer(result).explain(bidder, depth=2)
    return [it for it in reasons if it.lot == lot.id and it.topic in (*topics, Topic.DRAFT)]


def _standing(
    result: Result, lot: LotResult, subject: _Subject, column: Column
) -> Iterable[Reason]:
    if not subject:
        return totals.sale_reasons(result, lot)
    return _on_lot(result, lot, subject["bidder"], _TOPICS.get(column.figure, tuple(Topic)))


def _bid(result: Result, lot: LotResult, subject: _Subject, _: Column) -> Iterable[Reason]:
    reasons = _on_lot(result, lot, subject["bidder"], (Topic.BID, Topic.WON))
    own = [each for each in reasons if each.bid in ("", subject["bid"])]
    return [*own, *totals.sale_reasons(result, lot)]
