"""The last check on a redline: words that differ, yet are in no edit, become an edit too."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from auction_terms.amendments.edits import Edit
from auction_terms.amendments.pricing.rewordings import whole
from auction_terms.formats.documents.fingerprinting import LETTER, canonical
from auction_terms.formats.phrases import NUMERALS, ORDINALS
from auction_terms.texts import Document

_REASON = (
    "These words differ and are in no other edit. They may be in a line that looks like a page "
    "header, or stand for a picture. A reviewer must find them and judge their effect."
)
_MARKS_REASON = (
    "A hyphen, a blank or another mark in these words is a tracked change, and is in no other "
    "edit. A reviewer must find it and judge its effect."
)
# Plain punctuation is always compared. Bullets and arrows come with a paragraph's number.
_MARK = re.compile(rf"{LETTER}+(?:-{LETTER}+)+|_|[^\w\s.,;:()•→⇒\xad\uf0b7\uf0a7]")
_PLACE = Edit(id="", of="other", kind="changed", paragraph="", reason="")


def remainder(old: Document, new: Document, edits: Sequence[Edit]) -> Iterator[Edit]:
    """An edit of the words that one text has more of, if `edits` do not account for them all."""
    if old.body and new.body:
        was, now = (Counter(each.body.split("\n")) for each in (old, new))
        # The outer parts are compared already, so each side's cancel out.
        was.update([new.outer["front"], new.outer["history"]])
        now.update([old.outer["front"], old.outer["history"]])
    else:  # other formats mix page headers in with the body, so the paragraphs must do
        was, now = (Counter(it.wording for it in each.paragraphs.values()) for each in (old, new))
    lost, gained = _words((was - now).elements()), _words((now - was).elements())
    # A new number or label is no edit, nor is the "and" before the last step.
    labels = _words([*old.paragraphs, *old.headings, *new.paragraphs, *new.headings])
    if any(each.of == "step" for each in edits):
        labels += _words([*NUMERALS, *ORDINALS, "and"])
    before = lost - gained - labels - _words(each.before for each in edits)
    after = gained - lost - labels - _words(each.after for each in edits)
    if before or after:
        yield whole(_PLACE, "changed", " ".join(before), " ".join(after), _REASON)


def tracked_marks(rejected: Document, accepted: Document, edits: Sequence[Edit]) -> Iterator[Edit]:
    """An edit of the words with tracked marks that `edits` do not show, as in "re-sign"."""
    was, now = (Counter(each.typed.split()) for each in (rejected, accepted))
    before = _with_unshown_marks(was - now, now - was, " ".join(each.before for each in edits))
    after = _with_unshown_marks(now - was, was - now, " ".join(each.after for each in edits))
    if before or after:
        yield whole(_PLACE, "changed", before, after, _MARKS_REASON)


def _with_unshown_marks(own: Counter[str], other: Counter[str], shown: str) -> str:
    unshown = _marks(own.elements()) - _marks(other.elements()) - _marks([shown])
    words = [word for word in own if _marks([word]) & unshown]
    return " … ".join([word for word in words if word not in shown.split()] or words)


def _marks(wordings: Iterable[str]) -> Counter[str]:
    return Counter(_MARK.findall(re.sub("[\u2010\u2011]", "-", " ".join(wordings))))


def _words(wordings: Iterable[str]) -> Counter[str]:
    return Counter(filter(str.isalnum, canonical("\n".join(wordings)).lower().split()))
