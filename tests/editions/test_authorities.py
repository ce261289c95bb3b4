import re

import pytest

from auction_terms.editions import EDITIONS
from auction_terms.editions.authorities import authorities, caveats
from tests.shared import SOURCES, needs_shared

RULES = {"Rule 20-605", "Rule 802(b)"}
OF_2019 = {
    *("SR-ICC-2019-011", "Release 34-87502", "Release 34-87804", "Rule 19b-4"),
    *("Section 19(b)(1)", "Section 19(b)(2)", "Section 17A(b)(3)(F)", "Rule 17Ad-22(d)(11)"),
}
OF_2023 = {"SR-ICC-2023-009", "Rule 17Ad-22(e)(4)(ii)", "Rule 17Ad-22(e)(23)"}


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ("initial-1.0", {*RULES, "Rule 20-605(d)(v)"}),
        ("initial-1.1", {*RULES, "Rule 20-605(d)(v)", *OF_2019}),
        ("initial-1.2", {*RULES, "Rule 20-605(d)(v)", *OF_2019, *OF_2023}),
        ("secondary-pre-2019", {*RULES, "Rule 20-605(f)(ii)"}),
        ("secondary-2019", {*RULES, "Rule 20-605(f)(ii)", *OF_2019}),
    ],
)
def test_an_edition_has_the_authorities_of_its_text_and_its_filings(terms, expected):
    assert {each.citation.split(",")[0] for each in authorities(EDITIONS[terms])} == expected


def test_a_draft_inherits_and_says_so_whatever_filing_it_claims():
    base = EDITIONS["initial-1.1"]
    draft = base.amended(id="ours", filing="SR-ICC-2023-009")
    assert authorities(draft) == authorities(base)
    assert "inherits the authorities of initial-1.1" in caveats([draft])[0]
    assert "inherits" not in " ".join(caveats([base]))


@needs_shared
@pytest.mark.parametrize("terms", ["initial-1.2", "secondary-pre-2019"])
def test_each_number_is_in_the_document_that_it_was_read_in(terms):
    documents = {
        "Paragraph": f"{terms}.md",
        "Release 34-87804": "order-34-87804.md",
        "SR-ICC-2023-009": "filing-SR-ICC-2023-009.md",
    }
    for each in authorities(EDITIONS[terms]):
        names = [name for words, name in documents.items() if words in each.read_in]
        assert names
        for name in names:
            text = (SOURCES / name).read_text("utf-8")
            for number in re.findall(r"[^\s,]*\d[^\s,]*", each.citation):
                assert number.removeprefix("34-") in text, (each.citation, name)
