import csv
import json

import pytest
from openpyxl import load_workbook

from tests.promises.content import content_of


def listed(cli, *arguments):
    return json.loads(cli("duties", "--format", "json", *arguments).out)["duties"]


def test_a_duty_says_who_must_do_what_and_when(cli):
    (notice,) = [d for d in listed(cli) if (d["paragraph"], d["sentence"]) == ("5.8", 2)]
    assert (notice["party"], notice["force"]) == ("ICC", "must")
    assert notice["when"] == "within 15 minutes of the close"


@pytest.mark.parametrize(
    ("party", "described_as"),
    [
        ("icc", {"ICC"}),
        ("Participants", {"Participant", "Auction Participant", "Winning Bidder", "Any Person"}),
        ("direct-customer", {"Direct Participating Customer", "Auction Participant", "Any Person"}),
    ],
)
def test_a_party_has_every_duty_that_can_fall_on_it(cli, party, described_as):
    assert {duty["party"] for duty in listed(cli, "--party", party)} == described_as


def test_an_unknown_party_is_refused(cli):
    assert '"auditor" is not a party' in cli("duties", "--party", "auditor").err


def test_a_reconstructed_edition_says_what_it_inherits(cli):
    out = " ".join(cli("duties", "--terms", "initial-1.1").out.split())
    assert "inherits the sentences of initial-1.2" in out
    assert "switch juniorization off for a Lot" not in out
    assert "initial-1.2" in cli("duties", "--terms", "initial-1.1", "--format", "csv").out


def test_the_sheets_hold_the_same_duties(cli, tmp_path):
    actions = [duty["action"] for duty in listed(cli)]
    rows = csv.DictReader(cli("duties", "--format", "csv").out.splitlines())
    assert [row["What"] for row in rows] == actions
    cli("duties", "-o", tmp_path / "duties.xlsx")
    sheet = load_workbook(tmp_path / "duties.xlsx")["Duties"]
    listed_actions = [row[3].partition("\n")[0] for row in list(sheet.values)[4:]]
    assert sorted(listed_actions) == sorted(actions)


@pytest.mark.parametrize("form", ["txt", "html", "xlsx", "docx"])
def test_every_format_has_the_deadlines(cli, tmp_path, form):
    path = tmp_path / f"duties.{form}"
    assert cli("duties", "--party", "ICC", "-o", path).status == 0
    assert "within 15 minutes of the close" in " ".join(" ".join(content_of([path]).texts).split())
