"""A report may be laid out and worded afresh, but keeps its figures, real numbers and charts."""

import pytest

from tests.promises.content import Content, figures_in
from tests.promises.releases import recorded
from tests.promises.reports import lost, report

REPORTS = recorded("reports.jsonl")


@pytest.mark.parametrize(("release", "row"), REPORTS, ids=[row["command"] for _, row in REPORTS])
def test_a_report_keeps_its_content(release, row):
    content = report(release, row["command"])
    assert set(row["figures"].split()) - content.figures() == set(), "figures are lost"
    assert set(row["numbers"].split()) - content.numbers == set(), "cells are no longer numbers"
    assert content.charts >= row["charts"]


def test_a_figure_is_known_by_its_value():
    text = "Under 3.3(ii) of initial-1.2, b7 pays -$1,500.00 for 12.5%, or 0.00, by 11:30."
    assert figures_in(text) == {"3.3", "-1500", "0.125", "0", "11:30"}


def test_words_that_only_moved_are_not_lost():
    row = {"sheets": ["Lots", "Bids"], "texts": ["Clearing price", "Nobody pays.", "Loss"]}
    today = Content(["The clearing", "price: 5", "Losses", "Nobody is charged."], sheets=["Lots"])
    assert lost(row, today) == ["The sheet Bids", "Nobody pays.", "Loss"]
