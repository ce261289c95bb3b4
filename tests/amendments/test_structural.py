"""Drafts that change how the auction works. Every figure is worked on paper, in USD millions."""

import json

import pytest
from attrs import evolve

from auction_terms import Exact, InputError, load_case, run
from auction_terms.amendments.attribution import case_impact
from auction_terms.amendments.sweep import Assumptions, sweep
from auction_terms.cases.drafts.reading import load_draft
from auction_terms.editions.differences import differences
from auction_terms.formats.formulas import formula
from auction_terms.readback import read_back
from tests.amendments.support import EXAMPLES, as_json, draft, squeezed

FOLDER = EXAMPLES / "structural"
CASE = FOLDER / "case.toml"
M = 1_000_000


def at_step_3(amount, **others):
    """A, B and C share an amount as 4 to 3 to 2."""
    return {
        name: Exact(amount) * part / 9 for name, part in zip("ABC", (4, 3, 2), strict=True)
    } | others


CHARGES = {
    "distance": {"C": Exact(38, 3), "D": 10, "X": Exact(19, 3)},
    "order-of-rank": {"C": 9, "D": 10, "X": 10},
    "pay-as-bid": at_step_3("6.6", D=10, X=10),
    "reserve-price": {},
    # At -39 X is 40% senior, so 6 goes at step 2, and 23 is shared over 94 at step 3.
    "cap": {name: Exact(23 * held, 94) for name, held in zip("ABC", (40, 30, 20), strict=True)}
    | {"D": 10, "X": 6 + Exact(23 * 4, 94)},
    "minimums-by-margin": {"A": "7.6", "B": "5.7", "C": "3.8", "D": "1.9", "X": 10},
    "winners-bonus": at_step_3(9, D=10, X=10),
    "non-bidder-fee": at_step_3(7, D=12, X=10),
    "no-all-or-nothing": {"C": "9.5", "D": 10, "X": "9.5"},
    "deposits-by-size": at_step_3(4, D=10, X=15),
}


def rule(sets, written, says="A rule."):
    return (
        f"[[rules]]\nparagraph = '3.3'\nsays = '{says}'\nsets = '{sets}'\nformula = '{written}'\n"
    )


def result_of(path, case=None):
    return run(case or load_case(CASE), terms=str(path))


def assert_charges(result, expected):
    paid = result.charges_by_payer()
    assert paid.keys() == expected.keys()
    assert all(abs(paid[name] - Exact(it) * M) <= Exact(1, 100) for name, it in expected.items())


@pytest.mark.parametrize("name", CHARGES)
def test_each_draft_of_the_manual_gives_its_figures(name):
    assert_charges(result_of(FOLDER / f"{name}.toml"), CHARGES[name])


@pytest.mark.parametrize("name", CHARGES)
def test_each_is_read_back_explained_attributed_and_swept(cli, name):
    path = FOLDER / f"{name}.toml"
    edition = load_draft(path)
    [drafted] = edition.drafted
    assert not read_back(drafted, edition).obstacle
    bidder = "X" if drafted.sets == "deposit" else "A"
    told = as_json(cli, "explain", CASE, "--terms", path, "--bidder", bidder, "--depth", "2")
    assert drafted.title in json.dumps(told)
    old, case = edition.predecessor, load_case(CASE)
    impact = case_impact("", case, old, edition, differences(old, edition), {})
    assert all(it.by_paragraph[drafted.citation.paragraph] == it.change for it in impact.payers)
    swept = sweep(case, old, edition, Assumptions(runs=4), jobs=1)
    assert (swept.unvaried.money_moved == 0) == (name == "winners-bonus")


def test_a_winner_is_paid_its_own_price_and_the_thresholds_stay():
    [lot] = result_of(FOLDER / "pay-as-bid.toml").lots
    assert [award.cash for award in lot.awards] == [-15 * M, Exact("-11.6") * M]
    assert (lot.clearing_price, lot.thresholds.senior) == (-29 * M, -34 * M)


def test_capped_bids_count_in_full_for_the_minimum_and_bp(tmp_path):
    result = result_of(draft(tmp_path, rule("cap", 'IF(bidder = "A", 30%, current)')))
    # A's 30%, and B's 50%, fall short at -29. C's All or Nothing Bid then takes the Lot.
    assert [each.allocated for each in result.bids] == [0, 0, 0, 1, 0]
    a = result.lots[0].bidders[0]
    assert (a.complied, a.offered, a.bp) == (True, Exact("0.6"), -25 * M)


def test_the_success_test_is_met_at_the_prices_paid(tmp_path):
    case = load_case(CASE, terms="secondary-2019")
    members = [
        evolve(it, required_contribution=it.required_contribution * 27 / 100)
        for it in case.participants
    ]
    case = evolve(case, participants=tuple(members))  # 27 meets 26.6, and not 29
    assert run(case).lots[0].status == "failed"
    path = draft(tmp_path, rule("price_paid", "price"), amends="secondary-2019")
    assert result_of(path, case).loss == Exact("26.6") * M


def test_a_step_that_is_left_out_is_not_at_stake(tmp_path):
    path = draft(tmp_path, "[parameters]\npriority_order = [2, 3, 4, 5, 6, 7]")
    assert_charges(result_of(path), at_step_3(19, X=10))
    again = draft(tmp_path, amends="draft.toml", name="Another", file="again.toml")
    assert_charges(result_of(again), at_step_3(19, X=10))


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("RANK(current)", [1, 2, 3, 4]),
        ("RANK(MIN(current, -29000000))", [1, 1, 3, 4]),
        ("COUNTIF(allocated > 0)", [2] * 4),
        ("SMALL(current, 2) / pri", [Exact("-3.3")] * 4),
        ("LARGE(current, RANK(-current)) / 1000000", [-50, -33, -29, -25]),
        ("SUM(current - SMALL(current, 1)) / 1000000", [25 + 21 + 17] * 4),
        ("IF(COUNTIF(TRUE) > 9, LARGE(current, 9), 0)", [0] * 4),
    ],
)
def test_functions_across_the_bidders_that_have_a_bp(tmp_path, written, expected):
    [lot] = result_of(draft(tmp_path, rule("bp", written))).lots
    assert [each.bp for each in lot.bidders if each.id != "D"] == expected


@pytest.mark.parametrize(
    ("sets", "written", "said"),
    [
        ("bp", "LARGE(current, 5)", "asks for place 5 among 4"),
        ("bp", "SUM(1 / allocated)", "fails for C on Lot 1: it divides by zero"),
        ("bp", "SUMLOTS(ap)", "SUMLOTS cannot be used here"),
        ("turn", "bp", "read it inside SUMLOTS"),
        ("bp", "SUM(ap, pri)", "SUM has too many arguments"),
        ("cap", "-1%", "must be zero or more"),
    ],
)
def test_a_formula_that_cannot_work_says_why(tmp_path, sets, written, said):
    with pytest.raises(InputError, match=said):
        result_of(draft(tmp_path, rule(sets, written)))


def test_a_winners_lost_cash_is_said_beside_the_fall_in_its_charge(cli):
    # A's 60% trades at its own -25m, and not at the clearing price of -29m.
    said = squeezed(cli("diff", "initial-1.2", FOLDER / "pay-as-bid.toml", CASE).out)
    assert "Those are charges alone" in said and "A is USD 2,400,000.00 worse off" in said


def test_a_fact_that_no_rule_reads_is_not_called_assumed(cli):
    said = squeezed(cli("diff", "initial-1.2", FOLDER / "deposits-by-size.toml", CASE).out)
    assert "The fact margin has no effect" in said and "Not every fact" not in said


@pytest.mark.parametrize(
    ("written", "said"),
    [("IF(non_bidder, 0, current)", "cannot be read in this formula"), ("AVERAGE(1)", "SUM(x) /")],
)
def test_a_name_that_other_formulas_have_is_not_called_unknown(cli, tmp_path, written, said):
    assert said in cli("run", CASE, "--terms", draft(tmp_path, rule("available", written))).err


def test_a_rule_can_stand_in_an_annex(cli, tmp_path):
    body = rule("cap", "40%").replace("3.3", "Annex C")
    assert "Annex C" in cli("diff", "initial-1.2", draft(tmp_path, body), CASE).out


def test_max_of_zero_and_a_percentage_is_no_thousands_separator(tmp_path):
    result = result_of(draft(tmp_path, rule("senior_share", "MAX(0,100%)")))
    assert {it.senior_share for it in result.lots[0].bidders} - {None} == {1}


def test_an_unknown_name_gets_the_three_nearest(tmp_path):
    with pytest.raises(InputError, match=r"The nearest are '\w+', '\w+', '\w+'\.$"):
        load_draft(draft(tmp_path, rule("bp", "zeta")))


def test_a_fact_keeps_a_name_that_formulas_gained_later(tmp_path):
    step = "[[steps]]\nparagraph='3.3'\nsays='A fee.'\nafter=0\npayer='participants'\n"
    body = f"[facts]\nnon_bidder = true\n{step}amount = 'IF(non_bidder, 1000000, 0)'"
    charges = result_of(draft(tmp_path, body)).charges_by_step()
    assert [payer for step, payer in charges if step == 9] == list("ABCD")


def test_ten_times_the_bidders_costs_ten_times_the_steps(tmp_path, monkeypatch):
    body = rule("minimum_bid", "0 * RANK(required_contribution / SUM(required_contribution))")
    edition, case = (
        load_draft(draft(tmp_path, body + rule("turn", "RANK(SUMLOTS(RANK(bp)))"))),
        load_case(CASE),
    )
    evaluate, steps = formula._evaluate, []
    monkeypatch.setattr(formula, "_evaluate", lambda *given: steps.append(1) or evaluate(*given))

    def cost(members):
        more = (evolve(case.participants[0], id=f"P{it}") for it in range(members - 4))
        steps.clear()
        run(evolve(case, participants=(*case.participants, *more)), terms=edition)
        return len(steps)

    assert cost(200) <= 11 * cost(20)


EXCUSAL = "[facts]\naffiliate = false\n" + rule("excused", "affiliate", "Affiliates are excused.")


@pytest.fixture
def excused_case(tmp_path):
    """D is excused by law, and C is an Affiliate of the defaulter."""
    text = CASE.read_text().replace("margin = 200_000_000", "affiliate = true")
    (path := tmp_path / "case.toml").write_text(
        f'{text}excusals = [{{ bidder = "D", lot = "1", ground = "a" }}]'
    )
    return path


def test_a_rule_that_ignores_current_says_what_it_replaces_and_whom(cli, tmp_path, excused_case):
    path = draft(tmp_path, EXCUSAL)
    summary, _, rest = squeezed(cli("diff", "initial-1.2", path, excused_case)[1]).partition(
        "1. Words"
    )
    assert "replaces every ground of excusal in 2.4" in summary
    assert "takes away the excusal of D on Lot 1." in summary
    assert "C on Lot 1 not excused excused affiliate TRUE" in rest
    assert "takes away the excusal of D" in squeezed(cli("run", excused_case, "--terms", path)[1])
    path = draft(tmp_path, EXCUSAL.replace("'affiliate'", "'OR(current, affiliate)'"))
    assert "replaces" not in cli("diff", "initial-1.2", path, excused_case)[1]


def test_a_change_that_no_case_exercises_has_no_zero_and_has_an_example(cli, tmp_path):
    path = draft(tmp_path, rule("void", "OR(current, size < 2%)", "Tiny bids are void."))
    out = squeezed(cli("diff", "initial-1.2", path, CASE)[1])
    assert "not exercised by any case given: “Tiny bids are void”" in out
    assert "No charge changes" not in out.partition("1. Words")[0]
    [example] = json.loads(cli("diff", "initial-1.2", path, CASE, "--format", "json")[1])[
        "exercising_examples"
    ]["examples"]
    (feature := tmp_path / "a.feature").write_text(f"Feature: An example\n{example['scenario']}")
    assert cli("accept", feature)[0] == 0
    assert "not exercised" not in cli("diff", "initial-1.2", FOLDER / "winners-bonus.toml", CASE)[1]


@pytest.mark.parametrize(
    ("body", "amends", "said"),
    [
        (rule("available", "2 * current"), "initial-1.2", "but ICC holds only 40,000,000.00"),
        (rule("deposit", "2 * current"), "secondary-2019", "is passed over here"),
        (rule("cap", "35"), "initial-1.2", "so the cap has no effect"),
    ],
)
def test_a_rule_that_is_capped_or_passed_over_says_so_in_a_diff(cli, tmp_path, body, amends, said):
    path = draft(tmp_path, body, amends)
    assert said in squeezed(cli("run", CASE, "--terms", path)[1])
    assert said in squeezed(cli("diff", amends, path, CASE)[1]).partition("1. Words")[0]


def test_a_proof_says_what_it_leaves_out(cli, tmp_path):
    pytest.importorskip("z3")
    body = rule("bp", "current + pri") + rule("cap", "45%").replace("'3.3'", "'5.4'")
    proof = as_json(cli, "diff", "initial-1.2", draft(tmp_path, body), CASE)["proof"]
    assert proof["summary"].endswith(
        "all inputs. That does not cover the draft's other changes, in 5.4."
    )
    proof = as_json(cli, "diff", "initial-1.2", FOLDER / "distance.toml", CASE)["proof"]
    assert {each["outcome"] for each in proof["claims"]} == {"untried"}
