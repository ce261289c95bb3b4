"""`accept --system`, `--export` and `--answers`."""

import io
import json
import os
import shlex
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from auction_terms import load_case, run
from auction_terms.acceptance.conformance.case_set import CaseSet
from auction_terms.acceptance.conformance.marking import mark
from auction_terms.acceptance.running import ScenarioVerdict, trials
from auction_terms.acceptance.system import Reply
from auction_terms.cases.building import build_case, source_from_data
from auction_terms.cases.loading import SAMPLE
from auction_terms.results.result_json import result_data
from tests.acceptance.writing_features import RUN, write_feature

PRICE = "Then the Lot clears at -$2m\n"
CHARGES = "Then the charges are:\n| step | payer | amount |\n| (ii) | B | $2m |\n"
WINNERS = "Then the Winning Bidders are:\n| Winning Bidder | share |\n| A | 100% |\n"
# A's bids total 120%. They are void by default, and cut back to the Lot under `trim`.
OVER_BID = """\
Given the edition initial-1.2
And the bids:
  | bidder | size | price |
  | A      | 60%  | $0    |
  | A      | 60%  | -$1m  |
  | B      | 100% | -$5m  |
When the auction is run
Then the Lot clears at -$5m
"""
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX processes")


def python(code):
    return shlex.join([Path(sys.executable).as_posix(), "-c", code])


def our_reply(case):
    data = json.loads(case.json)
    result = run(build_case(source_from_data(data, "case", Path()), None))
    return Reply(json.loads(json.dumps(result_data(result))))


def marked(tmp_path, steps, data):
    case_set = CaseSet(trials([write_feature(tmp_path, steps)], None, None, ()))
    return mark(case_set, dict.fromkeys(case_set.cases, Reply(data)))


def priced(price):
    return {"lots": [{"id": "1", "clearing_price": price}]}


def charged(*rows):
    return {"charges": [dict(zip(("step", "payer", "amount"), it, strict=True)) for it in rows]}


def won(*rows):
    winners = [{"winning_bidder": bidder, "share": share} for bidder, share in rows]
    return {"lots": [{"id": "1", "winners": winners}]}


def test_our_own_json_answers_every_shipped_scenario():
    case_set = CaseSet(trials((), None, None, ()))
    marking = mark(case_set, {name: our_reply(case) for name, case in case_set.cases.items()})
    verdicts = {each.verdict() for each in marking.results}
    assert verdicts == {ScenarioVerdict.PASSED, ScenarioVerdict.NOT_CHECKED}
    assert marking.compared > 4000
    assert marking.left_out < marking.compared / 200  # keys that are absent where there is none
    assert all(each.obeys and each.consistent for each in marking.stances)


def test_our_own_command_is_a_system(cli, tmp_path):
    command = python("from auction_terms.cli import main; main('run - --format json'.split())")
    done = cli(
        "accept", write_feature(tmp_path, RUN + PRICE + CHARGES + WINNERS), "--system", command
    )
    assert done.status == 0
    assert "1 scenario: 1 passed, 0 failed" in done.out


@pytest.mark.parametrize("name", ["-", "/dev/stdin"])
def test_run_reads_a_case_from_standard_input(cli, monkeypatch, name):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(SAMPLE.read_bytes())))
    assert json.loads(cli("run", name, "--format", "json").out)["terms"] == "initial-1.2"
    assert "standard input: is empty" in cli("run", name).err


@pytest.mark.parametrize(
    ("then", "data", "verdict"),
    [
        (PRICE, priced("-2000000.00"), ScenarioVerdict.PASSED),
        (PRICE, priced("-2000000.01"), ScenarioVerdict.FAILED),
        (PRICE, priced(None), ScenarioVerdict.FAILED),
        (PRICE, priced("soon"), ScenarioVerdict.FAILED),
        (PRICE, {"lots": [{"id": "Other", "clearing_price": "-2000000"}]}, ScenarioVerdict.FAILED),
        (PRICE, {}, ScenarioVerdict.NOT_CHECKED),
        (PRICE + CHARGES, priced("-2000000.00"), ScenarioVerdict.NOT_CHECKED),
        (CHARGES, charged((2, "B", "2000000.01")), ScenarioVerdict.PASSED),
        (CHARGES, charged((2, "B", "2000000.02")), ScenarioVerdict.FAILED),
        (CHARGES, charged((3, "B", "2000000")), ScenarioVerdict.FAILED),
        (CHARGES, charged((2, "B", "2000000"), (3, "A", "1")), ScenarioVerdict.FAILED),
        (CHARGES, charged((None, "B", "2000000")), ScenarioVerdict.NOT_CHECKED),
        (CHARGES, charged(), ScenarioVerdict.FAILED),
        ("Then A pays nothing", {}, ScenarioVerdict.NOT_CHECKED),
        ("Then A pays nothing", charged((2, "B", "1")), ScenarioVerdict.PASSED),
        (WINNERS, won(("A", "100%"), ("B", None)), ScenarioVerdict.PASSED),
        (WINNERS, won(("A", "100%")), ScenarioVerdict.PASSED),
        (WINNERS, won(("A", "100%"), ("B", "1%")), ScenarioVerdict.FAILED),
        ("Then there is no finding under 3.8", {}, ScenarioVerdict.NOT_CHECKED),
        (
            "Then there is no finding under 3.8",
            {"findings": [{"paragraph": "3.8"}]},
            ScenarioVerdict.FAILED,
        ),
    ],
)
def test_marks(tmp_path, then, data, verdict):
    assert marked(tmp_path, RUN + then, data).results[0].verdict() is verdict


def test_a_scenario_is_the_standard_even_where_our_engine_differs(tmp_path):
    assert marked(tmp_path, RUN + "Then the Lot clears at $7", priced("7")).results[0].passed


def test_a_failure_names_the_paragraph_of_the_earliest_difference(tmp_path):
    marking = marked(tmp_path, RUN + CHARGES, priced("-3") | charged((2, "B", "3")))
    assert marking.origins == {"Initial 5.3": 1}


def test_a_failure_names_a_known_slip(tmp_path):
    # The Lot clears at -$4m, but as bid the winners are paid half of $2m and half of $4m.
    steps = RUN.replace("100%", "50%").replace("-$20m", "-$4m") + "Then the loss is $4m"
    assert "pay-as-bid" in marked(tmp_path, steps, {"loss": "3000000"}).results[0].message


def test_another_reading_is_named_and_is_no_fault(tmp_path):
    marking = marked(tmp_path, OVER_BID, priced("-1000000"))
    assert marking.accepted
    assert marking.results[0].verdict() is ScenarioVerdict.OTHER_READING
    assert [(it.reading, it.choices) for it in marking.stances] == [("over-bid", ("trim",))]


def test_an_answer_that_no_reading_gives_fails(tmp_path):
    assert marked(tmp_path, OVER_BID, priced("-4000000")).results[0].failed


def test_a_reading_taken_now_one_way_and_now_another_fails(tmp_path):
    files = [
        write_feature(tmp_path, OVER_BID.replace("$0 ", f"${n}"), name=f"{n}.feature")
        for n in (1, 2)
    ]
    case_set = CaseSet(trials(files, None, None, ()))
    replies = [Reply(priced("-5000000")), Reply(priced("-1000000"))]
    marking = mark(case_set, dict(zip(case_set.cases, replies, strict=True)))
    assert [each.failed for each in marking.results] == [False, True]


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("raise SystemExit('no licence')", "exited with status 1. It said: no licence"),
        ("import time; time.sleep(60)", "gave no answer in 1.5 s"),
        ("while True: print('x' * 99999)", "wrote more than 20 MB"),
        ("pass", "printed nothing"),
        ("print('{')", "is not valid JSON"),
        ("print('[]')", "is not a JSON object"),
        ("print('{}')", "Nothing was checked, so the run fails."),
        ("raise SystemExit(3)", "0 passed, 0 failed, 1 unsupported"),
    ],
)
def test_a_system_that_gives_no_figures_is_not_accepted(cli, tmp_path, code, said):
    feature = write_feature(tmp_path, RUN + PRICE)
    done = cli("accept", feature, "--system", python(code), "--timeout", "1.5")
    assert (done.status, said in done.out) == (1, True)


@posix
def test_what_a_system_starts_is_ended(cli, tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    command = shlex.join(["sh", "-c", f"exec 3>{pipe}; echo up >&3; sleep 60 & echo {{}}"])
    cli("accept", write_feature(tmp_path, RUN + PRICE), "--system", command)
    time.sleep(0.1)
    assert (os.read(reader, 9), os.read(reader, 9)) == (b"up\n", b"")  # it has no writer left
    os.close(reader)


def test_a_systems_text_stays_text(cli, tmp_path):
    files = {"--html": "r.html", "--junit-xml": "r.xml", "--cucumber-json": "r.json"}
    options = [word for flag, name in files.items() for word in (flag, tmp_path / name)]
    command = python("raise SystemExit('<' + 'script>' + chr(27) + '[2J' + chr(10) + 'passed')")
    done = cli("accept", write_feature(tmp_path, RUN + PRICE), "--system", command, *options)
    assert r"<script>\x1b[2J passed" in done.out
    assert "&lt;script&gt;" in (tmp_path / "r.html").read_text("utf-8")
    assert "<script>" in ElementTree.parse(tmp_path / "r.xml").find(".//failure").text


def test_what_is_not_checked_is_skipped_for_a_build_server(cli, tmp_path):
    junit, cucumber = tmp_path / "r.xml", tmp_path / "r.json"
    options = ["--system", PRICES_ONLY, "--junit-xml", junit, "--cucumber-json", cucumber]
    cli("accept", write_feature(tmp_path, RUN + PRICE + CHARGES), *options)
    assert ElementTree.parse(junit).find(".//skipped").get("message") == "not checked"
    steps = json.loads(cucumber.read_text())[0]["elements"][0]["steps"]
    assert steps[-1]["result"]["status"] == "skipped"


@pytest.mark.parametrize("command", ["", "no-such-program-here", "'open"])
def test_a_command_that_cannot_start_is_refused(cli, command):
    assert cli("accept", "--system", command).status == 2


@pytest.mark.parametrize(
    ("price", "status", "tally"),
    [(-2_000_000, 0, "1 passed"), (-3, 1, "1 failed"), (None, 0, "1 not checked")],
)
def test_a_workbook_goes_out_blank_and_is_marked(cli, tmp_path, price, status, tally):
    feature = write_feature(tmp_path, RUN + PRICE + "And B is Subordinate\nAnd the fill is 100%")
    folder = tmp_path / "out"
    assert cli("accept", feature, "--export", folder).status == 0
    assert cli("accept", feature, "--answers", folder).status == 1
    (path,) = folder.glob("initial-1.2-*.xlsx")
    assert load_case(path).bids == load_case(path.with_suffix(".json")).bids
    book = openpyxl.load_workbook(path)
    answers = {"clearing price": price, "tier": "Subordinate", "share sold": 1}
    for row in book["Answers"].iter_rows(min_row=4):
        assert row[6].value is None
        row[6].value = answers[row[0].value]
    book.save(path)
    done = cli("accept", feature, "--answers", folder)
    assert (done.status, tally in done.out) == (status, True)


def test_a_json_answer_is_marked_and_a_stray_file_is_named(cli, tmp_path):
    feature, folder = write_feature(tmp_path, RUN + PRICE), tmp_path / "out"
    cli("accept", feature, "--export", folder)
    (case,) = folder.glob("*.json")
    case.with_suffix(".result.json").write_text(json.dumps(priced("-2000000")))
    (folder / "mine.json").write_text("{}")
    done = cli("accept", feature, "--answers", folder)
    assert (done.status, "1 passed" in done.out, "mine.json" in done.err) == (0, True, True)


PRICES_ONLY = python(f"print({json.dumps(priced('-2000000'))!r})")


@pytest.mark.parametrize(
    ("steps", "flags", "status", "failures"),
    [
        (PRICE, ["--strict"], 0, 0),
        (PRICE + CHARGES, [], 0, 0),
        (PRICE + CHARGES, ["--strict"], 1, 1),
        (CHARGES, [], 1, 1),  # nothing is checked
    ],
)
def test_a_run_fails_if_and_only_if_its_reports_do(cli, tmp_path, steps, flags, status, failures):
    path = write_feature(tmp_path, RUN + steps)
    junit, cucumber = tmp_path / "j.xml", tmp_path / "c.json"
    flags = [*flags, "--junit-xml", junit, "--cucumber-json", cucumber]
    assert cli("accept", path, "--system", PRICES_ONLY, *flags).status == status
    root = ElementTree.parse(junit).getroot()
    assert int(root.get("failures")) == len(root.findall(".//failure")) == failures
    assert cucumber.read_text().count('"failed"') == failures


def test_checkable_leaves_out_and_counts_what_no_result_can_show(cli, tmp_path):
    first = RUN + PRICE
    second = f"Scenario: Later\n{first}And the remaining contribution of A is $0\n"
    flags = [write_feature(tmp_path, first + second), "--system", PRICES_ONLY, "--strict"]
    assert cli("accept", *flags).status == 1
    status, out, _ = cli("accept", *flags, "--checkable")
    assert status == 0
    assert "1 more were not run" in out
