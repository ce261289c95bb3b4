"""What a bidder or the operator sends, read as a case's own rows are."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, timezone
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import BadZipFile, ZipFile

from auction_terms.cases import values
from auction_terms.cases.bid_files import with_bids
from auction_terms.cases.building import Source, build_case, data_sheet
from auction_terms.cases.intake import Intake
from auction_terms.cases.rows import Sheet, parse_sheet
from auction_terms.dms.drill.errors import Refused, Remark, StorageFailure, refusing
from auction_terms.dms.drill.setting import Setting
from auction_terms.dms.drill.views import NOT_THE_BIDDERS
from auction_terms.model.case import FORMAT, Bid
from auction_terms.model.problems import InputError, Place, Problem

MOST_BIDS = 1000
# Far more than that many bids need. Reading a longer file would hold up the close.
_MOST_LINES, _MOST_UNPACKED_BYTES = 10 * MOST_BIDS, 2 * 2**20
DECISIONS = ("fill", "failed", "rescue", "from_failed_lots")
_UNREADABLE = "The bids cannot be read."


def bids_from_rows(setting: Setting, bidder: str, rows: object) -> tuple[Bid, ...]:
    """One bidder's bids, from a list of anything."""
    if not isinstance(rows, list | tuple):
        raise Refused('Send the bids as a list, such as [{"lot": "1", "size": "20%", "price": 0}].')
    _refuse_too_many(rows)
    if reserved := [
        Remark("", f"Bid {number}, {key}: is the system's to record. Leave it out.", number)
        for number, row in enumerate(rows, 1)
        for key in NOT_THE_BIDDERS
        if isinstance(row, dict) and key in row
    ]:
        raise Refused(_UNREADABLE, reserved)
    own = [{**row, "bidder": bidder} if isinstance(row, dict) else row for row in rows]
    source = _bare_case(setting, bidder, Sheet("bids", own, _place))
    with refusing(_UNREADABLE):
        return build_case(source, setting.edition).bids


def bids_from_file(setting: Setting, bidder: str, content: bytes, name: str) -> tuple[Bid, ...]:
    """One bidder's bids, from any kind of file that a run takes bids from."""
    if _is_far_too_long(content):
        raise Refused(f"The file is too long. Send only the bids, {MOST_BIDS:,} at most.")
    name = re.sub(r"[^A-Za-z0-9. -]", "_", re.split(r"[/\\]", name)[-1])[-80:].strip(". ")
    try:
        with TemporaryDirectory() as folder, refusing(_UNREADABLE):
            file = Path(folder, name or "bids.txt")
            file.write_bytes(content)
            try:
                source = with_bids(_bare_case(setting, bidder), [file], Intake(), bidder)
                bids = build_case(source, setting.edition).bids
            except InputError as error:
                raise InputError(*(_as_sent(each, file) for each in error.problems)) from None
    except OSError as error:
        raise StorageFailure(f"The drill could not hold the file ({error.strerror}).") from error
    _refuse_too_many(bids)
    if any(bid.ruling for bid in bids) or len({bid.submission for bid in bids}) > 1:
        raise Refused("Send one Bid Submission, with no rulings in it.")
    return bids


def decisions_from(lot: str, stated: object) -> dict[str, Any]:
    """What ICC decides about a Lot after the close, as values of a `Lot`."""
    if not isinstance(stated, Mapping) or stated.keys() - DECISIONS:
        raise Refused(f"A decision on a Lot has these keys at most: {', '.join(DECISIONS)}.")
    problems: list[Problem] = []
    row = {"id": lot, "pri": 1, **stated}
    (read,) = parse_sheet(Sheet("lots", [row], lambda _, key: f"Lot {lot}, {key}"), problems)
    with refusing("The decision cannot be read."):
        if problems:
            raise InputError(*problems)
    return {key: read.values[key] for key in DECISIONS if read.values.get(key, False) is not False}


def close_from(stated: object) -> datetime:
    """A close, which must say what zone it is in: bidders may be anywhere."""
    with refusing("The close cannot be read."):
        close = values.moment(stated)
    if (offset := close.utcoffset()) is None:
        raise Refused("The close has no time zone. Add its offset, such as -05:00, or Z for UTC.")
    return close.replace(tzinfo=timezone(offset))


def _is_far_too_long(content: bytes) -> bool:
    try:
        members = ZipFile(BytesIO(content)).infolist()
    except (BadZipFile, NotImplementedError, ValueError):
        return max(map(content.count, (b"\n", b"\r", b"{"))) > _MOST_LINES
    return sum(member.file_size for member in members) > _MOST_UNPACKED_BYTES


def _refuse_too_many(bids: Sequence[object]) -> None:
    if len(bids) > MOST_BIDS:
        raise Refused(f"A Bid Submission may hold {MOST_BIDS:,} bids at most.")


def _bare_case(setting: Setting, bidder: str, *sheets: Sheet) -> Source:
    """Only the Lots and this bidder, so that no advice on a misspelling can name another."""
    case = setting.announced
    lots = [{"id": lot.id, "pri": 1, "currency": lot.currency, "fx_rate": 1} for lot in case.lots]
    members = [{"id": bidder, "required_contribution": 1}]
    known = [data_sheet("drill", "participants", members), data_sheet("drill", "lots", lots)]
    return Source("drill", {"format": FORMAT}, [*known, *sheets])


def _place(position: int, key: str | None) -> Place:
    place = Place(", ".join(filter(None, [f"Bid {position + 1}", key])))
    place.row = position + 1
    return place


def _as_sent(problem: Problem, file: Path) -> Problem:
    """Without the server's own folder."""

    def named(text: str) -> str:
        return text.replace(str(file), file.name)

    place = Place(named(problem.place))
    place.row = getattr(problem.place, "row", None)
    return Problem(place, named(problem.cause), named(problem.suggestion))
