"""Apply a draft's `[[adopt]]` tables, which take rules from another edition."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from attrs import evolve

from auction_terms.cases import values
from auction_terms.editions import Edition
from auction_terms.editions.differences import Difference, applied, differences
from auction_terms.editions.gaps import Gap, gaps
from auction_terms.model.drafted import STEP, Drafted
from auction_terms.model.problems import Problem, nearest

_KEYS = ("from", "paragraphs", "provisions")
Finder = Callable[[str, object], Edition | None]  # from a place and a value of TERMS


def with_adoptions(
    place: str, tables: object, base: Edition | None, find: Finder, problems: list[Problem]
) -> Edition | None:
    """The base edition with the adopted rules, or None if the tables have a problem."""
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        problems.append(Problem(place, "is not a list of tables", "Begin each with [[adopt]]."))
        return None
    before = len(problems)
    taken: list[Difference] = []
    for number, table in enumerate(tables, start=1):
        where = f"{place} {number}"
        problems += _key_problems(where, table)
        source = find(f"{where}, from", table.get("from"))
        if base and source:
            taken += _chosen(where, table, base, source, problems)
    problems += _clashes(place, taken)
    if base is None or len(problems) > before:
        return None
    edition = _with_its_steps(applied(base, taken), base)
    problems += (_gap_problem(place, gap) for gap in gaps(edition))
    return edition


def _key_problems(place: str, table: Mapping[str, Any]) -> Iterator[Problem]:
    for key in table:
        if key not in _KEYS:
            yield Problem(f"{place}, {key:.60}", "is not a key of [[adopt]]", nearest(key, _KEYS))
    if not table.get("paragraphs") and not table.get("provisions"):
        yield Problem(
            place, "names nothing to adopt", 'Add a list such as paragraphs = ["2.4(c)"].'
        )


def _chosen(
    place: str, table: Mapping[str, Any], base: Edition, source: Edition, problems: list[Problem]
) -> Iterator[Difference]:
    offered = differences(base, source)
    for key, what, names_of in (
        ("paragraphs", "a paragraph with a rule", _paragraph_names),
        ("provisions", "a provision", _provision_names),
    ):
        known = names_of(base, source)
        spellings = {_squeezed(name): name for name in known}
        entries = table.get(key, [])
        for entry in entries if isinstance(entries, list) else [entries]:
            quoted = values.shown(entry)
            # A bare 2.10 is read as a decimal, which keeps its last zero.
            text = str(entry) if isinstance(entry, str | Decimal) else quoted
            if (name := spellings.get(_squeezed(text))) is None:
                cause = f"{quoted} is not {what} in {source.id} or {base.id}"
                problems.append(Problem(f"{place}, {key}", cause, nearest(text, known)))
            elif found := [each for each in offered if known[name] & set(each.provisions)]:
                yield from found
            else:
                cause = f"{quoted} has the same rules in {source.id} as in {base.id}"
                problems.append(Problem(f"{place}, {key}", cause, "Remove it, or check `from`."))


def _squeezed(name: str) -> str:
    return "".join(name.casefold().split())


def _paragraph_names(base: Edition, source: Edition) -> dict[str, set[str]]:
    """The provisions under each number and each part. One that the source lacks is repealed."""
    names: dict[str, set[str]] = {}
    for provision in source.provisions:
        for place in (source.citations(provision) or base.citations(provision))[:1]:
            for name in (place.paragraph, str(place)):
                names.setdefault(name, set()).add(provision)
    return names


def _provision_names(base: Edition, source: Edition) -> dict[str, set[str]]:
    return {name: {name} for name in {**base.clauses, **source.clauses}}


def _clashes(place: str, taken: Sequence[Difference]) -> Iterator[Problem]:
    first: dict[str, Difference] = {}
    for each in taken:
        if isinstance(each.old, Drafted) and each.old.sets == STEP and each.new:
            cause = f"takes a step {each.old.number}, but the Terms that it amends have another"
            yield Problem(place, cause, "Copy the step into this draft's [[steps]].")
        if first.setdefault(each.name, each).new != each.new:
            cause = f"takes {each.name} ({each.citations[0]}) from two editions that differ on it"
            yield Problem(place, cause, "Keep one of them.")


def _with_its_steps(edition: Edition, base: Edition) -> Edition:
    """An eighth step that is adopted comes last, and one that is repealed leaves the order."""
    adopted = (step for step in edition.own_steps if step not in base.own_steps)
    order = dict.fromkeys([*edition.parameters.priority_order, *adopted])
    kept = tuple(step for step in order if step in edition.own_steps)
    return evolve(edition, parameters=evolve(edition.parameters, priority_order=kept))


def _gap_problem(place: str, gap: Gap) -> Problem:
    home = gap.home

    def cited(provisions: Sequence[str]) -> str:
        return ", ".join(f"{name} [{home.citations(name)[0]}]" for name in provisions)

    cause = (
        f"leaves {gap.scheme.name} incomplete: {cited(gap.present)} without {cited(gap.missing)}"
    )
    advice = (
        f"Have all of these as {home.id} has them, or none of the first. To adopt less than a "
        'paragraph, name a part of it, such as "2.6 juniorization".'
    )
    return Problem(place, cause, advice)
