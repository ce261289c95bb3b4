"""Write a result as Gherkin that runs: the case as Given steps, the figures as Then steps."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from textwrap import indent
from typing import Any

from auction_terms.acceptance.checks import CHARGES, WINNERS, FullList
from auction_terms.acceptance.figures import BID, BIDDER, FIGURES, LOT, ScenarioRun
from auction_terms.acceptance.notation import table_lines, tag_for, written_money
from auction_terms.acceptance.steps import TABLE_STEPS
from auction_terms.acceptance.units import NONE
from auction_terms.cases.facts import fact_heading
from auction_terms.cases.sheets.headings import MONEY
from auction_terms.cases.terms import is_draft
from auction_terms.cases.writing import case_data, list_in_a_cell
from auction_terms.editions import Edition
from auction_terms.formats.files import path_from
from auction_terms.model.case import Case, Kind
from auction_terms.model.exact import Exact
from auction_terms.model.keys import keys_of
from auction_terms.model.result import Citation, Result
from auction_terms.procedure import run_auction
from auction_terms.version import __version__

_Cells = Mapping[str, str]
WrittenStep = tuple[str, Sequence[_Cells]]

_LOT_FIGURES = [
    ["status", "Auction Clearing Price", "fill", "fate of the remainder"],
    ["Lot Guaranty Fund Weighting", "Senior Threshold Price", "Subordinate Threshold Price"],
    ["Lot Resources", "Lot Resource Shortfall", "cover from other Lots", "cover from Failed Lots"],
]
_BIDDER_FIGURES = ["Minimum Bid Requirement", "BP", "tier", "Second Auction minimum"]
_PINNED = (
    f"Pinned by auction-terms {__version__}. The expected figures are those that it computed:\n"
    "they show when a result changes, not that it was right."
)


def feature(title: str, *scenarios: str, comment: str = "") -> str:
    """A feature file that holds the scenarios."""
    head = [
        *(f"# {line}".rstrip() for line in comment.splitlines()),
        f"Feature: {_one_line(title)}\n",
    ]
    return "\n".join([*head, *(indent(each, "  ") for each in scenarios)])


def scenario(name: str, runs: Mapping[str, Result], tags: Iterable[Citation] = ()) -> str:
    """One case, with its result under each of `runs`' keys: an edition's id or a draft's path."""
    lines = [" ".join(map(tag_for, tags)), f"Scenario: {_one_line(name)}"]
    first, *others = runs
    terms = [] if others else [(terms_stated(first), ())]
    lines += step_lines("Given", [*terms, *fact_steps(runs[first].case)])
    for each, result in runs.items():
        if result.reconstructed:
            lines.append(f"  # {_one_line(result.terms)} rests on a reconstructed text.")
        lines.append(
            "  When the auction is run" + (f" under {terms_named(each)}" if others else "")
        )
        lines += step_lines("Then", expectations(result))
    return "\n".join(filter(None, lines)) + "\n"


def pinned(case: Case, edition: Edition, source: str, folder: Path) -> str:
    """A feature, to be kept in `folder`, that expects today's result of the case in `source`."""
    terms = case.terms
    if is_draft(terms):  # a feature looks for its draft from its own folder
        terms = path_from(folder, Path(terms))
    pin = scenario("The result is as pinned", {terms: run_auction(case, edition)})
    return feature(case.name or Path(source).stem, pin, comment=_PINNED)


def _one_line(text: str) -> str:
    return " ".join(text.split())


def terms_stated(terms: str) -> str:
    """The Given step for an edition's id or a draft's path."""
    return f"the {'draft' if is_draft(terms) else 'edition'} {terms_named(terms)}"


def terms_named(terms: str) -> str:
    """An edition's id or a draft's path, as a step has it."""
    return f'"{terms}"' if is_draft(terms) else terms


def step_lines(keyword: str, steps: Iterable[WrittenStep]) -> Iterator[str]:
    """Steps of one kind as Gherkin. One that calls for a table and has no rows is left out."""
    for text, rows in steps:
        if rows or not text.endswith(":"):
            yield f"  {keyword} {text}"
            keyword = "And"
        keys = dict.fromkeys(key for row in rows for key in row)
        columns = [key for key in keys if any(row.get(key) for row in rows)]
        if columns:
            cells = [[row.get(column, "") for column in columns] for row in rows]
            yield from (f"    {line}" for line in table_lines([columns, *cells]))


def fact_steps(case: Case) -> Iterator[WrittenStep]:
    """The Given steps that state a case, all but its edition."""
    for name, choice in case.readings.items():
        yield f"the reading {name} is {choice}", ()
    data = case_data(case)
    foreign = {lot.id for lot in case.lots if lot.currency != "USD"}
    for table, words in TABLE_STEPS.items():
        rows = data.get(table, [])
        rows = [rows] if isinstance(rows, dict) else rows
        yield words, [_fact_cells(table, row, row.get("lot") not in foreign) for row in rows]


def _fact_cells(table: str, row: Mapping[str, Any], dollars: bool) -> _Cells:
    keys = keys_of(table)
    facts = {
        fact_heading(name): _cell(it, None, False) for name, it in row.get("facts", {}).items()
    }
    return {
        key.replace("_", " "): _cell(
            value, None if key in ("fx_rate", "number") else keys[key].kind, dollars
        )
        for key, value in row.items()
        if key != "facts"
    } | facts


def _cell(value: Any, kind: Kind | None, dollars: bool) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, list):
        return list_in_a_cell(value, kind)
    if kind in MONEY and value != "max":
        return written_money(Exact(value), dollars)
    return str(value)


def expectations(result: Result) -> Iterator[WrittenStep]:
    """The Then steps that state each price, allocation, winner, tier and charge."""
    outcome = ScenarioRun(result)

    def figures(names: list[str], subjects: list[dict[str, Any]]) -> WrittenStep:
        return "the results are:", _figure_rows(outcome, names, subjects)

    for names in _LOT_FIGURES:
        yield figures(names, [{LOT: lot} for lot in result.lots])
    yield figures(["validity", "allocation"], [{BID: bid} for bid in result.bids])
    yield "the Winning Bidders are:", _listed(WINNERS, outcome)
    standings = [{BIDDER: each.id, LOT: lot} for lot in result.lots for each in lot.bidders]
    yield figures(_BIDDER_FIGURES, standings)
    yield f"the loss is {written_money(result.loss)}", ()
    yield charges_step(result)
    yield f"the uncovered loss is {written_money(result.uncovered)}", ()
    yield figures(["returned deposit"], [{BIDDER: each} for each in result.deposits_returned])


def charges_step(result: Result) -> WrittenStep:
    """The Then step that states every charge."""
    rows = _listed(CHARGES, ScenarioRun(result))
    return "the charges are:" if rows else "nobody is charged", rows


def _figure_rows(
    outcome: ScenarioRun, names: list[str], subjects: list[dict[str, Any]]
) -> list[_Cells]:
    """A row for each subject, without the figures that none of them has."""
    columns = {}
    for name in names:
        cells = [FIGURES[name].shown(outcome, *each.values()) for each in subjects]
        if set(cells) - {NONE}:
            columns[name] = cells
    return [
        {key: getattr(subject, "id", subject) for key, subject in each.items()}
        | {name: cells[index] for name, cells in columns.items()}
        for index, each in enumerate(subjects if columns else [])
    ]


def _listed(listing: FullList, outcome: ScenarioRun) -> list[_Cells]:
    rows: list[_Cells] = []
    for cells, sums in listing.summed(outcome.result, list(listing.keys)).items():
        label = dict(zip(listing.keys, cells, strict=True))
        amounts = {each: listing.unit(each, outcome, label).show(sums[each]) for each in sums}
        rows.append(label | amounts)
    return rows
