import json
import re
import shutil
from itertools import islice, permutations

import pytest

from auction_terms import EDITIONS, Exact, clause, load_case
from auction_terms.amendments.api import diff
from auction_terms.amendments.attribution import case_impact
from auction_terms.amendments.downstream import watch
from auction_terms.cases.made_up.series import made_up
from auction_terms.citation import REGISTRY
from auction_terms.editions.differences import applied, by_citation, differences, undone
from auction_terms.procedure import run_auction
from tests.amendments.support import BANDS, CASE, EXAMPLES, as_json, draft, squeezed


def cited(entries):
    return [(each["paragraph"], each.get("part")) for each in entries]


def test_2023_changed_exactly_two_paragraphs(cli):
    data = as_json(cli, "diff", "initial-1.1", "initial-1.2", CASE)
    assert cited(data["paragraphs"]) == [("2.4", "(c)"), ("2.6", "juniorization")]
    excusal, juniorization = data["paragraphs"]
    assert excusal["functions"] == [
        f"auction_terms.clauses.p2_4_excusal.{name}"
        for name in ("excused_by_icc", "lowered_minimum", "minimum_left_by_icc")
    ]
    own = "amendments/SR-ICC-2023-009.feature::A member that ICC excuses is no longer a non-bidder"
    assert own in excusal["changed_scenarios"]
    assert own in juniorization["scenarios"]
    assert own not in juniorization["changed_scenarios"]
    [outcome] = (each for each in data["changed_scenarios"] if each["id"] == own)
    assert outcome["old"] == "passed"
    assert "expected Non-Bidding, actual Excused" in outcome["new"]
    assert ("3.3", "(ii)") in cited(juniorization["downstream"])
    assert "5.3" not in {each["paragraph"] for each in juniorization["downstream"]}
    assert not data["words"]["compared"]
    assert "initial-1.1 is not held" in data["words"]["notes"][0]


def test_example_4_is_traced_to_the_all_or_nothing_provisions(cli, quick):
    words = ["diff", "initial-1.0", "initial-1.1", EXAMPLES / "example-4.toml"]
    [case] = as_json(cli, *words)["cases"]
    assert case["prices"] == [{"lot": "1", "old": "-15000000.00", "new": "-3000000.00"}]
    assert cited(case["causes"]["clearing price"]) == [("3.5", "All or Nothing Bid")]
    assert cited(case["causes"]["allocation"]) == [
        (number, "All or Nothing Bid") for number in ("3.5", "5.3", "5.4")
    ]
    text = squeezed(cli(*words).out)
    assert "goes from -15,000,000.00 to -3,000,000.00" in text
    assert "initial-1.0 (reconstructed)" in text


def test_a_change_is_split_among_paragraphs_and_their_interaction(cli, quick, tmp_path):
    # Under 1.1, B is a non-bidder and pays all 6m. Excusing it alone leaves Subordinate C to pay.
    # Switching juniorization off alone leaves B a non-bidder. Together, each of three pays 2m.
    (case := tmp_path / "case.toml").write_text("""
        format = 1
        terms = "initial-1.2"
        participants = [
          { id = "A", required_contribution = 10e6 },
          { id = "B", required_contribution = 10e6 },
          { id = "C", required_contribution = 10e6 },
        ]
        lots = [{ id = "1", pri = 10e6, juniorization = false }]
        excusals = [{ bidder = "B", lot = "1", ground = "c" }]
        bids = [
          { bidder = "A", lot = "1", size = "100%", price = -6e6 },
          { bidder = "C", lot = "1", size = "50%", price = -30e6 },
        ]""")
    [data] = as_json(cli, "diff", "initial-1.1", "initial-1.2", case)["cases"]

    def row(payer, *millions):
        old, new, *parts = (f"{each * 10**6}.00" for each in millions)
        split = dict(zip(("2.4", "2.6", "interaction"), parts, strict=True))
        return {"payer": payer, "old": old, "new": new, "by_paragraph": split}

    assert data["case"] == str(case)
    assert data["payers"] == [
        row("A", 0, 2, 0, 0, 2),
        row("B", 6, 2, -6, 0, 2),
        row("C", 0, 2, 6, 0, -4),
    ]


@pytest.mark.parametrize(("old", "new"), [*permutations(EDITIONS.values(), 2)], ids=lambda e: e.id)
def test_every_pair_of_editions_can_be_mixed_and_adds_up(old, new):
    found = differences(old, new)
    for case in islice(made_up(old, new, seed=7), 2):
        impact = case_impact("", case, old, new, found, *watch(new, found, [case], priced=True))
        assert impact.inseparable == ()
        paid = run_auction(case, new).charges_by_payer()
        for payer in impact.payers:
            parts = payer.by_paragraph.values()
            assert payer.old + sum(parts) == paid.get(payer.payer, 0)
            assert all((100 * part).denominator == 1 for part in parts)
    assert differences(applied(old, found), new) == differences(undone(new, found), old) == []


@pytest.mark.parametrize("sides", [*permutations(["initial-1.2", "secondary-2019"])])
def test_initial_against_secondary(cli, quick, sides):
    data = as_json(cli, "diff", *sides, CASE)
    changed = {each["paragraph"] for each in data["paragraphs"]}
    assert {"2.4", "2.6", "3.3", "5.1", "5.6"} <= changed
    assert not changed & {"2.2", "3.2", "5.3", "5.4", "5.8", "5.9"}
    numbers = {each["provision"]: {each["old"], each["new"]} for each in data["renumbered"]}
    assert numbers["winning_bidder"] == {"5.7", "5.8"}


def test_a_parameter_belongs_to_the_clause_that_reads_it():
    new = EDITIONS["initial-1.2"].amended(id="x", parameters={"winner_notice_minutes": Exact(5)})
    assert list(by_citation(differences(EDITIONS["initial-1.2"], new))) == [("5.8", None)]


def test_a_folder_is_summed_by_payer(cli, quick, tmp_path):
    for name in ("one.toml", "two.toml"):
        shutil.copy(CASE, tmp_path / name)
    shutil.copy(BANDS, tmp_path)
    cli("run", CASE, "-o", tmp_path / "result.json")
    data = as_json(cli, "diff", "initial-1.2", BANDS, tmp_path, tmp_path / "one.toml")
    assert len(data["cases"]) == len(data["passed_over"]) == 2
    assert [(each["payer"], each["old"], each["new"]) for each in data["totals"]] == [
        ("Birch", "0.00", "5000000.00"),
        ("Cedar", "20000000.00", "15000000.00"),
    ]
    assert "USD 5,000,000.00 moves in 2 of 2 cases" in squeezed(
        cli("diff", "initial-1.2", BANDS, tmp_path).out
    )


def test_a_case_that_only_one_side_allows_is_reported(cli, quick, tmp_path):
    lower = draft(tmp_path, '[parameters]\nminimum_bid_total_ceiling = "120%"')
    case = tmp_path / "case.toml"
    case.write_text(CASE.read_text() + '[auction]\nminimum_bid_total = "150%"\n')
    for sides in permutations(["initial-1.2", lower]):
        [data] = as_json(cli, "diff", *sides, case)["cases"]
        assert "150% is outside" in data["refused"]
    assert "One side refuses 1 case" in cli("diff", "initial-1.2", lower, case).out
    assert cli("diff", lower, lower, case).status == 2


def test_sign_offs_go_stale_only_where_the_rules_change(cli, quick, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("sign-off", "3.3", "5.3", "--terms", "initial-1.2", "--by", "Reviewer").status == 0
    [stale] = as_json(cli, "diff", "initial-1.2", BANDS, CASE)["stale_sign_offs"]
    assert (stale["paragraph"], stale["by"]) == ("3.3", "Reviewer")
    assert "Stale in 3.3" in cli("diff", "initial-1.2", BANDS, CASE).out


def test_the_users_own_scenarios_are_run_too(cli, quick, tmp_path):
    cli("pin", CASE, "-o", pinned := tmp_path / "drill.feature")
    data = as_json(cli, "diff", "initial-1.2", BANDS, CASE, "--features", pinned)
    [own] = (each for each in data["changed_scenarios"] if each["id"].startswith(str(pinned)))
    assert own["old"] == "passed"
    assert "Senior Threshold Price" in own["new"]


def test_the_memo_stands_alone_and_keeps_text_as_text(cli, quick, tmp_path):
    path = draft(tmp_path, "[parameters]\nsenior_threshold_pri = 0.25", name="<b>Bold</b>")
    assert cli("diff", "initial-1.2", path, "sample", "-o", tmp_path / "memo.html").status == 0
    page = (tmp_path / "memo.html").read_text("utf-8")
    assert "&lt;b&gt;Bold" in page
    assert "senior share reaches 125%" in page
    assert "<svg" in page
    assert not re.search(r'<b>|<script|src=|href="[^#]', page)


def test_no_input_is_overwritten(cli, quick, tmp_path):
    base = draft(tmp_path, file="base.toml")
    top = draft(tmp_path, amends="base.toml")
    case = shutil.copy(CASE, tmp_path)
    for number, target in enumerate((base, top, case)):
        (alias := tmp_path / f"{number}.txt").hardlink_to(target)
        status, _, err = cli("diff", "initial-1.2", top, case, "-o", alias)
        assert (status, "is an input" in err) == (2, True)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["initial-1.3", "absent.pdf"], "2 problems"),
        (["initial-1.1", "initial-1.2", "absent.toml"], "cannot be read"),
        (["initial-1.1", "x" * 300], "is not an edition"),
        (["initial-1.1", "initial-1.2", "x" * 300], "cannot be read"),
        (["initial-1.1", "initial-1.2", "."], "holds no case"),
        (["initial-1.1", "initial-1.2", "--tries", "0"], "whole number"),
        (["initial-1.1", "initial-1.2", "--sign-offs", "absent.toml"], "cannot be read"),
    ],
)
def test_a_wrong_call(cli, tmp_path, monkeypatch, words, said):
    monkeypatch.chdir(tmp_path)
    status, out, err = cli("diff", *words)
    assert (status, out) == (2, "")
    assert said in err


@pytest.fixture
def cite():
    """`clause`, but forgotten afterwards."""
    before = dict(REGISTRY)
    yield clause
    REGISTRY.clear()
    REGISTRY.update(before)


def test_new_logic_from_python(quick, cite):
    @cite(initial="3.3", part="Senior Guaranty Fund Contribution")
    def always_senior(bp, thresholds, pri):
        """A Split Bidder is wholly senior."""
        return Exact(1)

    new = EDITIONS["initial-1.2"].amended(id="All senior", senior_share=always_senior)
    report = diff("initial-1.2", new, [load_case(CASE)])
    cedar = json.loads(report.json())["cases"][0]["payers"][2]
    assert (cedar["old"], cedar["new"]) == ("10000000.00", "3333333.33")
    assert "jumps from 0% to 100%" in report.text()
    assert "senior share is" in report.html() and "Exact(1)" not in report.html()


def test_a_paragraph_that_cannot_stand_alone_counts_as_interaction(quick, cite):
    @cite(initial="3.1")
    def paired(ranked, minimum):
        return [(bid, bid.size, "more") for bid in ranked]

    @cite(initial="3.2")
    def first_price(counted, fx_rate):
        [(bid, _, _)] = counted
        return bid.price - 4_000_000

    new = EDITIONS["initial-1.2"].amended(id="x", counted_bids=paired, weighted_average=first_price)
    [case] = json.loads(diff("initial-1.2", new, CASE).json())["cases"]
    assert case["inseparable"] == ["3.1", "3.2"]
    # Birch is 20% subordinate and Cedar 70%, so Birch pays two ninths of 10m.
    assert case["payers"][0]["by_paragraph"] == {"interaction": "2222222.22"}
