"""The section of a diff on rules: each old beside new, with scenarios and sign-offs."""

import ast
import textwrap
from collections.abc import Iterator
from typing import Any

from auction_terms.amendments.amendment import WATCHED, Amendment, ChangedPlace
from auction_terms.amendments.reports.sides import headings
from auction_terms.amendments.scenario_runs import ScenarioRun
from auction_terms.cases.drafts.parameters import ABOUT, shown
from auction_terms.citation import Clause
from auction_terms.editions import Edition, register
from auction_terms.editions.differences import Difference, EditionPart
from auction_terms.editions.uses import parameters_in
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import (
    Block,
    Facts,
    Heading,
    Listing,
    Note,
    SideBySide,
    Version,
)
from auction_terms.review.rules import describe

_SCENARIOS_SHOWN = 3
_CHANGES_SHOWN = 10


def rules_blocks(amendment: Amendment) -> Iterator[Block]:
    """Each changed place, and then the scenarios that change result."""
    if amendment.priced_nothing:
        yield "No rule has been written for the new words, so the old rules are all that ran."
    elif not amendment.amended:
        yield "No function, parameter or settled reading differs."
    for place in amendment.places:
        yield from _place_blocks(place, amendment)
    if amendment.renumbered:
        pairs = dict.fromkeys(f"{o.paragraph} to {n.paragraph}" for _, o, n in amendment.renumbered)
        yield f"Renumbered, with the same rules: {', '.join(pairs)}."
    if amendment.amended:
        yield Note(
            "A paragraph is downstream if its functions were seen to answer differently when the "
            f"change alone was taken back, on the cases or examples and {WATCHED} made-up auctions."
        )
    if changed := [each for each in amendment.scenarios if each.changed]:
        yield Heading("Scenarios that change result", 3)
        title = f"{len(changed):,} of the {len(amendment.scenarios):,} written for either side:"
        yield Listing(title, [_outcome(each, amendment) for each in changed], _CHANGES_SHOWN)


def sign_off_blocks(amendment: Amendment) -> Iterator[Block]:
    """The sign-offs that go stale, and the objections that stay open."""
    if amendment.stale:
        yield Heading("Sign-offs that go stale", 3)
        stale = [
            (f"{r.paragraph}, {r}", f"Stale for {'; '.join(why)}.") for r, why in amendment.stale
        ]
        yield Listing("Each of these needs a new review:", stale)
    if amendment.objections:
        yield Heading("Open queries and rejections", 3)
        still = [(f"{r.paragraph} of {r.terms}", f"It was {r}.") for r in amendment.objections]
        yield Listing("Each stays open until its author approves:", still)


def _place_blocks(place: ChangedPlace, amendment: Amendment) -> Iterator[Block]:
    """One place: its rules side by side, what lies downstream, and the scenarios that reach it."""
    yield Heading(place.heading, 3)
    if place.differences:
        yield side_by_side(place, amendment)
        yield Facts([("Downstream", _downstream(place) or "None seen")])
    elif place.functions:
        names = joined(describe(rule).name for rule in place.functions)
        yield f"Only the words changed. These functions need review: {names}."
    else:
        yield "Only the words changed, and no function carries them out."
    if place.functions:
        yield _reaching(place)


def side_by_side(place: ChangedPlace, amendment: Amendment) -> SideBySide:
    """Each rule that differs in one place, the old beside the new."""
    old, new = amendment.old, amendment.new
    rows = [
        (_version(each, each.old, old.edition), _version(each, each.new, new.edition))
        for each in place.differences
    ]
    return SideBySide(headings(old, new), rows)


def _downstream(place: ChangedPlace) -> str:
    """Other paragraphs by number, and the place's own by its parts."""
    own = place.citation.paragraph
    parts = [each.part for each in place.downstream if each.paragraph == own and each.part]
    numbers = dict.fromkeys(each.paragraph for each in place.downstream)
    return ", ".join(f"{n} [{', '.join(parts)}]" if n == own and parts else n for n in numbers)


def _version(difference: Difference, value: Any, edition: Edition) -> Version:
    """One side of a rule that differs."""
    name = difference.name
    if difference.subject is EditionPart.PROVISION:
        return _function(value) if value else Version("(none)")
    if difference.subject is EditionPart.READING:
        choices = next(each.choices for each in register.readings() if each.name == name)
        summary = choices[value] if value else "An open reading, which each case may choose."
        return Version(f"{name} = {value}" if value else name, summary)
    if name not in parameters_in(edition):
        return Version("(none)")
    return Version(f"{name} = {shown(name, value)}", f"{ABOUT[name]}: {shown(name, value)}.")


def _function(rule: Clause) -> Version:
    described = describe(rule)
    return Version(described.name, described.summary, _body(described.source))


def _body(source: str) -> str:
    """A function's statements, without the signature and the summary that are shown above them."""
    source = textwrap.dedent(source)
    try:
        [function] = ast.parse(source).body
    except (SyntaxError, ValueError):
        return source
    if not isinstance(function, ast.FunctionDef):
        return source
    summary = function.body[0] if ast.get_docstring(function) else None
    start = summary.end_lineno if summary else function.body[0].lineno - 1
    return textwrap.dedent("\n".join(source.splitlines()[start:])).strip("\n")


def _reaching(place: ChangedPlace) -> Block:
    """List the scenarios that reach a place. Most reach most rules, so those about it are first."""
    if not (reaching := place.scenarios):
        return "No scenario reaches it."
    changed = {each.scenario.id for each in place.changed_scenarios}
    title = f"Reached by {counted(len(reaching), 'scenario')}"
    title += f", and changes the result of {len(changed):,}, listed first:" if changed else ":"

    def distance(reach: ScenarioRun) -> tuple[bool, ...]:
        tags = reach.scenario.tags
        about = place.citation.paragraph in (tag.paragraph for tag in tags)
        return reach.scenario.id not in changed, place.citation not in tags, not about

    items = [_named(each) for each in sorted(reaching, key=distance)]
    return Listing(title, items, _SCENARIOS_SHOWN)


def _named(reach: ScenarioRun) -> tuple[str, str]:
    return reach.scenario.name, f"{reach.scenario.file}:{reach.scenario.line}"


def _outcome(reach: ScenarioRun, amendment: Amendment) -> tuple[str, str]:
    sides = zip((amendment.old, amendment.new), (reach.old_failure, reach.new_failure), strict=True)
    failures = [
        f"Under {side.name}, the scenario fails at {failure.rstrip('.')}."
        for side, failure in sides
        if failure
    ]
    name, place = _named(reach)
    return name, " ".join([*failures, place])
