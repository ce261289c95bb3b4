"""Formulas in drafts, on the case in `redline_drafts/`. Figures are from paper."""

import json
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from attrs import evolve

from auction_terms import InputError, load_case, run
from auction_terms.acceptance.notation import read_tag
from auction_terms.cases.drafts.consistency import inconsistencies
from auction_terms.cases.drafts.editing import check_draft
from auction_terms.cases.drafts.formulas import available_names
from auction_terms.cases.drafts.reading import load_draft
from auction_terms.model.formula_names import SETS
from auction_terms.review.basis import bases
from tests.amendments.support import as_json, draft, squeezed

DRAFTS = Path(__file__).parent / "redline_drafts"
CASE = DRAFTS / "case.toml"
M = 10**6


def rule(sets, formula, paragraph="3.3"):
    return (
        f'[[rules]]\nparagraph = "{paragraph}"\nsays = "A new rule."\nsets = "{sets}"\n'
        f"formula = '{formula}'\n"
    )


def step(after, payer, amount, paragraph="3.3"):
    return (
        f'[[steps]]\nparagraph = "{paragraph}"\nsays = "A new step."\nafter = {after}\n'
        f"payer = \"{payer}\"\namount = '{amount}'\n"
    )


@pytest.fixture
def under(tmp_path):
    return lambda body, case=None: run(case or load_case(CASE), terms=str(draft(tmp_path, body)))


def standings(result):
    return {each.id: each for each in result.lots[0].bidders}


def refusal(under, *arguments):
    with pytest.raises(InputError) as raised:
        under(*arguments)
    return str(raised.value)


def test_rules_apply_in_order(under):
    half, more = rule("minimum_bid", "current / 2"), rule("minimum_bid", "current + 2%", "2.2")
    assert standings(under(half + more))["A"].minimum_bid == Fraction(12, 100)
    assert standings(under(more + half))["A"].minimum_bid == Fraction(11, 100)


def test_a_later_draft_adds_to_an_earlier_one_and_may_change_a_default(tmp_path):
    draft(tmp_path, "[facts]\ncut = 2\n" + rule("minimum_bid", "current / cut"), file="a.toml")
    later = draft(tmp_path, "[facts]\ncut = 4\n" + rule("minimum_bid", "current + 1%"), "a.toml")
    assert standings(run(load_case(CASE), terms=str(later)))["A"].minimum_bid == Fraction(6, 100)


def test_a_void_bid_cites_the_rule(under):
    result = under(rule("void", "OR(current, price < -3 * pri)", "3.13"))
    assert {bid.id: bid.void_under for bid in result.bids if not bid.valid} == {"b3": "3.13"}
    assert standings(result)["B"].tier == "non_bidding"


def test_weightings_are_scaled(under):
    case = load_case(CASE)
    case = evolve(case, lots=(*case.lots, evolve(case.lots[0], id="2")))
    result = under(rule("weighting", 'IF(lot = "1", 3 * current, current)'), case)
    assert [lot.weighting for lot in result.lots] == [Fraction(3, 4), Fraction(1, 4)]


def test_thresholds_and_bp(under):
    result = under(
        rule("senior_threshold", "ap * 110%")
        + rule("subordinate_threshold", "current + 40000000")
        + rule("bp", "current + allocated * pri")
    )
    assert result.lots[0].thresholds == (-110 * M, -210 * M)
    ranked = standings(result)
    assert (ranked["B"].bp, ranked["B"].senior_share) == (-210 * M, 0)
    assert ranked["C"].senior_share == Fraction(70, 100)


def test_a_transferor_keeps_its_affiliates_tier(under):
    case = load_case(CASE)
    *others, e = case.participants
    case = evolve(case, participants=(*others, evolve(e, transfers_to="A")))
    result = under(rule("tier", 'IF(allocated > 50%, "subordinate", current)'), case)
    assert standings(result)["E"].tier == standings(result)["A"].tier == "subordinate"


def test_a_limit_on_a_deposit_does_not_keep_the_rest(under):
    missed = '[parameters]\ndirect_customer_minimum_bid = "2%"\n'
    result = under(missed + rule("available", 'IF(resource = "deposit", 4000000, current)'))
    assert (result.charges_by_payer()["X"], result.deposits_returned["X"]) == (4 * M, 6 * M)


def test_only_an_assessment_can_be_raised(under):
    case = load_case(CASE)
    case = evolve(case, auction=evolve(case.auction, loss=Fraction(2000 * M)))
    result = under(rule("available", "2 * current"), case)
    assert result.charges_by_payer()["A"] == 300 * M
    assert min(result.holdings_left.values()) == 0


def test_steps_follow_the_step_that_they_name(under):
    result = under(
        "[parameters]\npriority_order = [2, 1, 3, 4, 5, 6, 7]\n"
        + step(2, "participants", "required_contribution / 3")
        + step(0, "ICC", "6000000")
        + step(9, "ICC", "1")
    )
    assert [draw.tranche.step for draw in result.draws] == [10, 2, 9, 11, 1, 3, 4, 5, 6, 7]
    assert result.draws[2].size == 5 * Fraction("33333333.33")
    # 316 less ICC's 6 and the Subordinate 170, among five.
    assert result.charges_by_step()[9, "A"] == 28 * M
    assert sum(result.charges_by_payer().values()) == result.loss


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (rule("senior_share", "120%"), ["A's fund on Lot 1", "120%", "rules 1"]),
        (rule("bp", "current / allocated"), ["C on Lot 1", "divides by zero"]),
        (rule("void", "1 / (size - 1%) < 0"), ["X's bid b6 on Lot 1"]),
        (rule("minimum_bid", "5"), ["A on Lot 1", "500%"]),
        (rule("weighting", "0"), ["no Lot has any weighting"]),
        (rule("senior_threshold", "ap - 2 * pri"), ["Lot 1", "is below the subordinate"]),
        (rule("tier", '"split"'), ["A on Lot 1", "150%"]),
        (rule("available", "-1"), ["A's fund", "zero or more"]),
        (step(1, "participants", "-1"), ["steps 1", "for A"]),
        (rule("tier", "1"), ["rules 1, formula", "a number where text"]),
        (rule("bp", "alocated"), ["Did you mean 'allocated'?"]),
        (rule("excused", "bp > 0"), ["'bp' cannot be read in this"]),
        (rule("teir", "current"), ["Did you mean 'tier'?"]),
        (rule("bp", "current", "soon"), ["is not a paragraph"]),
        (step(8, "ICC", "1"), ["is not a step to come after"]),
        (step(1, "ICC", "required_contribution"), ["cannot be read in this"]),
        ("[facts]\npri = 1\n", ["a name that formulas already have"]),
        ("[facts]\nrating = [1]\n", ["facts, rating"]),
        ("[[rules]]\nsay = 1\n", ["Did you mean 'says'?", "sets: is missing"]),
    ],
)
def test_what_is_refused(under, body, words):
    said = refusal(under, body)
    assert [each for each in words if each not in said] == []


def test_every_name_on_offer_can_be_read(under):
    body = ""
    for sets in SETS:
        same = ", ".join(f"{name} = {name}" for name in available_names(sets))
        body += rule(sets, f"IF(AND({same}), current, current)")
    result = under(body)
    assert {each.rule.sets for each in result.workings} == set(SETS)
    assert result.charges == run(load_case(CASE)).charges


def with_fact(tmp_path, written):
    path = tmp_path / "case.toml"
    path.write_text(CASE.read_text().replace("defaulter_affiliate = true", written))
    return path


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("defaulter_afiliate = true", "Did you mean 'defaulter_affiliate'?"),
        ("defaulter_affiliate = 3", "bidder E, fact defaulter_affiliate: '3' is neither true"),
        ("defaulter_affiliate = [true]", "participants row 5 (E), facts, defaulter_affiliate"),
    ],
)
def test_a_bad_fact_does_not_take_the_default(cli, tmp_path, written, words):
    status, _, err = cli("run", with_fact(tmp_path, written), "--terms", DRAFTS / "new-ground.toml")
    assert status == 2
    assert words in squeezed(err)


def test_a_fact_that_is_not_read_or_not_stated_is_reported(cli, tmp_path):
    case = with_fact(tmp_path, 'rating = "AA"')
    assert "rating" not in cli("run", case).out
    said = squeezed(cli("run", case, "--terms", DRAFTS / "new-ground.toml").out)
    assert "The fact rating has no effect" in said
    assert "does not state the fact defaulter_affiliate" in said


def test_a_fact_cannot_be_two_things(under):
    case = load_case(CASE)
    case = evolve(case, lots=(evolve(case.lots[0], facts={"defaulter_affiliate": False}),))
    body = "[facts]\ndefaulter_affiliate = false\n" + rule("excused", "defaulter_affiliate")
    assert "TRUE on the bidder and FALSE on the Lot" in refusal(under, body, case)


def test_facts_in_a_sheet(under, tmp_path):
    bids = tmp_path / "bids.csv"
    bids.write_text(
        "Bidder;Lot;Size;Price;Fact: Best by;Fact: desk\n"
        "C;1;5%;-1.000.000,50;1.000;none\nC;1;5%;-1,5;0,5;none\nC;1;5%;-1,5;;\n"
    )
    case = load_case(CASE, bids=[bids])
    body = '[facts]\nbest_by = 0\ndesk = ""\n' + rule("void", 'AND(best_by = 1000, desk = "None")')
    assert [bid.valid for bid in under(body, case).bids[6:]] == [False, True, True]


def test_pin_keeps_facts_and_new_steps(cli, tmp_path):
    body = "[facts]\ndefaulter_affiliate = false\n" + rule("excused", "defaulter_affiliate", "2.4")
    terms, feature = draft(tmp_path, body + step(2, "ICC", "1000")), tmp_path / "pinned.feature"
    assert cli("pin", CASE, "--terms", terms, "-o", feature).status == 0
    assert "Fact: defaulter_affiliate" in feature.read_text()
    assert cli("accept", feature).status == 0
    feature.write_text(feature.read_text().replace("Yes", "No"))
    assert cli("accept", feature).status == 1


def test_next_keeps_facts(cli, tmp_path):
    case, following = tmp_path / "case.toml", tmp_path / "next.toml"
    case.write_text(CASE.read_text().replace("pri =", 'fill = "50%", facts = { k = 0.5 }, pri ='))
    assert cli("next", case, "-o", following).status == 0
    carried = load_case(following)
    assert carried.participants[4].facts == {"defaulter_affiliate": True}
    assert carried.lots[0].facts == {"k": "0.5"}


def test_explain_gives_the_words_and_the_formula(cli):
    out = cli("explain", CASE, "--terms", DRAFTS / "winner-is-senior.toml", "--bidder", "B").out
    assert (
        'is Senior on it. Formula: =IF(allocated > 0, "senior", current), with allocated 10%, '
        'current "split". The tier is Senior, not Split.'
    ) in squeezed(out).replace(" 3.3 ", " ")  # its paragraph stands in the next column


def test_two_rules_on_one_figure_are_attributed_apart(cli, tmp_path):
    body = rule("senior_share", 'IF(bidder = "B", 100%, current)') + rule(
        "senior_share", 'IF(bidder = "D", 70%, current)', "3.3A"
    )
    report = as_json(cli, "diff", "initial-1.2", draft(tmp_path, body), CASE, "--tries", "1")
    (a,) = (each for each in report["cases"][0]["payers"] if each["payer"] == "A")
    # A pays 20. With B Senior it pays 116/3, and with D 70% senior, 116/3 again.
    assert [a["by_paragraph"][each][:10] for each in ("3.3", "3.3A")] == ["18666666.6"] * 2


def test_a_sign_off_rests_on_the_formula_and_what_it_reads(tmp_path):
    def basis(formula):
        return bases(load_draft(draft(tmp_path, rule("bp", formula, "3.3A"))))["3.3A"]

    assert basis("current").code == basis(" =current").code != basis("current + 1").code
    assert basis("senior_threshold_pri").settings == {"senior_threshold_pri": "0.5"}


def test_a_draft_can_go_to_another_process():
    edition = load_draft(DRAFTS / "several.toml")
    case = load_case(CASE)
    assert (
        run(case, terms=pickle.loads(pickle.dumps(edition))).charges
        == run(case, terms=edition).charges
    )


def test_a_formula_can_mend_the_split_formula(tmp_path):
    quarter = '[parameters]\nsenior_threshold_pri = "0.25"\n'
    width = "(bp - subordinate_threshold) / (senior_threshold - subordinate_threshold)"
    mended = quarter + rule("senior_share", f'IF(tier = "split", {width}, current)')
    assert inconsistencies(load_draft(draft(tmp_path, quarter)))
    assert not inconsistencies(load_draft(draft(tmp_path, mended)))


def test_problems_have_positions(tmp_path):
    text = (
        'format = 1\nname = "A"\namends = "initial-1.2"\n'
        + rule("bp", "current")
        + '[[rules]]\nparagraph = "3.3"\nsets = "tier"\n'
        + 'formula = "IF(tier0, \\"split\\", curent)"\n'
    )
    path = tmp_path / "draft.toml"
    assert [each.position for each in check_draft(text, path)] == [(9, 1), (12, 15)]
    assert check_draft(text.replace("tier0", "TRUE "), path)[1].position == (12, 33)
    assert check_draft("format = 1\nname = ?", path)[0].position == (2, 8)
    assert check_draft(text[: text.rindex("[[rules]]")], path) == []


def test_a_plain_run_does_not_import_the_parser():
    code = (
        "import sys, json; from auction_terms import run, load_case; "
        f"run(load_case({str(CASE)!r})); print(json.dumps('lark' in sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert json.loads(done.stdout) is False


def test_a_workbook_keeps_facts(cli, tmp_path):
    case = with_fact(tmp_path, 'a = true, b = 1.125, c = "NO", d = "12.5%", e = 7')
    assert cli("init", tmp_path / "case.xlsx", "--from", case).status == 0
    facts = load_case(tmp_path / "case.xlsx").participants[4].facts
    assert facts == {"a": True, "b": "1.125", "c": "NO", "d": "12.5%", "e": "7"}


def test_a_ledger_counts_a_new_step(cli, tmp_path):
    first, second = tmp_path / "first.toml", tmp_path / "second.toml"
    terms = draft(tmp_path, step(0, "ICC", "7000000"))
    text = CASE.read_text().replace("pri =", 'fill = "50%", pri =')
    first.write_text(text.replace('"initial-1.2"', f'"{terms.name}"'))
    assert cli("next", first, "-o", second).status == 0
    status, out, _ = cli("ledger", first, second)
    assert status == 0
    assert "new steps 7,000,000.00 0.00 7,000,000.00" in squeezed(out)


def test_a_scenario_can_be_tagged_with_a_new_paragraph():
    assert read_tag("@clause:3.4A") == ("3.4A", None)
