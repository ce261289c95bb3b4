from auction_terms import EDITIONS
from auction_terms.clauses.provisions import DECLARED
from auction_terms.editions.differences import differences
from auction_terms.site.amendment_pages import changes_of, described, pages


def test_each_filing_has_a_page_of_its_rules_and_passing_scenarios():
    made = pages()
    assert list(made) == ["SR-ICC-2019-011", "SR-ICC-2023-009"]
    assert "[2.4](../initial/2.4.md) (c) | No such rule." in made["SR-ICC-2023-009"]
    assert "secondary-2019 (reconstructed)" in made["SR-ICC-2019-011"]
    assert [page.count("**Inferred**") for page in made.values()] == [3, 0]
    for page in made.values():
        assert "**Passed**" in page
        assert "**Failed**" not in page


def test_our_account_covers_exactly_the_rules_that_differ():
    for edition in EDITIONS.values():
        if edition.filing:
            found = differences(edition.predecessor, edition)
            told = {DECLARED[each.name].scheme.change for each in found}
            in_words_alone = len(described()[edition.filing].get("change", ()))
            changes = changes_of(edition.filing)
            assert told == set(changes[: len(changes) - in_words_alone])
