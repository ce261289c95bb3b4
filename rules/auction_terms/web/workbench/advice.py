"""Word a problem for the workbench, where options are controls on a page."""

from collections.abc import Iterable, Mapping

from attrs import evolve

from auction_terms.model.problems import SHEET_OPTIONS, Problem, Remedy

_READING_THEIR_FILE = "How to read their file"
# What a page calls each option. Any other is called by its own name.
_LABELS = {
    "terms": "The edition or draft",
    "next_terms": "Terms for the next auction",
    "pri": "New PRI",
    "auction": "Which auction",
    "steps": "Most price steps",
    "tolerance": "Sums agree within",
    **dict.fromkeys(SHEET_OPTIONS, _READING_THEIR_FILE),
}
# How to use the control for each option, as the end of a sentence.
RECONCILE_CONTROLS = {
    "columns": f"say what a heading means under “{_READING_THEIR_FILE}”",
    "column": f"say what a heading means under “{_READING_THEIR_FILE}”",
    "ignore_columns": f"name the column “{{value}}” under “{_READING_THEIR_FILE}”",
    "ignore_sheets": f"name the sheet “{{value}}” under “{_READING_THEIR_FILE}”",
    "accept_remarks": f"accept the remark “{{value}}” under “{_READING_THEIR_FILE}”",
}
CONTROLS = {
    "bids": "open a case, and use “Add files of bids to this case”",
    "auction": "choose “{value}” under “Which auction”",
}


def reworded(problems: Iterable[Problem], controls: Mapping[str, str] = CONTROLS) -> list[Problem]:
    """The problems, each with its option named and its remedies worded as `controls`.

    A remedy with no control is left out.
    """
    return [
        evolve(
            each,
            place=_label(each.option) if each.option else each.place,
            suggestion=advice(each, controls),
            remedies=(),
        )
        for each in problems
    ]


def advice(problem: Problem, controls: Mapping[str, str] = CONTROLS) -> str:
    """The problem's suggestion, and then each remedy that has one of `controls`."""
    remedies = [_sentence(each, controls) for each in problem.remedies if each.option in controls]
    return " ".join(filter(None, [problem.suggestion, *remedies]))


def _sentence(remedy: Remedy, controls: Mapping[str, str]) -> str:
    example = f", such as “{remedy.choices[0]}”" if remedy.choices and remedy.has_likely else ""
    return f"To {remedy.purpose}, {controls[remedy.option].format(value=remedy.value)}{example}."


def _label(option: str) -> str:
    return _LABELS.get(option, option.replace("_", " ").capitalize())
