"""A rule that carries out another comes and goes with it."""

import pytest

from auction_terms import EDITIONS, InputError, clause, run
from auction_terms.cases.terms import find_terms
from auction_terms.model.workings import Tier
from tests.procedure.cases import bid, case, lot

OLD, LATEST = EDITIONS["initial-1.1"], EDITIONS["initial-1.2"]


def tier_of_b(terms, juniorization=False):
    bids = [bid("A", "100%", 0), bid("B", "50%", -20)]
    result = run(case(lots=[lot(juniorization=juniorization)], bids=bids), terms=terms)
    return result.lots[0].bidders[1].tier


def test_giving_an_older_edition_the_switch_gives_it_the_effect():
    always = clause(initial="2.6")(lambda lot: True)
    assert tier_of_b(OLD) is Tier.SUBORDINATE
    assert tier_of_b(OLD.amended(id="draft", juniorization_disapplied=always), True) is Tier.SENIOR


def test_removing_the_switch_removes_the_effect():
    draft = LATEST.amended(id="draft", juniorization_disapplied=None)
    assert "tier_without_juniorization" not in draft.clauses
    assert tier_of_b(draft) is Tier.SUBORDINATE


def test_a_draft_need_not_name_the_rules_that_carry_out_those_it_adopts(tmp_path):
    (path := tmp_path / "draft.toml").write_text(
        'format = 1\nname = "Draft"\namends = "initial-1.1"\n[[adopt]]\nfrom = "initial-1.2"\n'
        'provisions = ["juniorization_disapplied", "miss_forgiven"]'
    )
    assert tier_of_b(find_terms(str(path))) is Tier.SENIOR


@pytest.mark.parametrize(("base", "other"), [(OLD, LATEST), (LATEST, OLD)])
def test_the_effect_alone_can_be_neither_added_nor_removed(base, other):
    effect = other.provisions["tier_without_juniorization"]
    with pytest.raises(InputError, match="carries out juniorization_disapplied"):
        base.amended(id="draft", tier_without_juniorization=effect)
