"""The page on which the facts that a draft reads are set for a case."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from attrs import evolve
from starlette.responses import Response

from auction_terms.cases import values
from auction_terms.cases.drafts.changes import as_typed
from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.formula_names import BID, BIDDER, LOT, fact_subjects
from auction_terms.model.problems import BadValue, InputError, Problem
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.amend.open_draft import OpenDraft
from auction_terms.web.workbench.auction.opened import case_content, new_case_name, open_saved
from auction_terms.web.workbench.visit import Visit

_TABLES = {
    "participants": ("Participant", BIDDER),
    "direct_customers": ("Direct customer", BIDDER),
    "lots": ("Lot", LOT),
    "bids": ("Bid", BID),
}
_MOST_BOXES = 200  # in one table; a longer one is better filled in Excel


class FactTable(NamedTuple):
    """One table of the case, with the facts that can be read from its rows."""

    name: str
    noun: str
    facts: Sequence[str]
    rows: Sequence[Any]

    @property
    def is_too_long(self) -> bool:
        return len(self.rows) * len(self.facts) > _MOST_BOXES

    def box(self, row: Any, fact: str) -> str:
        return f"{self.name}/{row.id}/{fact}"


def facts(visit: Visit) -> Response:
    """Show the facts, or save a copy of the case with them and open it."""
    work = OpenDraft(visit)
    edition = work.proposal().side.edition
    case = work.case.load(edition)
    tables = list(_tables(case, edition))
    problems: Sequence[Problem] = ()
    if visit.request.method == "POST":
        try:
            if visit.field("case") != work.case.name:
                advice = "Nothing was changed. Check the facts, and save again."
                raise InputError(Problem("The case", "is no longer the open one", advice))
            name, stated = new_case_name(visit), _with_facts(case, tables, edition, visit.values)
            own_terms = evolve(stated, terms=work.case.load().terms)
            visit.folder.save(name, case_content(own_terms, name), "")
        except InputError as error:
            problems = error.problems
        else:
            open_saved(visit, name, work.case)
            return redirect("/amend/money", **work.names)
    suggested = f"{PurePosixPath(work.case.name).stem.partition(' with facts')[0]} with facts.xlsx"
    return work.page(
        "facts",
        422 if problems else 200,
        tables=tables,
        declared=edition.facts,
        typed=visit.values if problems else {"file": visit.folder.free_name(suggested)},
        problems=problems,
        as_typed=as_typed,
    )


def _tables(case: Case, edition: Edition) -> Iterator[FactTable]:
    for name, (noun, subject) in _TABLES.items():
        read = {
            fact
            for rule in edition.drafted
            for fact, _ in rule.defaults
            if subject in fact_subjects(rule, fact)
        }
        if read and (rows := getattr(case, name)):
            yield FactTable(name, noun, sorted(read), rows)


def _with_facts(
    case: Case, tables: Sequence[FactTable], edition: Edition, typed: Mapping[str, str]
) -> Case:
    problems, changed = [], dict[str, Any]()
    for table in (each for each in tables if not each.is_too_long):
        rows = []
        for row in table.rows:
            stated = {name: it for name, it in row.facts.items() if name not in table.facts}
            for fact in table.facts:
                try:
                    if words := typed.get(table.box(row, fact), "").strip():
                        value = edition.facts[fact].read(words)
                        stated[fact] = value if isinstance(value, bool) else values.fact(words)
                except BadValue as bad:
                    place = f"{table.noun} {row.id}, {fact}"
                    problems.append(Problem(place, bad.cause, bad.suggestion))
            rows.append(evolve(row, facts=stated))
        changed[table.name] = tuple(rows)
    if problems:
        raise InputError(*problems)
    return evolve(case, **changed)
