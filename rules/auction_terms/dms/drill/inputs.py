"""Read the bids, decisions, sizes and times sent to a drill, with a case's own readers."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, timezone
from functools import partial
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import BadZipFile, ZipFile

from attrs import evolve

from auction_terms.cases import values
from auction_terms.cases.bid_files import with_bids
from auction_terms.cases.building import Source, build_case, data_sheet
from auction_terms.cases.intake import Intake
from auction_terms.cases.rows import RawRows, parse_sheet
from auction_terms.dms.drill.auction_setup import AuctionSetup
from auction_terms.dms.drill.errors import DrillFinding, Refused, StorageFailure, refuse_bad_input
from auction_terms.dms.drill.uploads import Upload
from auction_terms.dms.drill.views import SYSTEM_KEYS
from auction_terms.model.case import FORMAT, Bid, Case
from auction_terms.model.exact import Money
from auction_terms.model.problems import InputError, Place, Problem

MOST_BIDS = 1000
PASTED_FILE = "pasted.txt"  # the name under which pasted cells are read
# Far more than that many bids need. Reading a longer file would hold up the close.
_MOST_LINES, _MOST_UNPACKED_BYTES = 10 * MOST_BIDS, 2 * 2**20
DECISIONS = ("fill", "failed", "rescue", "from_failed_lots")
_UNREADABLE = "The bids cannot be read."


def bids_from_rows(
    setup: AuctionSetup, bidder: str, rows: object, label: str = ""
) -> tuple[Bid, ...]:
    """Read one bidder's bids from unchecked JSON. A fault is placed at `label`, or at "Bid N"."""
    if not isinstance(rows, list | tuple):
        raise Refused('Send the bids as a list, such as [{"lot": "1", "size": "20%", "price": 0}].')
    _refuse_too_many(rows)
    if reserved := [
        DrillFinding("", f"Bid {number}, {key}: is the system's to record. Leave it out.", number)
        for number, row in enumerate(rows, 1)
        for key in SYSTEM_KEYS
        if isinstance(row, dict) and key in row
    ]:
        raise Refused(_UNREADABLE, reserved)
    own = [{**row, "bidder": bidder} if isinstance(row, dict) else row for row in rows]
    source = _bare_case(setup, bidder, RawRows("bids", own, partial(_place, label)))
    with refuse_bad_input(_UNREADABLE):
        return build_case(source, setup.edition).bids


def bids_from_file(setup: AuctionSetup, bidder: str, content: bytes, name: str) -> Upload:
    """Read one bidder's bids from any kind of file that a run takes bids from."""
    if _is_far_too_long(content):
        raise Refused(f"The file is too long. Send only the bids, {MOST_BIDS:,} at most.")
    name = re.sub(r"[^A-Za-z0-9. -]", "_", re.split(r"[/\\]", name)[-1])[-80:].strip(". ")
    intake = Intake()
    try:
        with TemporaryDirectory() as folder, refuse_bad_input(_UNREADABLE):
            file = Path(folder, name or "bids.txt")
            file.write_bytes(content)
            try:
                source = with_bids(_bare_case(setup, bidder), [file], intake, bidder)
                bids = build_case(source, setup.edition).bids
            except InputError as error:
                raise InputError(
                    *(_without_folder(each, file) for each in error.problems)
                ) from None
    except OSError as error:
        raise StorageFailure(f"The drill could not hold the file ({error.strerror}).") from error
    _refuse_too_many(bids)
    if any(bid.rulings for bid in bids) or len({bid.submission for bid in bids}) > 1:
        raise Refused("Send one Bid Submission, with no rulings in it.")
    shown = "pasted table" if name == PASTED_FILE else file.name
    sheets = tuple(each._replace(file=shown, bidders=frozenset()) for each in intake.files_read())
    return Upload(bids, sheets if any(each.remarks for each in sheets) else ())


def decisions_from(lot: str, stated: object) -> dict[str, Any]:
    """Read ICC's decisions on a Lot after the close, as values of a `Lot`."""
    if not isinstance(stated, Mapping) or stated.keys() - DECISIONS:
        raise Refused(f"A decision on a Lot has these keys at most: {', '.join(DECISIONS)}.")
    row = {"id": lot, "pri": 1, **stated}
    with refuse_bad_input("The decision cannot be read."):
        (read,) = _parsed(RawRows("lots", [row], lambda _, key: f"Lot {lot}, {key}"))
    return {key: read[key] for key in DECISIONS if read.get(key, False) is not False}


def pris_from(setup: AuctionSetup, stated: object) -> dict[str, Money]:
    """Read the new PRIs for the next auction, by Lot."""
    if not isinstance(stated, Mapping | None):
        raise Refused('Give each new PRI under its Lot, as in {"1": "5000000"}.')
    rows = [{"id": setup.lot_named(lot), "pri": usd} for lot, usd in (stated or {}).items()]
    read = _parsed(RawRows("lots", rows, lambda at, _: f"Lot {rows[at]['id']}, new PRI"))
    return {each["id"]: each["pri"] for each in read}


def with_minimum_sizes(setup: AuctionSetup, following: Case, stated: object) -> Case:
    """The case that follows `setup`, with the minimum bid sizes stated by Lot, and no others."""
    if not isinstance(stated, Mapping | None):
        raise Refused('Give each minimum bid size under its Lot, as in {"1": "5%"}.')
    sizes = {setup.lot_named(lot): size for lot, size in (stated or {}).items()}
    ids = [lot.id for lot in following.lots]
    if absent := [lot for lot in sizes if lot not in ids]:
        raise Refused(f"Lot {absent[0]} is not in the next auction. Give it no minimum bid size.")
    rows = [{"id": lot, "pri": 1, "minimum_bid_size": sizes.get(lot)} for lot in ids]
    sheet = RawRows("lots", rows, lambda position, _: f"Lot {ids[position]}, minimum bid size")
    source = Source("drill", {"format": FORMAT}, [_only_member("anyone"), sheet])
    lots = zip(following.lots, build_case(source, setup.edition).lots, strict=True)
    sized = (evolve(lot, minimum_bid_size=read.minimum_bid_size) for lot, read in lots)
    return evolve(following, lots=tuple(sized))


def close_from(stated: object) -> datetime:
    """Read a closing time. It must state its zone, since bidders may be anywhere."""
    with refuse_bad_input("The close cannot be read."):
        close = values.moment(stated)
    if (offset := close.utcoffset()) is None:
        raise Refused("The close has no time zone. Add its offset, such as -05:00, or Z for UTC.")
    return close.replace(tzinfo=timezone(offset))


def _parsed(sheet: RawRows) -> list[Mapping[str, Any]]:
    problems: list[Problem] = []
    rows = parse_sheet(sheet, problems)
    if problems:
        raise InputError(*problems)
    return [row.values for row in rows]


def _is_far_too_long(content: bytes) -> bool:
    try:
        members = ZipFile(BytesIO(content)).infolist()
    except (BadZipFile, NotImplementedError, ValueError):
        return max(map(content.count, (b"\n", b"\r", b"{"))) > _MOST_LINES
    return sum(member.file_size for member in members) > _MOST_UNPACKED_BYTES


def _refuse_too_many(bids: Sequence[object]) -> None:
    if len(bids) > MOST_BIDS:
        raise Refused(f"A Bid Submission may hold {MOST_BIDS:,} bids at most.")


def _bare_case(setup: AuctionSetup, bidder: str, *sheets: RawRows) -> Source:
    """A case of the Lots and this bidder alone, so that no suggestion names another bidder."""
    case = setup.announced
    lots = [{"id": lot.id, "pri": 1, "currency": lot.currency, "fx_rate": 1} for lot in case.lots]
    known = [_only_member(bidder), data_sheet("drill", "lots", lots)]
    return Source("drill", {"format": FORMAT}, [*known, *sheets])


def _only_member(name: str) -> RawRows:
    return data_sheet("drill", "participants", [{"id": name, "required_contribution": 1}])


def _place(label: str, position: int, key: str | None) -> Place:
    place = Place(", ".join(filter(None, [label or f"Bid {position + 1}", key])))
    place.row = position + 1
    return place


def _without_folder(problem: Problem, file: Path) -> Problem:
    """The problem, naming the file as it was sent and not by its path on the server."""

    def named(text: str) -> str:
        return text.replace(str(file), file.name)

    place = Place(named(problem.place))
    if isinstance(problem.place, Place):
        vars(place).update(vars(problem.place), file=named(problem.file))
    return Problem(place, named(problem.cause), named(problem.suggestion), problem.remedies)
