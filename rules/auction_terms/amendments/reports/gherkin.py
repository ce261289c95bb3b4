"""Write an example as a scenario that runs, and that states only the figures that differ."""

from collections.abc import Iterator

from auction_terms.acceptance.figures import FIGURES, ScenarioRun
from auction_terms.acceptance.notation import tag_for
from auction_terms.acceptance.writing import (
    WrittenStep,
    charges_step,
    fact_steps,
    step_lines,
    terms_named,
    terms_stated,
)
from auction_terms.amendments.search import Example
from auction_terms.amendments.sides import Side
from auction_terms.model.problems import InputError
from auction_terms.model.result import Concern, Result
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import unsold_lots
from auction_terms.results.figures import register
from auction_terms.results.figures.comparison import changed_values
from auction_terms.results.figures.figure import InJson
from auction_terms.results.figures.lookup import Figures

# The name in a step of each figure that can differ. Charges have a table of their own.
_TERMS = {
    name: figure.term
    for name, figure in register.FIGURES.items()
    if (figure.respect or figure.in_json is not InJson.NEVER) and name != "total_charge"
} | {"quoted_per": "quoted price", "void_under": "validity"}


def example_scenario(example: Example, old: Side, new: Side) -> str:
    """The scenario. If a side has no name in Gherkin, the old figures are only comments."""
    case, before, after, *_ = example.trial
    first, *others = example.shows
    places = dict.fromkeys(place for each in example.shows for place in each.citations)
    named = old.reference is not None and new.reference is not None
    under_old = list(_under(old, named, before, after))
    lines = [
        " ".join(map(tag_for, places)),
        f"Scenario: {first.name} ({first.citations[0]}) changes {example.respect}",
        *(f"  # So does {each.name} ({each.citations[0]})." for each in others),
        *step_lines("Given", fact_steps(case)),
        *(under_old if named else [f"  # {old.name}:{line}" for line in under_old]),
        *_under(new, named, after, before),
    ]
    return "\n".join(lines) + "\n"


def _under(
    side: Side, named: bool, own: Result | InputError, other: Result | InputError
) -> Iterator[str]:
    terms = side.reference or ""
    if isinstance(own, InputError):
        if named:
            yield f"  Given {terms_stated(terms)}"
        yield f'  Then the facts are refused, saying "{own.problems[0].cause}"'
        return
    yield "  When the auction is run" + (f" under {terms_named(terms)}" if named else "")
    steps = list(_differing(own, other)) if isinstance(other, Result) else []
    yield from step_lines("Then", steps or [charges_step(own)])


def _differing(own: Result, other: Result) -> Iterator[WrittenStep]:
    yield from ((words, []) for words in dict.fromkeys(_figures(own, other)))
    if own.charges_by_step() != other.charges_by_step():
        yield charges_step(own)
    yield from _breaches(own, other)
    yield from _sequels(own, other)


def _figures(own: Result, other: Result) -> Iterator[str]:
    """The words of a step for each figure that differs."""
    outcome, theirs = ScenarioRun(own), Figures(other)
    for name, term in _TERMS.items():
        for key, _ in changed_values(name, outcome.figures, theirs) if term else ():
            figure, owner = FIGURES[term], key.bidder or (key.bid and f"bid {key.bid}")
            whose = f" of {owner}" if owner else ""
            if key.lot and own.lots[1:]:
                whose += f" {'on' if owner else 'of'} Lot {key.lot}"
            stated = key._replace(figure=figure.figure)
            value = figure.unit(outcome, stated).show(figure.read(outcome, stated))
            yield f"the {term}{whose} is {value}"


def _sequels(own: Result, other: Result) -> Iterator[WrittenStep]:
    """Each kind of auction that can follow on one side only."""
    for kind in sorted(own.may_follow ^ other.may_follow):
        words = f"{kind if kind is Next.NEW else kind.title()} Auction"
        try:
            lots = [{"id": lot.id} for lot in unsold_lots(own, kind)]
        except InputError as refusal:
            yield f'no {words} can follow, saying "{refusal.problems[0].cause}"', []
        else:
            yield f"a {words} would start from the Lots:", lots


def _breaches(own: Result, other: Result) -> Iterator[WrittenStep]:
    """A breach that only one side finds, where the other reports nothing under its paragraph."""
    for one, opposite, article in ((own, other, "a"), (other, own, "no")):
        breached = {each.paragraph for each in one.findings if each.concern is Concern.BREACH}
        silent = {each.paragraph for each in opposite.citations.values()}
        silent -= {each.paragraph for each in opposite.findings}
        for paragraph in sorted(breached & silent):
            yield f"there is {article} finding under {paragraph}", []
