"""The section of a diff on rules: each changed rule, with scenarios and sign-offs."""

from collections.abc import Iterator

from auction_terms.amendments.amendment import WATCHED, Amendment, ChangedPlace
from auction_terms.amendments.reports.read_backs import ABOUT_READ_BACKS, changed_rule_blocks
from auction_terms.amendments.scenario_runs import ScenarioRun
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import (
    Block,
    Facts,
    Heading,
    Listing,
    Note,
)
from auction_terms.formats.report.redlining import text_redline
from auction_terms.review.reviews import Standing
from auction_terms.review.rules import describe

_SCENARIOS_SHOWN = 3
_CHANGES_SHOWN = 10


def rules_blocks(amendment: Amendment) -> Iterator[Block]:
    """Each changed place, and then the scenarios that change result."""
    if amendment.priced_nothing:
        yield "No rule has been written for the new words, so the old rules are all that ran."
    elif not amendment.amended:
        yield "No function, parameter or settled reading differs."
    else:
        yield Note(ABOUT_READ_BACKS)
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
        yield Listing("Each of these needs a new review:", [*map(_stale, amendment.stale)])
        changes = dict.fromkeys(it for each in amendment.stale for it in each.read_backs)
        if changes:
            yield "How the rules that were signed would read, with the changes marked:"
        yield from (text_redline(each.before, each.after) for each in changes)
    if amendment.objections:
        yield Heading("Open queries and rejections", 3)
        still = [(f"{r.key} of {r.terms}", f"It was {r}.") for r in amendment.objections]
        yield Listing("Each stays open until its author approves:", still)


def _stale(standing: Standing) -> tuple[str, str]:
    review, why = standing.review, " ".join(f"{each}." for each in standing.plain_reasons)
    where = f" That touches {joined(standing.changed)}." if standing.changed else ""
    return f"{review.key}, {review}", why + where


def _place_blocks(place: ChangedPlace, amendment: Amendment) -> Iterator[Block]:
    """One place: its changed rules, what lies downstream, and the scenarios that reach it."""
    yield Heading(place.heading, 3)
    if place.differences:
        yield from changed_rule_blocks(place, amendment)
        yield Facts([("Downstream", _downstream(place) or "None seen")])
    elif place.functions:
        names = joined(describe(rule).name for rule in place.functions)
        yield f"Only the words changed. These functions need review: {names}."
    else:
        yield "Only the words changed, and no function carries them out."
    if place.functions:
        yield _reaching(place)


def _downstream(place: ChangedPlace) -> str:
    """Other paragraphs by number, and the place's own by its parts."""
    own = place.citation.paragraph
    parts = [each.part for each in place.downstream if each.paragraph == own and each.part]
    numbers = dict.fromkeys(each.paragraph for each in place.downstream)
    return ", ".join(f"{n} [{', '.join(parts)}]" if n == own and parts else n for n in numbers)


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
