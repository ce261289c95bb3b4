import json
from pathlib import Path

from auction_terms import load_case, run
from auction_terms.procedure import observing
from auction_terms.results.explanation import Explainer
from tests.procedure.cases import bid, member, write

TUTORIAL = Path(__file__).parents[2] / "docs" / "examples" / "tutorial.toml"


def chain(cli, path, bidder, *flags):
    data = json.loads(cli("explain", path, "--bidder", bidder, "--format", "json", *flags).out)
    return [(step["topic"], step["paragraph"], step["text"]) for step in data["steps"]]


def test_the_chain_runs_from_the_minimum_to_the_charge(cli):
    expected = [
        ("Minimum", "2.2", "20%"),
        ("BP", "3.3", "-50,000,000.00, averaging its best bids (20% of b3)"),
        ("Tier", "3.3", "-55,000,000.00 and -45,000,000.00, which makes it 50% senior"),
        ("Won", "5.4", "below the price"),
        ("Loss", "3.4", "28,000,000.00"),
        ("Step 2", "3.3(ii)", "pays 10,000,000.00"),
        ("Step 3", "3.3(iii)", "10,000,000.00 of 80,000,000.00, of which 8,000,000.00 is used"),
        ("Total", "3.3", "11,000,000.00"),
    ]
    for step, (*heading, figures) in zip(chain(cli, TUTORIAL, "cedar"), expected, strict=True):
        assert list(step[:2]) == heading
        assert figures in step[2]


def test_a_near_miss_shows_enough_digits_to_be_seen(cli, tmp_path):
    members = [member(name) for name in "ABC"]
    path = write(tmp_path, participants=members, bids=[bid("A", "33.3333%", 0)])
    assert "33.3333% of the 33.3333333333% required" in chain(cli, path, "A")[1][2]


def test_a_transferor_is_told_whose_bids_rank_it(cli):
    texts = " ".join(text for _, _, text in chain(cli, "sample", "Alder Europe"))
    assert "transferred to Alder" in texts
    assert "averaging Alder's best bids" in texts


def test_the_deepest_level_lists_the_calls_that_were_made(cli):
    steps = chain(cli, TUTORIAL, "Dogwood", "--depth", "3")
    text = (
        "The bidder meets its Minimum Bid Requirement if, and only if, the share offered "
        "(here 9.95%) is at least the bidder's minimum (here 10%). On this case: no."
    )
    assert ("Clause", "3.1", text) in [(*step[:2], " ".join(step[2].split())) for step in steps]


def test_explaining_calls_no_clause():
    calls = []
    with observing(calls.append):
        result = run(load_case("sample"))
        during_the_run = len(calls)
        Explainer(result).explain("Dunlin", depth=2)
    assert len(calls) == during_the_run > 0


def test_the_outline_is_about_a_screen(cli):
    assert len(cli("explain", "sample", "--bidder", "Dunlin").out.splitlines()) <= 40


def test_an_unknown_bidder_gets_a_suggestion(cli):
    status, _, err = cli("explain", TUTORIAL, "--bidder", "Ceder")
    assert status == 2
    assert "Did you mean 'Cedar'?" in err


def test_the_answer_comes_first_unless_something_was_passed_over(cli, tmp_path):
    for extra, first in (("", "Why"), (",#Desk", "How each file was read")):
        bids = tmp_path / "bids.csv"
        bids.write_text(f"Bidder,Lot,Size,Price{extra}\nWren,Index,5%,-9000000{extra and ',x'}\n")
        out = cli("explain", "sample", "--bids", bids, "--bidder", "Wren").out
        assert out.split("\n\n")[1].splitlines()[0] == first
