"""Read the reviews of earlier releases, which were of whole paragraphs, sentence by sentence.

The first release's fingerprints of logic depended on names, so they are translated to today's.
`earlier.json` has an entry for each paragraph's logic as that release had it. The key is a digest
of the fingerprints that it recorded, and the value is today's fingerprints of that same code.
`tests/review/record_earlier.py` writes it.
"""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.review.basis import Bases, Basis, by_title, differences
from auction_terms.review.logic import digest
from auction_terms.review.reasons import Reason, reason_for

_UNTOLD = "an earlier release did not record which sentence that touches"


def brought_forward(basis: Basis) -> Basis:
    """The basis in today's fingerprints, if it is known what code was reviewed."""
    if basis.code or not basis.logic:
        return basis
    return evolve(basis, **_known().get(digest(ascii(sorted(basis.logic.items()))), {}))


def changes_to(key: str, paragraph: str, then: Basis, now: Bases) -> list[Reason]:
    """Why a review of a paragraph as one no longer holds for a sentence, or for the rest of it."""
    if not now.sentences_in(paragraph):
        return differences(evolve(then, scenarios={}), now.whole(key), now.naming(key))
    whole, own = now.whole(paragraph), now.of(key)
    examples = by_title(own.scenarios)
    accounts = {name: mark for name, mark in then.sentences.items() if name == key}
    recorded = evolve(
        own,
        sentences=accounts,
        settings=then.settings,
        scenarios={t: mark for t, mark in by_title(then.scenarios).items() if t in examples},
    )
    return [
        *_wording_changes(key, paragraph, then, now),
        *_account_changes(recorded, own, catalogued=bool(then.sentences)),
        *_logic_changes(then, whole, own, now.edition, is_rest=key == paragraph),
        *([] if then.code == whole.code else _repeals(key, now)),
    ]


def _account_changes(recorded: Basis, own: Basis, *, catalogued: bool) -> list[Reason]:
    if catalogued or not own.sentences:
        return differences(recorded, own)
    unseen = Reason(
        "sentences: it was signed before the paragraph's sentences were catalogued",
        "It was signed before we listed the paragraph's sentences",
    )
    return [unseen, *differences(evolve(recorded, sentences=own.sentences), own)]


def _wording_changes(key: str, paragraph: str, then: Basis, now: Bases) -> list[Reason]:
    reasons = differences(Basis(text=then.text), Basis(text=now.whole(paragraph).text))
    if not reasons:
        return []
    held = now.without_document
    if then.text == held.whole(paragraph).text:  # so each sentence's is known
        return differences(Basis(text=held.of(key).text), Basis(text=now.of(key).text))
    return [each.remarking(_UNTOLD) for each in reasons]


def _repeals(key: str, now: Bases) -> list[Reason]:
    """The provisions that a draft takes from a sentence, which its other functions do not show."""
    lost = [name for name in now.before_draft.rules(key) if name not in now.edition.clauses]
    return [reason_for("provisions", "removed", lost, now.before_draft.edition)] if lost else []


def _logic_changes(
    then: Basis, whole: Basis, own: Basis, edition: Edition, *, is_rest: bool
) -> list[Reason]:
    """`whole` is the paragraph's basis now, and `own` is the sentence's."""
    if then.logic and not then.code:
        return differences(Basis(logic=then.logic), Basis()) if own.logic else []
    known = {name: then.logic[name] for name in own.logic if name in then.logic}
    cited = {name: mark for name, mark in own.logic.items() if name in known or name in whole.logic}
    reasons: list[Reason] = []
    if known != cited:
        reasons += differences(
            Basis(code="then", logic=known), Basis(code="now", logic=cited), edition
        )
    if cited != own.logic:
        reasons.append(
            Reason(
                "logic: an earlier release did not record a rule from another paragraph",
                "It relies on a rule of another paragraph, which an earlier release did not record",
            )
        )
    # A rule was dropped or rewired, and no function that is left shows whose it was.
    if (own.logic or is_rest) and whole.logic.items() <= then.logic.items():
        was, now = (Basis(code=each.code, logic=each.logic) for each in (then, whole))
        reasons += [each.remarking(_UNTOLD) for each in differences(was, now, edition)]
    return reasons


@cache
def _known() -> dict[str, Any]:
    return dict(json.loads(files(__package__).joinpath("earlier.json").read_text("utf-8")))
