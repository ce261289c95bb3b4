import pytest
from attrs import evolve, fields_dict

from auction_terms import EDITIONS, Exact, InputError, load_case, run
from auction_terms.cases.drafts.consistency import inconsistencies
from auction_terms.cases.drafts.reading import draft_files, load_draft
from auction_terms.editions.differences import differences
from auction_terms.editions.gaps import gaps
from auction_terms.model.case import Excusal, Ground
from auction_terms.model.parameters import Parameters
from tests.amendments.support import BANDS, CASE, EXAMPLES, draft

M = 1_000_000


def problems(path):
    with pytest.raises(InputError) as caught:
        load_draft(path)
    assert all(each.place and each.suggestion for each in caught.value.problems)
    return [str(each) for each in caught.value.problems]


def test_tighter_bands_move_the_charges_as_on_paper():
    # AP -10m and PRI 20m put the thresholds at -15m and -35m. Birch is 75% senior and Cedar 25%,
    # so step (ii) holds 5m and 15m, and the loss of 10m takes half of each.
    charges = run(load_case(CASE), terms=str(BANDS)).charges_by_payer()
    assert charges == {"Birch": 2_500_000, "Cedar": 7_500_000}


def test_every_number_in_the_terms_can_be_changed(tmp_path):
    stated = dict.fromkeys(fields_dict(Parameters), "7") | {
        "minimum_bid_total_floor": '"90%"',
        "minimum_bid_total_ceiling": '"200%"',
        "direct_customer_minimum_bid": '"1/30"',
        "senior_threshold_pri": "0.1",
        "priority_order": "[7, 6, 5, 4, 3, 2, 1]",
    }
    body = "[parameters]\n" + "\n".join(f"{name} = {value}" for name, value in stated.items())
    edition = load_draft(draft(tmp_path, body))
    assert {each.name for each in differences(EDITIONS["initial-1.2"], edition)} == set(stated)
    assert edition.parameters.senior_threshold_pri == Exact(1, 10)
    assert edition.parameters.direct_customer_minimum_bid == Exact(1, 30)


def test_reordered_steps_put_iccs_deposit_first(tmp_path):
    path = draft(tmp_path, "[parameters]\npriority_order = [4, 1, 2, 3, 5, 6, 7]")
    case = load_case(CASE)
    case = evolve(case, auction=evolve(case.auction, icc_deposit=Exact(6 * M)))
    assert run(case, terms=str(path)).charges_by_step() == {(4, "ICC"): 6 * M, (2, "Cedar"): 4 * M}


def test_a_fixed_reading_overrides_the_cases(tmp_path):
    path = draft(tmp_path, '[readings]\nover-bid = "trim"')
    result = run(load_case(CASE), terms=str(path), readings={"over-bid": "void-worst"})
    assert result.readings["over-bid"] == "trim"


def test_the_secondary_procedure_adopts_the_2023_powers():
    terms = str(EXAMPLES / "secondary-with-2023-powers.toml")
    case = load_case(CASE)
    case = evolve(
        case,
        auction=evolve(case.auction, loss=Exact(9 * M)),
        lots=(evolve(case.lots[0], juniorization=False),),
        excusals=(Excusal(bidder="Birch", lot="Index", ground=Ground.DISCRETION),),
        bids=(case.bids[0], case.bids[2]),
    )
    assert run(case, terms="secondary-2019").charges_by_payer() == {"Birch": 9 * M}
    assert set(run(case, terms=terms).charges_by_payer().items()) == {
        (name, 3 * M) for name in ("Alder", "Birch", "Cedar")
    }


@pytest.mark.parametrize(
    ("amends", "source", "what", "changed"),
    [
        ("initial-1.2", "initial-1.1", 'paragraphs = ["2.4"]', {"discretionary_excusal"}),
        ("initial-1.1", "initial-1.0", "paragraphs = [2.10]", {"spoiled_form"}),
        ("initial-1.0", "initial-1.2", 'provisions = "offered"', {"offered"}),
        ("initial-1.1", "initial-1.2", 'paragraphs = [" 2.4 (C)"]', {"discretionary_excusal"}),
    ],
)
def test_what_an_adoption_takes(tmp_path, amends, source, what, changed):
    edition = load_draft(draft(tmp_path, f'[[adopt]]\nfrom = "{source}"\n{what}', amends))
    assert {each.name for each in differences(EDITIONS[amends], edition)} == changed


def test_a_repealed_eighth_step_leaves_the_order(tmp_path):
    adopt = (
        '[[adopt]]\nfrom = "initial-1.2"\nprovisions = ["eighth_step", "cover_from_failed_lots"]'
    )
    edition = load_draft(draft(tmp_path, adopt, "secondary-2019"))
    assert edition.parameters.priority_order == (1, 2, 3, 4, 5, 6, 7)


def test_a_draft_amends_another_beside_it(tmp_path):
    (tmp_path / "sub").mkdir()
    first = draft(tmp_path, "[parameters]\nnotice_hours = 2", name="First", file="sub/first.toml")
    second = draft(tmp_path, "[parameters]\npostponement_hours = 3", "sub/first.toml")
    edition = load_draft(second)
    assert (edition.parameters.notice_hours, edition.parameters.postponement_hours) == (2, 3)
    assert edition.predecessor.predecessor is EDITIONS["initial-1.2"]
    assert set(draft_files(second)) == {first.resolve(), second.resolve()}


def test_a_cycle_and_an_endless_chain_are_refused(tmp_path):
    draft(tmp_path, amends="draft.toml", file="other.toml")
    [problem] = problems(draft(tmp_path, amends="other.toml"))
    assert "draft.toml to other.toml to draft.toml" in problem
    for number in range(40):
        path = draft(tmp_path, amends=f"{number - 1}.toml", file=f"{number}.toml")
    assert "limit of 32 drafts" in problems(path)[0]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("notice_hours = -1", "is negative"),
        ("notice_hours = 1e17", "over the limit of 10000"),
        ("notice_hours = 1e999999999", "digits"),
        ("notice_hours = inf", "notice_hours"),
        ("notice_hours = true", "notice_hours"),
        ("notice_hours = \"__import__('os')\"", "notice_hours"),
        ("notise_hours = 2", "Did you mean 'notice_hours'?"),
        ("direct_customer_deposit = -5", "is negative"),
        ("direct_customer_deposit = 0.001", "fraction of a cent"),
        ("direct_customer_minimum_bid = 0.02", "percent sign"),
        ('direct_customer_minimum_bid = "101%"', "over the limit of 100%"),
        ('minimum_bid_total_floor = "160%"', "(160%) is above “Greatest total of the minimum"),
        ("senior_threshold_pri = 2", "both Senior and Subordinate"),
        ("priority_order = [1, 2, 2, 4, 5, 6, 7]", "repeats step 2"),
        ("priority_order = [1, 2, 3, 4, 5, 6, 7, 8]", "a step that these Terms lack"),
        ('priority_order = "reversed"', "not a list of step numbers"),
    ],
)
def test_impossible_values(tmp_path, line, said):
    [problem] = problems(draft(tmp_path, f"[parameters]\n{line}"))
    assert said in problem


@pytest.mark.parametrize(
    ("amends", "body", "said"),
    [
        ("secondary-2019", "[parameters]\ndirect_customer_deposit = 5", "read by no rule"),
        ("initial-1.2", '[readings]\naffiliate-tier = "excused"', "does not arise"),
        ("initial-1.2", '[readings]\nover-bid = "cut"', "void-all, trim, void-worst"),
        ("initial-1.2", "readings = 3", "is not a table"),
        ("initial-1.2", "adopt = 3", "[[adopt]]"),
        ("initial-1.2", "notice_hours = 3", "Move it under [parameters]"),
        ("initial-9", "", "is not an edition"),
        ("absent.toml", "", "cannot be read"),
        ("initial-1.2", '[[adopt]]\nfrom = "initial-1.1"', "names nothing"),
        ("initial-1.2", '[[adopt]]\nfrom = "initial-1.1"\nparagraphs = ["3.2"]', "same rules"),
        ("initial-1.2", '[[adopt]]\nfrom = "initial-1.1"\nparagraphs = ["7.3"]', "with a rule"),
        ("initial-1.2", '[[adopt]]\nfrom = "initial-1.1"\nprovisions = ["os.system"]', "provision"),
        ("secondary-2019", '[[adopt]]\nfrom = "initial-1.2"\nparagraphs = ["2.6"]', "senior_dep"),
        ("initial-1.0", '[[adopt]]\nfrom = "initial-1.1"\nparagraphs = ["3.5"]', "[5.4 All or"),
        ("initial-1.2", "# " + "x" * 2**20, "limit of 1 MB"),
        ("initial-1.2", "x = " + "[" * 5000 + "]" * 5000, "limit of 32"),
    ],
    ids=lambda value: value[:30],
)
def test_other_faults(tmp_path, amends, body, said):
    [problem] = problems(draft(tmp_path, body, amends))
    assert said in problem


def test_one_number_cannot_come_from_two_editions(tmp_path):
    body = ""
    for hours in (2, 3):
        draft(tmp_path, f"[parameters]\nnotice_hours = {hours}", file=f"{hours}.toml")
        body += f'[[adopt]]\nfrom = "{hours}.toml"\nparagraphs = ["2.1"]\n'
    [problem] = problems(draft(tmp_path, body))
    assert "notice_hours (2.1) from two editions" in problem


@pytest.mark.parametrize(
    "name", ["initial-1.2", "Initial 1.2", "SECONDARY", "initial@2020-01-01", "ｉnitial-1.1"]
)
def test_a_draft_cannot_pose_as_an_edition(tmp_path, name):
    [problem] = problems(draft(tmp_path, name=name))
    assert "could be taken for an edition" in problem


def test_every_problem_is_reported_at_once(tmp_path, cli):
    path = tmp_path / "draft.toml"
    path.write_text('amend = "initial-1.2"\n[parameters]\nnotice_hours = -1\n[readings]\nx = "y"')
    status, out, err = cli("diff", "initial-1.2", path)
    assert (status, out) == (2, "")
    for place in ("format", "amend", "name", "amends", "parameters, notice_hours", "readings"):
        assert f"{path}, {place}:" in err


def test_a_newer_format_and_a_case_are_refused(tmp_path):
    (path := tmp_path / "new.toml").write_text("format = 2")
    assert "newer" in problems(path)[0]
    assert "is a case, not a draft" in problems(CASE)[0]


def test_the_issued_editions_and_a_draft_that_moves_both_thresholds_are_sound():
    for edition in (*EDITIONS.values(), load_draft(BANDS)):
        assert (inconsistencies(edition), list(gaps(edition))) == ([], [])


@pytest.mark.parametrize(
    ("line", "fault", "figure"),
    [
        ("senior_threshold_pri = 0.25", "reaches 125%", "12,500,000.00 senior and -2,500,000.00"),
        ("subordinate_threshold_pri = 2", "reaches 150%", "a BP of -25,000,000.00"),
        ("subordinate_threshold_pri = 1.25", "jumps from 75% to 100%", "-24,999,999.99"),
        ("senior_threshold_pri = 1.5", "jumps from 0% to 100%", "-34,999,999.99"),
        ("excusal_notice_hours = 24", "before the auction is announced", "due at 2024-03-05 10:00"),
    ],
)
def test_an_inconsistent_draft_is_shown_by_example(tmp_path, line, fault, figure):
    [found] = inconsistencies(load_draft(draft(tmp_path, f"[parameters]\n{line}")))
    assert fault in found.fault
    assert figure in found.example
