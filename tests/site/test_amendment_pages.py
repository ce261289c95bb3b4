from auction_terms import EDITIONS
from auction_terms.clauses.provisions import DECLARED
from auction_terms.editions.differences import differences
from auction_terms.site.amendment_pages import changes_of, described, pages


def test_each_filing_has_a_page_of_its_rules_and_passing_scenarios():
    made = pages()
    assert list(made) == ["SR-ICC-2019-011", "SR-ICC-2023-009"]
    assert "[2.4](../initial/2.4.md) (c) | No such rule." in made["SR-ICC-2023-009"]
    assert "secondary-2019 (reconstructed)" in made["SR-ICC-2019-011"]
    assert made["SR-ICC-2019-011"].count("| 3.3 | AP and BP lose") == 1
    assert made["SR-ICC-2019-011"].count("`scaled_to_fill` | No such rule.") == 1  # Initial only
    assert [page.count("**Inferred**") for page in made.values()] == [3, 0]
    for page in made.values():
        assert "**Passed**" in page
        assert "**Failed**" not in page


def test_our_account_covers_exactly_the_rules_that_differ():
    for filing, account in described().items():
        amended = [edition for edition in EDITIONS.values() if edition.filing == filing]
        found = [each for new in amended for each in differences(new.predecessor, new)]
        told = {DECLARED[each.name].scheme.change for each in found}
        changes = changes_of(filing)
        assert told == set(changes[: len(changes) - len(account.get("change", ()))])
