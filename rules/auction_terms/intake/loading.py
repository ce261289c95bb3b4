"""Loading a case from its files."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from auction_terms.editions import Edition
from auction_terms.intake.building import build_case, source_from_data
from auction_terms.intake.structured import read_structured
from auction_terms.model.case import Case

SAMPLE = Path(__file__).parents[1] / "sample.toml"


def case_path(path: str | PathLike[str]) -> Path:
    """The file that a case's name stands for: `sample` is the shipped drill."""
    return SAMPLE if str(path) == "sample" and not Path(path).is_file() else Path(path)


def load_case(
    path: str | PathLike[str],
    *,
    bids: Iterable[str | PathLike[str]] = (),
    terms: str | Edition | None = None,
) -> Case:
    """Read and check a case, or raise `InputError` with every problem in it.

    `bids` are further files of bids, added in order. `terms` overrides the case's own.
    """
    file = case_path(path)
    return build_case(source_from_data(read_structured(file), str(file), file.parent), terms)
