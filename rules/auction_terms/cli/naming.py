"""Options that name a bidder or a Lot."""

from collections.abc import Iterable

from auction_terms.model.problems import InputError, Problem, nearest


def named(option: str, asked: str, ids: Iterable[str]) -> str:
    """The id that `--bidder` or `--lot` means, whatever its letter case and spacing."""
    known = {each.casefold(): each for each in ids}
    if found := known.get(" ".join(asked.split()).casefold()):
        return found
    cause = f"'{asked}' is not a {option.removeprefix('--')} in this case"
    raise InputError(Problem(option, cause, nearest(asked, known.values())))
