from pathlib import Path

import pytest
from docx import Document

from tests.amendments.support import as_json, draft, squeezed

NEEDS_A_FACT = Path(__file__).parent / "redline_drafts" / "new-ground.toml"
SAME = ("initial-1.2", "initial-1.2", "sample")


@pytest.mark.parametrize("words", [("diff", *SAME), ("sweep", *SAME, "--runs", "1")])
def test_a_report_says_how_each_file_was_read(cli, words):
    assert "How each file was read" in cli(*words)[1]
    assert [each["file"] for each in as_json(cli, *words)["files_read"]] == ["sample.toml"]


def test_the_memo_says_how_files_were_read_and_that_a_fact_was_assumed(cli, tmp_path):
    memo = tmp_path / "memo.docx"
    assert cli("diff", "initial-1.2", NEEDS_A_FACT, "sample", "-o", memo)[0] == 0
    said = " ".join(Document(memo).element.xpath("//w:t/text()"))
    assert "not exercised by any case given" in said
    assert "does not state the fact defaulter_affiliate" in said
    assert "How each file was read" in said.partition("This memo was prepared")[2]


def test_a_wider_band_is_put_in_plain_words_with_one_alert(cli, tmp_path):
    wider = draft(tmp_path, "[parameters]\nsubordinate_threshold_pri = 2\n")
    summary = cli("diff", "initial-1.2", wider, "sample")[1].partition("1. Words")[0]
    assert summary.count("\n! ") == 1
    assert "subordinate threshold: from 1.5 to 2." in squeezed(summary)
    assert "_pri" not in summary


def test_the_next_case_says_how_the_last_was_read(cli, tmp_path):
    case = tmp_path / "first.toml"
    case.write_text(
        'format = 1\nterms = "initial-1.2"\n[[lots]]\nid = "1"\npri = 10\nfailed = true\n'
        '[[participants]]\nid = "A"\nrequired_contribution = 10\n'
    )
    status, out, _ = cli("next", case)
    assert status == 0
    assert "# How each file was read" in out
    assert "# first.toml" in out
