import json
from pathlib import Path

import pytest

from auction_terms.formats.labels import file_names
from tests.results.cases import BIDS, M, Page, awkward_case, bid, write_case


def contents(folder):
    files = sorted(each for each in folder.rglob("*") if each.is_file())
    return {each.relative_to(folder).as_posix(): each.read_text("utf-8") for each in files}


@pytest.fixture
def notices(cli, tmp_path):
    def write(bids=BIDS, *options, **case):
        folder = tmp_path / f"notices{len(list(tmp_path.iterdir()))}"
        outcome = cli("notices", write_case(tmp_path, bids, **case), folder, *options)
        assert outcome.status == 0, outcome.err
        return contents(folder)

    return write


def of(bidder, files):
    own = {name: text for name, text in files.items() if name.startswith(f"{bidder}/")}
    assert own
    return own


def test_each_bidder_gets_three_notices_that_say_who_made_them(notices):
    files = notices(terms="secondary-2019")
    kinds = ("minimum", "result", "specifications")
    assert list(files) == [f"{who}/{who} - {kind}.html" for who in "ABC" for kind in kinds]
    for text in files.values():
        assert "not issued by ICE Clear Credit" in text and "(reconstructed)" in text
    assert "paragraphs 2.11 and 5.9" in files["A/A - result.html"]


def test_a_winner_learns_its_share_price_and_cash_and_a_loser_no_price(notices):
    files = notices()
    won = ["1", "House", "50%", "-12,000,000.00", "6,000,000.00", "ICC, in USD"]
    assert won in Page(files["A/A - result.html"]).rows
    lost = Page(files["C/C - result.html"]).text
    assert "You are not among them" in lost and "12,000,000" not in lost


def test_a_failed_lot_is_told_to_all_and_an_assumed_failure_to_the_sender(cli, tmp_path):
    outcome = cli("notices", write_case(tmp_path, BIDS[:1]), tmp_path / "out")
    assert "assumed to fail" in " ".join(outcome.err.split())
    results = [text for name, text in contents(tmp_path / "out").items() if "result" in name]
    assert [("No bid succeeded" in text) for text in results] == [True] * 3


@pytest.mark.parametrize(
    "losing",
    [
        [],
        [bid("C", "40%", -13 * M)],
        [bid("C", "1%", -99 * M, customer="Secret"), bid("C", "5%", 0, conditional=True)],
        [bid("C", "100%", -50 * M, all_or_nothing=True)],
    ],
)
def test_anothers_losing_bids_change_no_byte(notices, losing):
    before, after = notices(), notices([*losing, *BIDS[:2]])
    assert of("A", before) == of("A", after) and of("B", before) == of("B", after)
    assert of("C", before) != of("C", after)


def test_a_loser_cannot_tell_who_won_or_at_what_price(notices):
    other = [bid("B", "100%", 7 * M), BIDS[2]]
    assert of("C", notices()) == of("C", notices(other, lot={"fill": "80%"}))


def test_a_transferor_learns_nothing_of_its_affiliates_bids(notices):
    members = [{"id": each, "required_contribution": M} for each in "ABC"]
    members[0]["transfers_to"] = "B"
    winner = bid("C", "100%", 0)
    met, missed = (
        notices([winner, bid("B", size, -M)], participants=members) for size in ("70%", "1%")
    )
    assert of("A", met) == of("A", missed)


def test_a_participant_learns_what_its_direct_customer_won_but_not_what_it_bid(notices):
    facts = {"direct_customers": [{"id": "Fund", "participant": "C"}]}
    files = notices([*BIDS, bid("Fund", "10%", -1_234_567)], **facts)
    won = ["1", "Client Origin", "Fund", "10%", "-12,000,000.00", "1,200,000.00", "ICC, in USD"]
    assert won in Page(files["C/C - result.html"]).rows
    assert won in Page(files["Fund/Fund - result.html"]).rows
    assert "30,000,000" not in files["Fund/Fund - result.html"]
    changed = notices([*BIDS, bid("Fund", "10%", 0), bid("Fund", "9%", -77 * M)], **facts)
    assert of("C", files) == of("C", changed)


def test_no_notice_in_the_sample_names_a_stranger(cli, tmp_path):
    cli("notices", "sample", tmp_path / "out")
    names = {each.name for each in (tmp_path / "out").iterdir()}
    related = [{"Alder", "Alder Europe"}, {"Basalt", "Meadow Fund"}]
    assert len(names) == 31
    for path, text in contents(tmp_path / "out").items():
        own = path.split("/")[0]
        allowed = next((group for group in related if own in group), {own})
        assert {name for name in names if name in text} <= allowed


def test_the_first_two_notices_are_the_same_before_and_after_the_bidding(notices):
    before = notices([])
    assert len(before) == 6
    assert before == notices(
        BIDS, "--kind", "minimum", "--kind", "specifications", lot={"failed": True}
    )


@pytest.mark.parametrize(
    ("facts", "shown"),
    [
        ({}, "33.3334%"),
        ({"lot": {"minimum_bid_size": "40%"}}, "40%"),
        (
            {
                "lot": {"minimum_bid_size": "40%"},
                "terms": "secondary-pre-2019",
                "readings": {"exact-minimum-size": "does-not-count"},
            },
            "40.0001%",
        ),
        ({"minimum_bids": [{"bidder": "A", "lot": "1", "size": "12.5%"}]}, "12.5%"),
    ],
)
def test_a_minimum_complies_if_bid_as_shown(cli, tmp_path, notices, facts, shown):
    files = notices([], **facts)
    assert Page(files["A/A - minimum.html"]).rows[1][:2] == ["1", shown]
    assert Page(files["A/A - specifications.html"]).rows[1][3] == shown
    case = write_case(tmp_path, [bid("A", shown, 0), bid("B", "100%", 0)], **facts)
    (lot,) = json.loads(cli("run", case, "--format", "json").out)["lots"]
    assert lot["bidders"][0]["tier"] == "senior"


@pytest.mark.parametrize(("terms", "old"), [("initial-1.2", False), ("secondary-pre-2019", True)])
def test_the_specifications_follow_the_edition(notices, terms, old):
    files = notices([], terms=terms, lot={"juniorization": False})
    text = Page(files["A/A - specifications.html"]).text
    assert ("Annex A" in text, "Bid Form" in text) == (old, old)
    assert ("All or Nothing" in text, "No juniorization" in text) == (not old, not old)


def test_file_names_are_safe_and_distinct():
    names = file_names(
        ["../x", "a/b", "a_b", "A:B", "con", "NUL.txt", "..", "b.", "COM¹", "Société"]
    )
    assert names == {
        "../x": "_x",
        "a_b": "a_b",
        "A:B": "A_B (2)",
        "a/b": "a_b (3)",
        "con": "_con",
        "NUL.txt": "_NUL.txt",
        "..": "_",
        "b.": "b",
        "COM¹": "_COM1",
        "Société": "Société",
    }
    long = file_names(["𠀀" * 199 + each for each in "ab"]).values()
    assert len(set(long)) == 2 and max(len(each.encode()) for each in long) < 200


def test_awkward_names_stay_text_and_stay_in_the_folder(cli, tmp_path):
    outcome = cli("notices", awkward_case(tmp_path), tmp_path / "out")
    files = contents(tmp_path / "out")
    assert len(files) == 12 and "The folder for =1+1 is _1_1" in outcome.out
    assert not any(Page(text).tags & {"script", "img", "b", "r"} for text in files.values())


def test_a_folder_that_holds_anything_is_refused(cli, tmp_path):
    case = write_case(tmp_path)
    before = contents(tmp_path)
    assert "is not empty" in cli("notices", case, tmp_path).err
    assert "is not a folder" in cli("notices", case, case).err
    assert "cannot be written" in cli("notices", case, tmp_path / "no" / "such").err
    assert contents(tmp_path) == before


def test_an_empty_folder_is_kept_and_filled(cli, tmp_path, monkeypatch):
    case, folder = write_case(tmp_path), tmp_path / "out"
    folder.mkdir()
    monkeypatch.chdir(folder)
    assert cli("notices", case, ".").status == 0
    assert sorted(each.name for each in Path().iterdir()) == ["A", "B", "C"]


@pytest.mark.parametrize(("existed", "step"), [(False, "mkdir"), (True, "mkdir"), (True, "rename")])
def test_a_failure_part_way_leaves_nothing(cli, tmp_path, monkeypatch, existed, step):
    case, folder = write_case(tmp_path), tmp_path / "out"
    if existed:
        folder.mkdir()
    before, real, calls = set(tmp_path.rglob("*")), getattr(Path, step), []

    def failing(path, *arguments, **keywords):
        calls.append(path)
        if len(calls) == 3:
            raise OSError(28, "No space left on device")
        return real(path, *arguments, **keywords)

    monkeypatch.setattr(Path, step, failing)
    outcome = cli("notices", case, folder)
    assert outcome.status == 74 and "No space left" in outcome.err and ".tmp" not in outcome.err
    assert set(tmp_path.rglob("*")) == before
