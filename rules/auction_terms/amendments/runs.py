"""Run a case under Terms that may refuse it, and compare two such runs."""

from collections.abc import Collection
from operator import attrgetter

from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError
from auction_terms.model.result import Result
from auction_terms.procedure import run_auction
from auction_terms.results.figures import comparison

ResultOrRefusal = Result | InputError

ACCEPTANCE = "whether the case is allowed"


def attempt(case: Case, edition: Edition) -> ResultOrRefusal:
    """The result, or why these Terms refuse the case, as a lower ceiling in 2.2 may."""
    try:
        return run_auction(case, edition)
    except InputError as refusal:
        return refusal


def attempt_mixed(case: Case, edition: Edition) -> ResultOrRefusal | None:
    """Run under an edition amended only in part. None if its rules do not fit together."""
    try:
        return attempt(case, edition)
    except Exception:  # a drafter's new clause may count on another that is left out here
        return None


class Variant:
    """An edition amended in part. It need not be run on a case that cannot tell the two apart."""

    def __init__(self, usual: Edition, edition: Edition) -> None:
        self.edition = edition
        self.provisions = {
            name
            for name in {*usual.provisions, *edition.provisions}
            if usual.provisions.get(name) is not edition.provisions.get(name)
        }
        # A run reads these without looking up any provision.
        settings = attrgetter("parameters", "readings", "drafted")
        self._same_settings = settings(usual) == settings(edition)

    def may_differ(self, looked_up: Collection[str]) -> bool:
        """True if the edition changes a setting, or any provision that the usual run used."""
        return not (self._same_settings and self.provisions.isdisjoint(looked_up))


def respects(one: ResultOrRefusal | None, other: ResultOrRefusal | None) -> list[str]:
    """In what respects two runs of one case differ, the weightiest first."""
    if one is None or other is None:
        return []
    if isinstance(one, Result) and isinstance(other, Result):
        return comparison.respects(one, other)
    return [] if type(one) is type(other) else [ACCEPTANCE]
