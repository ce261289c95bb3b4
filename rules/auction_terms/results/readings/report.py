"""The register of readings, and what each one costs on a case."""

from collections.abc import Iterator, Sequence
from typing import Any

from attrs import asdict

from auction_terms.editions import register
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.case import FORMAT
from auction_terms.model.exact import money, plain_money
from auction_terms.model.result import Result
from auction_terms.model.words import basis
from auction_terms.results.change_tables import changes_data, changes_tables
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.readings.costs import ReadingCost


def where(entry: register.Entry) -> str:
    """An entry's paragraphs, and its editions if it does not bear on all."""
    places = [f"Initial {entry.initial}" if entry.initial else ""]
    places.append(f"Secondary {entry.secondary}" if entry.secondary else "")
    only = f"; {', '.join(entry.editions)} only" if entry.editions else ""
    return ", ".join(filter(None, places)) + only


def register_data(
    readings: Sequence[register.Reading], errata: Sequence[register.Erratum]
) -> dict[str, Any]:
    """The register as plain lists and objects."""
    return {
        "format": FORMAT,
        "note": register.DISCLAIMER,
        "readings": [
            _entry(each) | {"default": each.default, "switchable": each.switchable}
            for each in readings
        ],
        "errata": [_entry(each) for each in errata],
    }


def _entry(entry: register.Entry) -> dict[str, Any]:
    paragraph = entry.initial or entry.secondary
    return {"name": entry.name, "paragraph": paragraph, "editions": entry.editions} | asdict(entry)


def register_text(readings: Sequence[register.Reading], errata: Sequence[register.Erratum]) -> str:
    """The register, with the readings that can be switched first."""
    return page(
        [
            register.DISCLAIMER,
            "SWITCHABLE READINGS: use --reading NAME=CHOICE, or the case's readings table",
            *(_reading_text(each) for each in readings if each.switchable),
            "FIXED READINGS: only the default is built",
            *(_reading_text(each) for each in readings if not each.switchable),
            "ERRATA",
            *(
                f"{each.name} [{where(each)}]\n{wrap(f'{each.slip} Read as: {each.read_as}', '  ')}"
                for each in errata
            ),
        ]
    )


def _reading_text(reading: register.Reading) -> str:
    choices = [
        wrap(f"{name}{' (default)' * (name == reading.default)}: {text}", "  - ")
        for name, text in reading.choices.items()
    ]
    why = wrap(f"Why ({reading.confidence}): {reading.why}", "  ")
    return "\n".join(
        [f"{reading.name} [{where(reading)}]", wrap(reading.question, "  "), *choices, why]
    )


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
        **files_data(result),
    }


def costs_text(result: Result, costs: Sequence[ReadingCost]) -> str:
    """The readings that matter, ranked, and then who gains and loses by each."""
    heading = f"What each open reading costs: {result.case.name or 'this auction'}"
    heading = "\n".join([heading, wrap(basis(result)), register.DISCLAIMER])
    read = map(table_text, files_tables(result))
    if not costs:
        return page(
            [heading, *read, "No other choice of any switchable reading changes this result."]
        )
    columns = [
        *map(Column, ["Reading", "Paragraph", "Now", "Instead"]),
        Column("Money moved, USD", Unit.MONEY),
    ]
    rows: list[list[Cell]] = [[*cost[:4], cost.changes.money_moved] for cost in costs]
    note = "Each reading is changed alone. No other choice changes this result."
    ranking = table_text(Table("Ranked by money moved", columns, rows, note=note))
    return page([heading, ranking, *(block for cost in costs for block in _detail(cost)), *read])


def _detail(cost: ReadingCost) -> Iterator[str]:
    reading = next(each for each in register.readings() if each.name == cost.name)
    title = (
        f"== {cost.name}={cost.alternative} [{cost.paragraph}]: "
        f"{money(cost.changes.money_moved)} moves"
    )
    now, instead = reading.choices[cost.current], reading.choices[cost.alternative]
    yield "\n".join(
        [title, wrap(reading.question), wrap(now, "Now:     "), wrap(instead, "Instead: ")]
    )
    yield from map(table_text, changes_tables(cost.changes, "Now", "Instead"))
