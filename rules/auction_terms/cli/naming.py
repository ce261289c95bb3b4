"""Look up the bidder or the Lot that an option names."""

from collections.abc import Iterable

from auction_terms.model.problems import InputError, Place, Problem, nearest


def named(option: str, asked: str, ids: Iterable[str]) -> str:
    """The id that `--bidder` or `--lot` means, whatever its letter case and spacing."""
    known = {each.casefold(): each for each in ids}
    if found := known.get(" ".join(asked.split()).casefold()):
        return found
    name = option.removeprefix("--")
    cause = f"'{asked}' is not a {name} in this case"
    raise InputError(Problem(Place.of_option(name), cause, nearest(asked, known.values())))
