"""A page of the site for each real amendment, computed from the editions on either side of it."""

import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from typing import Any

from attrs import evolve

from auction_terms.acceptance.running import run_scenarios
from auction_terms.citation import Clause
from auction_terms.clauses import schemes
from auction_terms.clauses.schemes import Change
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.differences import Difference, EditionPart, differences
from auction_terms.formats.files import shipped
from auction_terms.review.basis import parameter_text
from auction_terms.review.matrix_tables import label
from auction_terms.review.rules import describe

_Pair = tuple[Edition, Edition]


def pages() -> dict[str, str]:
    """MyST by filing number. The pages link to the paragraphs' own, in sibling folders."""
    pairs: dict[str, list[_Pair]] = defaultdict(list)
    for edition in EDITIONS.values():
        if edition.filing and edition.predecessor:
            pairs[edition.filing].append((edition.predecessor, edition))
    return {filing: "\n\n".join(_page(filing, each)) + "\n" for filing, each in pairs.items()}


def described() -> dict[str, Any]:
    """Our own account of each filing."""
    return tomllib.loads(files(__package__).joinpath("amendments.toml").read_text("utf-8"))


def changes_of(filing: str) -> list[Change]:
    """What a filing changed: first through its rules, then in words alone."""
    of_rules = [each.change for each in vars(schemes).values() if isinstance(each, schemes.Scheme)]
    of_words = [Change(filing, **each) for each in described().get(filing, {}).get("change", ())]
    return [each for each in of_rules if each and each.filing == filing] + of_words


def _page(filing: str, pairs: Sequence[_Pair]) -> Iterator[str]:
    account = described().get(filing)
    yield f"# {filing}" + (f": {account['title']}" if account else "")
    if account:
        yield account["about"]
    if changes := changes_of(filing):
        yield from _changes(changes)
    yield "## The rules that differ"
    yield "These are found by comparing the editions."
    shown: list[list[str]] = []
    for old, new in pairs:
        yield f"### {label(old)} to {label(new)}"
        found = differences(old, new)
        if (names := sorted(each.name for each in found)) in shown:
            places = dict.fromkeys(_link(new, each.citations[0].paragraph) for each in found)
            yield f"The same rules, here in {', '.join(places)}."
        else:
            yield _table(["Paragraph", "Before", "After"], (_row(each, old, new) for each in found))
        shown.append(names)
        yield f"For the full report, run `auction-terms diff {old.id} {new.id}`."
    yield from _scenarios(filing)


def _changes(changes: Sequence[Change]) -> Iterator[str]:
    yield "## What changed"
    rows = ([each.paragraphs, each.what, each.basis or "**Inferred**"] for each in changes)
    yield _table(["Initial paragraphs", "Change", "Known from"], rows)
    if inferred := [each for each in changes if each.inferred]:
        items = "\n".join(f"- **{each.paragraphs}.** {each.inferred}" for each in inferred)
        yield (
            "```{admonition} Inferred changes\n:class: caution\n"
            f"The SEC's order does not mention these changes.\n\n{items}\n```"
        )


def _link(edition: Edition, paragraph: str) -> str:
    return f"[{paragraph}](../{edition.procedure}/{paragraph}.md)"


def _row(difference: Difference, old: Edition, new: Edition) -> list[str]:
    paragraph, part = difference.citations[0]
    name = difference.name
    if difference.subject is EditionPart.PROVISION:
        sides = [_summary(difference.old), _summary(difference.new)]
    elif difference.subject is EditionPart.PARAMETER:
        sides = [f"`{name}` is {parameter_text(each, name)}." for each in (old, new)]
    else:
        sides = [f"`{name}` is {each.readings.get(name, 'open')}." for each in (old, new)]
    return [f"{_link(new, paragraph)} {part or ''}", *sides]


def _summary(rule: Clause | None) -> str:
    return f"{describe(rule).summary} `{rule.__name__}`" if rule else "No such rule."


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _scenarios(filing: str) -> Iterator[str]:
    path = shipped("features") / "amendments" / f"{filing}.feature"
    if not path.is_file():
        return
    yield "## Scenarios"
    yield (
        "Each was run when this page was built. Unless a table says otherwise, every contribution "
        "and every PRI is USD 10 million."
    )
    for each in run_scenarios([path]):
        yield f"### {each.name}"
        yield f"**{'Passed' if each.passed else 'Failed'}**, from `{each.file}`, line {each.line}."
        yield f"```gherkin\n{evolve(each, steps=each.prevailing_steps).text}```"
