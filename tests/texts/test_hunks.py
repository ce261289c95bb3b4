import pytest

from auction_terms.texts.hunks import hunks
from auction_terms.texts.references import references_in


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "Pay US$10 million now.",
            "Pay $25,000,000 now.",
            [("US$10 million", "$25,000,000", True)],
        ),
        ("From 1% to 2% of it.", "From 2% to 3% of it.", [("1%", "2%", True), ("2%", "3%", True)]),
        ("Take ½ of it.", "Take at most ¼ of it.", [("½", "at most ¼", False)]),
        ("Take 1% of it.", "Take 1,5% of it.", [("1%", "1,5%", False)]),
        ("See paragraph 2.4.", "See paragraph 2.5.", [("2.4", "2.5", True)]),
        ("A red and blue hat.", "A tan and gold hat.", [("red and blue", "tan and gold", False)]),
        ("Ask the bank.", "Ask the bank, or wait.", [("", ", or wait", False)]),
        ("It is “so”.", 'It  is "so".', []),
    ],
)
def test_each_stretch_that_differs(old, new, expected):
    found = hunks(old, new)
    assert [(each.before, each.after, bool(each.swap)) for each in found] == expected
    for each in found:
        assert "".join(run.text for run in each.runs if run.kind != "deleted") == new
    if len(found) == 1:
        assert "".join(run.text for run in found[0].runs if run.kind != "inserted") == old


def test_references():
    words = (
        "Under paragraphs 2.4 and 3.3(i), clause (a),(b) or (c), Annex B, and 1.5 times Rule 8.2."
    )
    assert references_in(words) == ["2.4", "3.3(i)", "(a)", "(b)", "(c)", "Annex B"]
