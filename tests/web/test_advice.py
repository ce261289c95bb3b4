"""A problem's option and remedies, worded as controls."""

from auction_terms.model.problems import Place, Problem, Remedy
from auction_terms.web.workbench.advice import RECONCILE_CONTROLS, reworded

REMEDIES = (
    Remedy("leave it unread", "ignore_sheets", "Old {bids}"),
    Remedy("list the steps", command="accept --steps"),
    Remedy("see more", "full"),
)


def test_a_remedy_is_worded_as_a_control_or_else_left_out():
    problem = Problem("theirs.xlsx", "has a sheet that is not understood", "Rename it.", REMEDIES)
    [worded] = reworded([problem], RECONCILE_CONTROLS)
    assert worded.suggestion == (
        "Rename it. To leave it unread, name the sheet “Old {bids}” under “How to read their file”."
    )
    assert reworded([worded]) == [worded]
    assert reworded([problem])[0].suggestion == "Rename it."


def test_an_option_is_named_as_its_control_and_a_message_is_never_rewritten():
    on_option = Problem(Place.of_option("terms"), "is not known")
    on_file = Problem("terms", "is not known", "Rename the file --column x.")
    assert reworded([on_option, on_file]) == [
        Problem("The edition or draft", "is not known"),
        on_file,
    ]
