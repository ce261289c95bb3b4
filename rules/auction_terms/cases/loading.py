"""Load a case from its files."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from attrs import evolve

from auction_terms.cases.building import Source, build_case, source_from_data
from auction_terms.cases.intake import Intake
from auction_terms.editions import Edition
from auction_terms.formats import limits
from auction_terms.formats.file_kinds import is_workbook
from auction_terms.formats.files import decode
from auction_terms.formats.structured import parse_structured, read_structured
from auction_terms.model.case import Case
from auction_terms.model.files_read import FileRead
from auction_terms.model.problems import InputError, Problem, Remedy

SAMPLE = Path(__file__).parents[1] / "sample.toml"
_PIPED = (Path("-"), Path("/dev/stdin"))


def case_path(path: str | PathLike[str]) -> Path:
    """The file that a case's name stands for: `sample` is the shipped drill."""
    return SAMPLE if str(path) == "sample" and not Path(path).is_file() else Path(path)


def load_case(
    path: str | PathLike[str],
    *,
    bids: Iterable[str | PathLike[str]] = (),
    terms: str | Edition | None = None,
    columns: Mapping[str, str] | None = None,
    ignore_columns: Iterable[str] = (),
    ignore_sheets: Iterable[str] = (),
    accept_remarks: Iterable[str] = (),
) -> Case:
    """Read and check a case, or raise `InputError` with every problem in it.

    `bids` are further files of bids, added in order. `terms` overrides the case's own.
    `columns` maps a sheet's headings to keys, as in `{"Px": "price (millions)"}`. The other
    keywords name columns and sheets to leave unread, and remarks that change nothing.
    """
    files = [Path(bids)] if isinstance(bids, str | PathLike) else list(map(Path, bids))
    intake = Intake(columns, ignore_columns, ignore_sheets, accept_remarks)
    return read_case(path, files, terms, intake)


def read_case(
    path: str | PathLike[str],
    files: Sequence[Path],
    terms: str | Edition | None,
    intake: Intake,
    alone: bool = True,
) -> Case:
    """As `load_case`. Unless the case is `alone`, an option may be meant for another."""
    intake.begin()
    source = read_source(case_path(path), intake)
    if files:
        from auction_terms.cases.bid_files import with_bids

        source = with_bids(source, files, intake)
    if alone:
        source = source._replace(problems=[*source.problems, *intake.unused()])
    return evolve(build_case(source, terms), files_read=intake.files_read())


def load_submission(
    path: str | PathLike[str],
    bids: Iterable[str | PathLike[str]],
    bidder: str | None = None,
    terms: str | Edition | None = None,
    *,
    keep: bool = False,
    intake: Intake | None = None,
) -> Case:
    """Load a case with these files' bids: after its own if `keep`, or else in their place.

    Bids that name nobody are `bidder`'s. Its account of files is of these alone, since the
    case's own may quote other bidders.
    """
    from auction_terms.cases.bid_files import with_bids

    intake = intake or Intake()
    source = read_source(case_path(path), intake)
    intake.read.clear()
    source = source._replace(
        sheets=[sheet for sheet in source.sheets if keep or sheet.table != "bids"]
    )
    case = build_case(with_bids(source, list(map(Path, bids)), intake, bidder), terms)
    return evolve(case, files_read=intake.files_read())


def read_source(file: Path, intake: Intake) -> Source:
    """A case's own file, read but not yet checked."""
    if file not in _PIPED and is_workbook(file):
        from auction_terms.cases.sheets.workbook import workbook_source

        return workbook_source(file, intake)
    if file.suffix.lower() in (".csv", ".tsv", ".xls", ".xlsx"):
        from auction_terms.formats.shell import command_line

        remedies = (
            Remedy("add its bids to a case", "bids", str(file)),
            Remedy("clear it alone", command=command_line(["clear", str(file)])),
        )
        cause, advice = "holds one table, not a whole case", "A case is TOML, JSON or a workbook."
        raise InputError(Problem(str(file), cause, advice, remedies))
    if file in _PIPED:
        file = Path("standard input")
        data = parse_structured(_piped_text(str(file)), file)
    else:
        data = read_structured(file)
    source = source_from_data(data, str(file), file.parent)
    zone = source.headings.get("time_zone")
    intake.zone = zone if isinstance(zone, str) else ""
    intake.read.append(FileRead(str(file), table="case", zone=intake.zone))
    return source


def _piped_text(place: str) -> str:
    content = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b""
    if not content.strip() or len(content) > limits.FILE_BYTES:
        cause = "is empty" if not content.strip() else "is past the limit on a file's size"
        raise InputError(Problem(place, cause, "Send one case, as JSON or TOML."))
    return decode(content, place)
