"""Changing a draft through a form keeps all else that its writer put there."""

import tomllib

import pytest

from auction_terms.cases.drafts.changes import DraftEditor

HEAD = 'format = 1\nname = "A draft"\namends = "initial-1.2"\n'
RULE = {"paragraph": "2.4", "says": "Nobody need bid.", "sets": "excused", "formula": "TRUE"}
MIXED = f'''# Mine.
{HEAD}
[parameters]
direct_customer_deposit = 25_000_000  # agreed
priority_order = [
  1, 2, 4, 3,
  5, 6, 7,
]

# On the first edit.
[[edits]]
id = "2.4/2 #00000001"

# On the rule.
[[rules]]
paragraph = "2.4"
# Inside it.
says = """Words
[[rules]]
# and more"""
sets = "excused"
formula = 'TRUE'  # for now

# On the second edit.
[[edits]]
id = "2.4/3 #00000002"
no_effect = ""
'''


def test_nothing_asked_changes_nothing():
    assert str(DraftEditor(MIXED)) == MIXED


def test_a_key_is_changed_or_added_in_its_own_place():
    changes = DraftEditor(MIXED)
    changes.explain("renumbered #00000001", " Only\nnotice. ")
    changes.set_numbers({"direct_customer_deposit": "25000000", "notice_hours": ""})
    says = tomllib.loads(MIXED)["rules"][0]["says"]
    changes.set_rule("rules", 1, RULE | {"says": says, "formula": "FALSE"})
    assert str(changes) == MIXED.replace("'TRUE'", "'FALSE'").replace(
        '#00000001"\n', '#00000001"\nno_effect = "Only notice."\n'
    )


def test_a_removed_rule_leaves_the_comments():
    changes = DraftEditor(MIXED)
    changes.remove("rules", 0)
    assert "rules" not in tomllib.loads(str(changes))
    assert "# On the rule.\n# Inside it.\n" in str(changes)
    assert "# On the second edit.\n[[edits]]" in str(changes)


@pytest.mark.parametrize(
    "rules", ['rules = [{says = "Old"}]', '[rules]\nsays = "Old"', '[[rules]]\nsays = "Old"']
)
def test_a_rule_is_added_however_the_others_are_written(rules):
    changes = DraftEditor(HEAD + rules)
    awkward = RULE | {"says": "A \"b\" \\ 'c' é\n[x]"}
    changes.set_rule("rules", 2, awkward)
    assert tomllib.loads(str(changes))["rules"] == [{"says": "Old"}, awkward]


@pytest.mark.parametrize(
    "numbers", ["parameters = {notice_hours = 1}", "parameters.notice_hours=1"]
)
def test_numbers_written_in_one_line(numbers):
    changes = DraftEditor(HEAD + numbers)
    changes.set_numbers({"priority_order": "2, 1 3", "notice_hours": " "})
    assert tomllib.loads(str(changes))["parameters"] == {"priority_order": [2, 1, 3]}


def test_later_steps_keep_their_places_when_one_goes():
    changes = DraftEditor(HEAD + "".join(f"[[steps]]\nafter = {it}\n" for it in (2, 9, 10, 4)))
    changes.remove_step(1, first=9)
    assert [each["after"] for each in tomllib.loads(str(changes))["steps"]] == [2, 9, 4]
