"""The last check on a redline: words that differ, yet are in no edit, become an edit too."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from auction_terms.amendments.edits import Edit
from auction_terms.amendments.pricing.rewordings import whole
from auction_terms.formats.documents.fingerprinting import canonical
from auction_terms.formats.documents.prose_figures import ORDINALS
from auction_terms.texts import Document
from auction_terms.texts.parts import NUMERALS

_REASON = (
    "These words differ and are in no other edit. They may be in a line that looks like a page "
    "header, or stand for a picture. A reviewer must find them and judge their effect."
)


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
        place = Edit(id="", of="other", kind="changed", paragraph="", reason="")
        yield whole(place, "changed", " ".join(before), " ".join(after), _REASON)


def _words(wordings: Iterable[str]) -> Counter[str]:
    return Counter(filter(str.isalnum, canonical("\n".join(wordings)).lower().split()))
