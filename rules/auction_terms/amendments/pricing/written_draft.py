"""Write the draft for a redline: its numbers, and a place to fill for each unpriced edit."""

import json
import textwrap
from pathlib import Path

from auction_terms.amendments.edits import Edit, Status
from auction_terms.amendments.pricing.numbers import as_stated
from auction_terms.amendments.sides import Side
from auction_terms.cases.drafts.reading import draft_data
from auction_terms.cases.drafts.ties import fingerprint, marks_of
from auction_terms.editions.differences import differences
from auction_terms.formats.files import read_text
from auction_terms.model.case import FORMAT
from auction_terms.model.formula_names import SETS
from auction_terms.model.problems import InputError, Problem

_WIDTH = 96
_QUOTED_WORDS = 60
_WORDS_AHEAD = 6
_HOW = """\
# Each edit below is not priced until you do one of these things for it.
#   Give a reason under no_effect, if it can move no figure.
#   Take the # off the lines of its rule or step, and fill them in.
#   Add its id to another edit's rule, if one rule models both: edit = ["...", "..."]
#   Set a number under [parameters], and name it under the edit: parameters = ["..."]
# A rule's formula is written as in Excel, where `current` is what the old Terms would give.
# A step comes `after` an old step, by number (after = 2). Its payer is "ICC" or "participants".
# What a rule sets, what its formula must give, and what it can read besides the case's own keys:
"""
_FACTS = "# Facts that your formulas read from a case, each with its default: is_affiliate = false"


def written_draft(side: Side, draft: Path | None = None) -> str:
    """The text of a draft that loads. An earlier `draft` is kept whole, before the new places."""
    if side.pricing is None:
        cause = "is not a document, so it has no edits to write a draft for"
        raise InputError(Problem(side.name, cause, "Compare with a redline or a new text."))
    placed = {fingerprint(each.id) for each in marks_of(draft_data(draft))} if draft else set()
    places = [
        _place(edit)
        for edit in side.pricing.having(Status.UNPRICED)
        if fingerprint(edit.id) not in placed
    ]
    head = read_text(draft).rstrip("\n") + "\n" if draft else _head(side, bool(places))
    return "\n".join([head, *places])


def _head(side: Side, unfinished: bool) -> str:
    numbers = {each.name: each.new for each in differences(side.held, side.edition)}
    lines = [
        f"format = {FORMAT}",
        f"name = {_value(f'Rules for {Path(side.name).stem[:50]}'.strip())}",
        f"amends = {_value(side.held.id)}",
        "",
        "[parameters]",
        "# As the document gives them.",
        *(f"{name} = {_value(value)}" for name, value in as_stated(numbers).items()),
    ]
    return "\n".join(
        [*lines, *(["", "[facts]", _FACTS, "", _HOW + _settable()] if unfinished else [""])]
    )


def _settable() -> str:
    lines = []
    for name, figure in SETS.items():
        gives = "TRUE or FALSE" if isinstance(figure.like, bool) else "a number"
        gives = " or ".join(map(_value, figure.like)) if isinstance(figure.like, tuple) else gives
        reads = f"; {', '.join(figure.figures)}" if figure.figures else ""
        lines += textwrap.wrap(f"{name}: {gives}{reads}", _WIDTH, subsequent_indent="  ")
    return "".join(f"#   {line}\n" for line in lines)


def _place(edit: Edit) -> str:
    about = [f"{edit.place}. {edit.reason}"]
    ahead = [
        word
        for run in edit.runs[:1]
        if edit.runs[1:] and run.kind == "equal"
        for word in run.text.split()
    ]
    quoted = {"After": ahead[-_WORDS_AHEAD:], "Out": edit.before.split(), "In": edit.after.split()}
    for label, words in quoted.items():
        if words:
            more = " ..." if words[_QUOTED_WORDS:] else ""
            about.append(f"{label}: {' '.join(words[:_QUOTED_WORDS])}{more}")
    lines = [f"# {line}" for each in about for line in textwrap.wrap(_printable(each), _WIDTH)]
    lines += ["[[edits]]", f"id = {_value(edit.id)}", 'no_effect = ""']
    for name, value in as_stated(edit.offered).items():
        lines += [
            f"# If it holds in every case, put {name} = {_value(value)} under [parameters], and:",
            f"# parameters = {_value([name])}",
        ]
    if edit.of not in ("heading", "footnote"):
        is_step = (edit.of, edit.kind) == ("step", "added")
        keys = ("after", "payer", "amount") if is_step else ("sets", "formula")
        blanks = [f'{key} = ""' for key in keys]
        rule = [f"edit = {_value(edit.id)}", f"paragraph = {_value(edit.cited)}", 'says = ""']
        lines += [f"# {each}" for each in ["[[steps]]" if is_step else "[[rules]]", *rule, *blanks]]
    return "\n".join(lines) + "\n"


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def _value(value: object) -> str:
    """A value in TOML, whose strings and lists are written as JSON's are."""
    return json.dumps(_printable(value) if isinstance(value, str) else value, ensure_ascii=False)
