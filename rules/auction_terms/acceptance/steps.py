"""Every step that a scenario can use. Each docstring is the step's entry in the manual."""

import re
from collections.abc import Iterator, Mapping
from functools import partial

from auction_terms.acceptance import checks, facts, next_auction
from auction_terms.acceptance.checks import FailedCheck
from auction_terms.acceptance.figures import (
    BID,
    BIDDER,
    FIGURES,
    FINDING,
    LOT,
    WORDING,
    Expectation,
    ScenarioRun,
)
from auction_terms.acceptance.grammar import Grammar, normalised
from auction_terms.acceptance.notation import unquoted
from auction_terms.acceptance.step import Step
from auction_terms.acceptance.tables import StepRow, StepTable, read_table
from auction_terms.acceptance.trial import Trial
from auction_terms.cases.facts import TABLES_WITH_FACTS
from auction_terms.cases.values import BadValue
from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS
from auction_terms.model.problems import InputError, nearest
from auction_terms.model.readings import reading_problems
from auction_terms.model.result import Concern
from auction_terms.results.figures.lookup import Key

GRAMMAR = Grammar()
given, when, then = (partial(GRAMMAR.step, kind) for kind in ("given", "when", "then"))

TABLE_STEPS = {
    "auction": "the auction:",
    "participants": "the Participants:",
    "direct_customers": "the Direct Participating Customers:",
    "lots": "the Lots:",
    "excusals": "the excusals:",
    "minimum_bids": "the notified minimum bids:",
    "specifications": "the Auction Specifications:",
    "bids": "the bids:",
}
RESULT_HEADINGS = {
    **{name: name for name in (LOT, BIDDER, BID, *FIGURES)},
    **dict.fromkeys(facts.BIDDER_WORDS, BIDDER),
}
_CARRIED = [words for name, words in TABLE_STEPS.items() if name != "bids"]
_FIGURES = {name.casefold(): name for name in FIGURES}


@given("the edition <terms>", "the draft <terms>", "version <terms>")
def one_edition(trial: Trial, step: Step, terms: str) -> None:
    """Names the Terms: an edition's id or number, a procedure and date such as
    `initial@2020-03-02`, or a draft's file, looked for beside the feature file. A later step
    replaces an earlier one.
    """
    trial.named = [trial.find(step.place, terms)]


@given("the editions <terms>")
def several_editions(trial: Trial, step: Step, terms: str) -> None:
    """Names several, with commas or "and" between them. The scenario must hold under each."""
    names = re.split(r",? and |, ?", terms)
    trial.named = [trial.find(step.place, unquoted(name)) for name in names]


@given("every edition", "every <procedure> edition")
def every_edition(trial: Trial, step: Step, procedure: str = "") -> None:
    """Names all the editions, or all those of the `Initial` or the `Secondary` procedure."""
    if procedure and procedure.lower() not in list(Procedure):
        raise BadValue(f"'{procedure}' is not a procedure", "Write Initial or Secondary.")
    trial.named = [each for each in EDITIONS.values() if procedure.lower() in ("", each.procedure)]


def _table_named(text: str) -> str:
    words = normalised(text).casefold() + ":"
    return next(name for name, each in TABLE_STEPS.items() if each.casefold() == words)


def action_of(step: Step) -> tuple[object, Mapping[str, str]]:
    """The function that carries a step out, and what fills the step's blanks."""
    found = GRAMMAR.match(step.kind, step.text)
    return (found[0].action, found[1]) if found else (None, {})


def facts_in(step: Step) -> tuple[str, StepTable]:
    """Which table of the case a step states, if any, and its rows. A wrong heading is blank."""
    if action_of(step)[0] is not table_of_facts or not step.table[1:]:
        return "", StepTable([], [], step.place)
    name = _table_named(step.text)
    headings = facts.headings_of(name)
    return name, read_table(step, headings, lambda _: None, name in TABLES_WITH_FACTS)


@given(*TABLE_STEPS.values())
def table_of_facts(trial: Trial, step: Step) -> None:
    """States one of the case's tables, with its keys as headings. A repeated step adds rows.
    The auction has one row, and a repeated step adds to that row or overrides it.
    """
    name = _table_named(step.text)
    table = read_table(step, facts.headings_of(name), trial.give_up_step, name in TABLES_WITH_FACTS)
    trial.facts.add(name, table.rows)
    if any(map(facts.worked_columns, table.rows)):
        trial.unchecked_example = table.place


@given("a loss of <money>")
def stated_loss(trial: Trial, step: Step, money: str) -> None:
    """States what reaches the priority. Otherwise that is the net cost less prior resources."""
    trial.facts.add("auction", [StepRow({"loss": money}, step.place)])


@given("the reading <name> is <choice>")
def reading(trial: Trial, step: Step, name: str, choice: str) -> None:
    """Takes an open reading one way. The register of readings lists them."""
    if problems := reading_problems(step.place, {name: choice}):
        raise InputError(*problems)
    trial.facts.choose(name, choice)


@when("the auction is run", "the auction is run under <terms>", "we run the auction")
def run(trial: Trial, step: Step, terms: str = "") -> None:
    """Runs the auction on the facts so far. To show an amendment, use the second form twice,
    each time with its own Then steps.
    """
    trial.run(step.place, [trial.find(step.place, terms)] if terms else trial.named)


@then(
    "the <figure> is <value>",
    "the <figure> of <name> is <value>",
    "the <figure> of <name> on Lot <lot> is <value>",
)
def one_figure(
    trial: Trial, step: Step, figure: str, value: str, name: str = "", lot: str = ""
) -> None:
    """Checks one figure of the auction, or of a Lot, a bidder or a bid. An only Lot need not
    be named.
    """
    figure = _FIGURES[figure.casefold()]
    if lot and FIGURES[figure].keys == (LOT,):
        raise BadValue(f"the {figure} is not a figure for one bidder", f"Leave '{name}' out.")
    cells = {next(iter(FIGURES[figure].keys), BIDDER): name} | ({LOT: lot} if lot else {})
    row = StepRow({key: cell for key, cell in cells.items() if cell} | {figure: value}, step.place)
    trial.check(row.place, lambda outcome: checks.figures(outcome, [row]), [row])


@then("<name> pays <value>", "<name> is charged <value>")
def pays(trial: Trial, step: Step, name: str, value: str) -> None:
    """Checks its charge under the priority, which may be `nothing`. What a winner pays or is paid
    for its share is `cash`, among the Winning Bidders.
    """
    one_figure(trial, step, "charge", "0" if value.casefold() == "nothing" else value, name)


@then("<name> is a <tier>", "<name> is a <tier> on Lot <lot>")
def ranks(trial: Trial, step: Step, name: str, tier: str, lot: str = "") -> None:
    """Checks its tier: `Larch is an Excused Bidder`, or `Larch is Senior`."""
    one_figure(trial, step, "tier", tier, name, lot)


@then("the Lot clears at <value>", "Lot <lot> clears at <value>")
def clears(trial: Trial, step: Step, value: str, lot: str = "") -> None:
    """Checks the Auction Clearing Price."""
    one_figure(trial, step, "Auction Clearing Price", value, lot)


@then("the results are:")
def table_of_figures(trial: Trial, step: Step) -> None:
    """Checks several figures. The columns `Lot`, `bidder` and `bid` say whose they are, and
    every other column is a figure. A blank cell is not checked.
    """
    table = read_table(step, RESULT_HEADINGS)
    trial.check(table.place, lambda outcome: checks.figures(outcome, table.rows), table.rows)


@then("every row holds as printed", "every row holds as printed, but for Size x Price in row <bid>")
def worked_example(trial: Trial, step: Step, bid: str | None = None) -> None:
    """Checks the results that the bids' own table shows: `Allocation % of Portfolio`,
    `Size x Price`, and `Cash/1%` beside a `Cash Bid`. The second form requires that one row's
    product is wrong.
    """
    rows = trial.facts.tables["bids"]
    if not trial.faults and not any(map(facts.worked_columns, rows)):
        raise BadValue("the bids' table shows no results", f"Add the column {facts.ALLOCATION}.")
    trial.unchecked_example = ""
    trial.check(step.place, lambda outcome: checks.worked_example(outcome, rows, bid))


@then("the Winning Bidders are:")
def winners(trial: Trial, step: Step) -> None:
    """Checks every award. The columns are `Winning Bidder` and `share`, and if wanted `Lot`,
    `account` (House or Client Origin), `customer` and `cash` (negative where ICC pays).
    """
    table = read_table(step, checks.WINNERS.headings)
    trial.check(table.place, lambda outcome: checks.WINNERS.differences(outcome, table))


@then("the charges are:")
def charges(trial: Trial, step: Step) -> None:
    """Checks every charge: one that the table leaves out is a failure. The columns are `payer`
    and `amount`, and if wanted `step`, written as `(ii)` or `2`.
    """
    table = read_table(step, checks.CHARGES.headings)
    trial.check(table.place, lambda outcome: checks.CHARGES.differences(outcome, table))


@then("nobody is charged")
def no_charges(trial: Trial, step: Step) -> None:
    """Checks that the priority takes nothing from anyone."""
    table = StepTable([], [], step.place)
    trial.check(table.place, lambda outcome: checks.CHARGES.differences(outcome, table))


def _findings(outcome: ScenarioRun, paragraph: str) -> list[str]:
    result = outcome.result
    found = [each.message for each in result.findings if each.paragraph == paragraph]
    cited = dict.fromkeys(each.paragraph for each in result.citations.values())
    if not found and paragraph not in cited:
        cause = f"{result.terms} has no rule in paragraph {paragraph}"
        raise BadValue(cause, nearest(paragraph, cited))
    return found


def _expect_finding(outcome: ScenarioRun, step: Step, paragraph: str, words: str | None) -> None:
    """Note that one is expected, with these words if there are any; or, with None, that none is."""
    what, key = f"a finding under {paragraph}", Key(FINDING, bid=paragraph)
    outcome.expected.append(Expectation(step.place, what, (key,), words is not None))
    if words:
        key = key._replace(figure=WORDING)
        outcome.expected.append(Expectation(step.place, f"the words of {what}", (key,), words))


@then("there is a finding under <paragraph>", "there is a finding under <paragraph> saying <words>")
def finding(trial: Trial, step: Step, paragraph: str, words: str = "") -> None:
    """Checks that the run reports something under a paragraph, such as a missed time limit."""

    def compare(outcome: ScenarioRun) -> Iterator[FailedCheck]:
        found = _findings(outcome, paragraph)
        _expect_finding(outcome, step, paragraph, words)
        if not any(words.casefold() in each.casefold() for each in found):
            expected, actual = f'"{words}"' if words else "one", " ".join(found) or "none"
            yield FailedCheck(step.place, f"a finding under {paragraph}", expected, actual)

    trial.check(step.place, compare)


@then("there is no finding under <paragraph>")
def no_finding(trial: Trial, step: Step, paragraph: str) -> None:
    """Checks that it reports nothing there."""

    def compare(outcome: ScenarioRun) -> Iterator[FailedCheck]:
        _expect_finding(outcome, step, paragraph, None)
        for each in _findings(outcome, paragraph):
            yield FailedCheck(step.place, f"a finding under {paragraph}", "none", each)

    trial.check(step.place, compare)


@then("there is no Breach", "there is a Breach")
def breach(trial: Trial, step: Step) -> None:
    """Checks whether any finding, under any paragraph, says that the Terms were broken."""
    expected = "no" not in step.text.casefold().split()

    def compare(outcome: ScenarioRun) -> Iterator[FailedCheck]:
        outcome.expected.append(Expectation(step.place, "whether there is a Breach"))
        found = [it.message for it in outcome.result.findings if it.concern is Concern.BREACH]
        if bool(found) != expected:
            actual = " ".join(found) or "none"
            yield FailedCheck(step.place, "a Breach", "one" if expected else "none", actual)

    trial.check(step.place, compare)


@then("the facts are refused, saying <words>")
def refusal(trial: Trial, step: Step, words: str) -> None:
    """Checks that no auction can be run on these facts. It needs no When step."""
    trial.expect_refusal(step.place, words)


@then(
    *(f"a <kind> Auction would start from {words}" for words in _CARRIED),
    "a <kind> Auction would start from no excusals",
    "a <kind> Auction would start from no notified minimum bids",
    "a <kind> Auction would start from no Auction Specifications",
)
def carried_over(trial: Trial, step: Step, kind: str) -> None:
    """Checks one table of the case that is carried over from this one to a `Second`, `new`
    or `Secondary` Auction. Give every row, with its id, or its bidder, Lot and any ground. The
    columns are those of the Given step, and a blank cell is not checked.
    """
    article, words = step.text.casefold().rpartition("from")[2].split(maxsplit=1)
    name = _table_named(f"the {words}")
    table = StepTable([], [], step.place)
    if article == "the":
        table = read_table(step, facts.headings_of(name))

    def compare(outcome: ScenarioRun) -> Iterator[FailedCheck]:
        outcome.expected.append(Expectation(step.place, "the next auction's case"))
        result, following = outcome.result, next_auction.kind_named(kind)
        return next_auction.differences(
            result, trial.editions[result.terms], following, name, table
        )

    trial.check(table.place, compare)


@then("no <kind> Auction can follow, saying <words>")
def nothing_follows(trial: Trial, step: Step, kind: str, words: str) -> None:
    """Checks that this auction leaves nothing for one of that kind."""

    def compare(outcome: ScenarioRun) -> Iterator[FailedCheck]:
        outcome.expected.append(Expectation(step.place, "that no auction can follow"))
        result, following = outcome.result, next_auction.kind_named(kind)
        return next_auction.refusal(
            result, trial.editions[result.terms], following, words, step.place
        )

    trial.check(step.place, compare)
