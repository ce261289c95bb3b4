"""Two reports, each with its JSON: the register of readings, and what they cost on a case."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from attrs import asdict

from auction_terms.editions import Edition, register
from auction_terms.formats.report.blocks import (
    Block,
    Facts,
    Heading,
    Headline,
    Headlines,
    Hint,
    Report,
)
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.case import FORMAT
from auction_terms.model.exact import plain_money
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.result import Result
from auction_terms.model.words import SEALED, terms_label
from auction_terms.results.basis import basis_blocks, terms_lead
from auction_terms.results.change_tables import changes_data, changes_tables
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.provenance import Provenance
from auction_terms.results.readings.costs import ReadingCost
from auction_terms.results.readings.reliance import relied_on

_NAMES = "Names to use in a case"


def _paragraphs(entry: register.RegisterEntry) -> str:
    """An entry's paragraphs, and its editions if it does not bear on all."""
    places = [f"Initial {entry.initial}" if entry.initial else ""]
    places.append(f"Secondary {entry.secondary}" if entry.secondary else "")
    only = f"; {', '.join(entry.editions)} only" if entry.editions else ""
    return ", ".join(filter(None, places)) + only


def _in_edition(edition: Edition | None) -> tuple[list[register.Reading], list[register.Erratum]]:
    """The readings and errata that arise in an edition, or all of them."""
    return (
        [each for each in register.readings() if not edition or each.paragraph_in(edition)],
        [each for each in register.errata() if not edition or each.paragraph_in(edition)],
    )


def register_data(edition: Edition | None = None) -> dict[str, Any]:
    """The register for JSON: all of it, or what arises in one edition."""
    readings, errata = _in_edition(edition)
    return {
        "format": FORMAT,
        "note": register.DISCLAIMER,
        "readings": [
            _entry(each) | {"default": each.default, "switchable": each.switchable}
            for each in readings
        ],
        "errata": [_entry(each) for each in errata],
    }


def _entry(entry: register.RegisterEntry) -> dict[str, Any]:
    paragraph = entry.initial or entry.secondary
    return {"name": entry.name, "paragraph": paragraph, "editions": entry.editions} | asdict(entry)


def register_report(edition: Edition | None = None) -> Report:
    """The register, switchable readings first: all of it, or what arises in one edition."""
    readings, errata = _in_edition(edition)
    blocks: list[Block] = [
        Heading("Switchable readings"),
        "A case may take any of these another way.",
        *(block for each in readings if each.switchable for block in _reading(each)),
        Heading("Fixed readings"),
        "Only the default is built.",
        *(block for each in readings if not each.switchable for block in _reading(each)),
        Heading("Errata"),
    ]
    for each in errata:
        facts = [("Slip", each.slip), ("Read as", each.read_as), ("Name", each.name)]
        blocks += [Heading(_paragraphs(each), 3), Facts(facts)]
    blocks.append(Hint("To switch one, give --reading NAME=CHOICE, or use the case's readings."))
    title = terms_label(edition.id, edition.reconstructed) if edition else "All the Terms"
    return Report("Readings and errata", title, blocks, [register.DISCLAIMER])


def _reading(reading: register.Reading) -> list[Block]:
    default, *others = reading.choices.values()
    facts = [
        ("Question", reading.question),
        ("Default", default),
        *(("Or", text) for text in others),
        ("Why", reading.why),
        ("Confidence", reading.confidence),
        ("Name", f"{reading.name} (choices, in that order: {', '.join(reading.choices)})"),
    ]
    return [Heading(_paragraphs(reading), 3), Facts(facts)]


def costs_data(result: Result, costs: Sequence[ReadingCost]) -> dict[str, Any]:
    """What each reading costs, as plain lists and objects."""
    return {
        "format": FORMAT,
        "terms": result.terms,
        "reconstructed": bool(result.reconstructed),
        "note": register.DISCLAIMER,
        "readings": [
            {
                "name": cost.name,
                "paragraph": cost.paragraph,
                "current": cost.current,
                "choice": cost.alternative,
                "money_moved": plain_money(cost.changes.money_moved),
                **changes_data(cost.changes),
            }
            for cost in costs
        ],
        "not_priced": [
            {"name": each.name, "paragraph": paragraph, "current": each.default}
            for each, paragraph in _not_priced(result)
        ],
        **files_data(result),
    }


def costs_report(
    result: Result, costs: Sequence[ReadingCost], source: Callable[[], Provenance] | None = None
) -> Report:
    """The alternatives that change the result, ranked, and then who gains and loses by each."""
    blocks: list[Block] = ["No other choice of any switchable reading changes this result."]
    if costs:
        details = (block for rank, cost in enumerate(costs, 1) for block in _detail(rank, cost))
        blocks = [_ranking(costs), *details, Heading(_NAMES), _names(costs)]
        blocks.append(Hint("To take a reading another way, give --reading NAME=CHOICE."))
    if relied := _not_priced(result):
        blocks.append(_not_priced_table(relied))
    blocks += [*files_tables(result), *basis_blocks(result, source)]
    title, lead = result.case.name or "Default auction", [*terms_lead(result), register.DISCLAIMER]
    return Report("What each open reading costs", title, blocks, lead, warning=SEALED)


def _not_priced(result: Result) -> list[tuple[register.Reading, str]]:
    """The readings with no switch that the result relies on, each with its paragraph."""
    names, secondary = relied_on(result), "successful" in result.citations
    return [
        (each, (each.secondary if secondary else each.initial) or "")
        for each in register.readings()
        if each.name in names
    ]


def _not_priced_table(relied: Sequence[tuple[register.Reading, str]]) -> Table:
    columns = [Column("Paragraph", cites=True), *map(Column, ["Taking it that", "Question"])]
    rows: list[list[Cell]] = [
        [paragraph, each.taken, f"{each.question} {each.to_try}".strip()]
        for each, paragraph in relied
    ]
    note = "Only the default is built for these, and another choice could change the result."
    return Table("Also relied on, and not priced", columns, rows, note=note)


def _ranking(costs: Sequence[ReadingCost]) -> Table:
    columns = [
        Column("Alternative"),
        Column("Paragraph", cites=True),
        Column("If instead"),
        Column("Money moved, USD", Unit.MONEY),
    ]
    rows: list[list[Cell]] = [
        [rank, cost.paragraph, STATEMENTS[cost.name][cost.alternative], cost.changes.money_moved]
        for rank, cost in enumerate(costs, 1)
    ]
    note = "Each reading is changed alone. No other choice of a switchable one changes this result."
    return Table("Ranked by money moved", columns, rows, note=note)


def _detail(rank: int, cost: ReadingCost) -> Iterator[Block]:
    reading = next(each for each in register.readings() if each.name == cost.name)
    yield Heading(f"Alternative {rank}")
    yield Facts(
        [
            ("Question", f"{reading.question} ({cost.paragraph})"),
            ("Now", reading.choices[cost.current]),
            ("Instead", reading.choices[cost.alternative]),
        ]
    )
    moved = cost.changes.money_moved
    yield Headlines([Headline(f"Money moved by alternative {rank}", moved, "USD", Unit.MONEY)])
    yield from changes_tables(cost.changes, "Now", "Instead")


def _names(costs: Sequence[ReadingCost]) -> Table:
    rows: list[list[Cell]] = [
        [rank, cost.name, cost.current, cost.alternative] for rank, cost in enumerate(costs, 1)
    ]
    return Table(_NAMES, [*map(Column, ["Alternative", "Reading", "Now", "Instead"])], rows)
