"""The report of a search for a disagreement, and the scenario that shows the one that it found."""

from collections import Counter
from collections.abc import Iterator, Sequence

from auction_terms.acceptance.checks import whose_figure
from auction_terms.acceptance.differential.judging import AuctionVerdict, JudgedAuction
from auction_terms.acceptance.differential.search import Search
from auction_terms.acceptance.figures import FIGURES as STEP_FIGURES
from auction_terms.acceptance.figures import ScenarioRun
from auction_terms.acceptance.notation import tag_for
from auction_terms.acceptance.reconciliation.reconciling import WHOLE_RESULT
from auction_terms.acceptance.writing import (
    WrittenStep,
    charges_step,
    fact_steps,
    feature,
    step_lines,
    terms_stated,
)
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.as_text import as_text
from auction_terms.formats.report.blocks import Block, Report, bullets
from auction_terms.model.result import Citation, Result
from auction_terms.results.figures.lookup import Key
from auction_terms.results.figures.register import FIGURES

_REASONS = 5
_COUNTS = {
    AuctionVerdict.AGREES: "Agreed on every figure given",
    AuctionVerdict.OTHER_READING: "Differed only where an open reading could, which is no fault",
    AuctionVerdict.UNSUPPORTED: "Not supported, so not compared",
    AuctionVerdict.NO_FIGURES: "Answered with no figure, so not compared",
    AuctionVerdict.DIFFERS: "Disagreed",
    AuctionVerdict.BREAKS: "Got no usable answer",
}
# The name by which a Then step states a figure, for each figure that has one.
_TERMS = {each.figure: name for name, each in STEP_FIGURES.items() if not each.step}
_TERMS["void_under"] = _TERMS["valid"]


def compared_any(search: Search) -> bool:
    """Whether any figure of theirs was set beside ours."""
    return any(each.compared for each in search.tried)


def search_report(search: Search) -> Report:
    """What was tried, how the system fared, and what the first fault shows."""
    if search.found and not search.found.differences:
        title = "The system gave no usable answer to an auction."
    elif search.found:
        title = "The system disagrees with the specification."
    elif compared_any(search):
        title = "No disagreement was found in what was compared. That does not prove there is none."
    else:
        title = "Nothing was compared, so this says nothing about the system."
    auctions = counted(len(search.tried), "made-up auction")
    lead = [f"Tried {auctions} under {search.edition.id}, from seed {search.seed}."]
    finding = _finding(search, search.found) if search.found else ()
    return Report("", title, [*_counts(search.tried), *finding], lead)


def search_text(search: Search) -> str:
    """The report as plain text or, if a fault was found, as the comment on its scenario."""
    text = as_text(search_report(search))
    if not search.found:
        return text
    return feature("Where the system disagrees", _scenario(search.found), comment=text)


def _counts(tried: Sequence[JudgedAuction]) -> Iterator[Block]:
    for verdict, words in _COUNTS.items():
        if alike := [each for each in tried if each.verdict is verdict]:
            yield bullets(_reasons(alike), f"{words}: {len(alike):,}")
    given = {figure for each in tried for figure in each.compared}
    absent = [FIGURES[figure].label for figure in WHOLE_RESULT if figure not in given]
    if given and absent:
        yield f"Never given, so not checked: {joined(absent)}."


def _reasons(alike: list[JudgedAuction]) -> Iterator[str]:
    reasons = Counter(map(_reason, alike))
    del reasons[""]
    yield from (f"{count:,}: {reason}" for reason, count in reasons.most_common(_REASONS))
    if rest := sum(count for _, count in reasons.most_common()[_REASONS:]):
        yield f"{rest:,}: other reasons"


def _reason(judged: JudgedAuction) -> str:
    if judged.cause:
        return judged.cause
    if judged.choices:
        return f"it may not share our choice that {'; or that '.join(judged.choices)}"
    return " or ".join(f"{each.words} ({each.name})" for each in judged.explained.readings)


def _finding(search: Search, found: JudgedAuction) -> Iterator[Block]:
    how_far = " as far as time allowed" if search.cut_short else ""
    yield f"The scenario is that auction, cut down{how_far}."
    if not found.differences:
        yield found.cause
        return
    first, *later = found.differences
    yield bullets(
        (f"Also under {each.paragraph}, {each}." for each in later),
        f"The earliest difference is under {first.paragraph}, in {first}.",
    )
    for each in found.explained.found:
        name = ", ".join(filter(None, [each.name, each.paragraph]))
        yield f"We get their figures if {each.words} ({name})."
    if not found.explained.found:
        yield "No other reading, edition or known slip that was tried gives their figures."


def _scenario(found: JudgedAuction) -> str:
    result, differences = found.result, found.differences
    steps = [step for each in differences if (step := _step(result, each.key))]
    steps = list({words: (words, rows) for words, rows in steps}.values())
    if differences:
        first = differences[0]
        lines = [_tag(first.paragraph), f"Scenario: The system differs on {first.key}"]
    else:
        lines = ["Scenario: The system gives an answer"]
    lines += step_lines("Given", [(terms_stated(result.case.terms), ()), *fact_steps(result.case)])
    lines.append("  When the auction is run")
    if differences and not steps:
        lines.append("  # No step can state the figure that differs, so this may pass on both.")
    lines += step_lines("Then", steps or [charges_step(result)])
    return "\n".join(lines) + "\n"


def _tag(paragraph: str) -> str:
    number, bracket, limb = paragraph.partition("(")
    return tag_for(Citation(number, bracket + limb or None))


def _step(result: Result, key: Key) -> WrittenStep | None:
    """The Then step that states our value of a figure, if there is one."""
    if key.figure == "charge":
        return charges_step(result)
    if not (name := _TERMS.get(key.figure)):
        return None
    owners = filter(None, [key.bidder, key.lot, key.bid])
    value = STEP_FIGURES[name].shown(ScenarioRun(result), *owners)
    return f"the {name}{whose_figure(key)} is {value}", ()
