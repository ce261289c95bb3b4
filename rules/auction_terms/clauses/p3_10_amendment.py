"""3.10: resubmitting and withdrawing bids."""

from collections.abc import Collection, Sequence
from datetime import datetime

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid, Ruling
from auction_terms.model.readings import Readings
from auction_terms.model.submissions import in_order


@clause(initial="3.10", secondary="3.10")
def superseded(timely: Sequence[Bid]) -> list[Bid]:
    """A bidder's last timely Bid Submission cancels its earlier bids, labelled or not.

    A bid with no label is taken as earlier unless the times show otherwise.
    """
    receipts = [(bid.submission, bid.received_at) for bid in timely]
    ordered_submissions = in_order(receipts)
    if not ordered_submissions:
        return []
    last_submission = ordered_submissions[-1]
    times = [
        bid.received_at for bid in timely if bid.submission == last_submission and bid.received_at
    ]
    start_of_the_last_submission = min(times, default=None)
    return [
        bid
        for bid in timely
        if bid.submission != last_submission
        and (
            bid.submission
            or not bid.received_at
            or not start_of_the_last_submission
            or bid.received_at < start_of_the_last_submission
        )
    ]


@clause(initial="3.10", secondary="3.10")
def cancelled_bids(rules: Rules, bids: Sequence[Bid], out_of_time: Collection[str]) -> list[Bid]:
    """A resubmission that is out of time cancels nothing. A timely one does, even if it is void."""
    timely = [bid for bid in bids if bid.id not in out_of_time]
    return rules.superseded(timely)


@clause(initial="3.10", secondary="3.10")
def is_withdrawn_as_mistaken(bid: Bid) -> bool:
    """A mistaken bid that ICC lets the bidder withdraw is left out, unless it is then corrected."""
    return Ruling.WITHDRAWN in bid.rulings and not bid.corrected_after_withdrawal


@clause(initial="3.10", secondary="3.10")
def too_late_to_cancel(
    rules: Rules, bids: Sequence[Bid], close: datetime, readings: Readings
) -> set[str]:
    """Bids on a Lot are irrevocable from its close, so nothing sent after that cancels them."""
    return {
        bid.id
        for bid in bids
        if bid.received_at
        and rules.void_for_its_time(rules, bid.received_at, None, close, readings)
    }


@clause(initial="3.10", secondary="3.10")
@clause(initial="3.11", secondary="3.11")
def is_correction(bid: Bid) -> bool:
    """A correction that ICC allows stands though it comes after the close, and cancels nothing."""
    return Ruling.CORRECTED in bid.rulings


@clause(initial="3.10", secondary="3.10")
def mistake_put_right_in_time(put_right_at: datetime, price_determined_at: datetime) -> bool:
    """A mistaken bid can be withdrawn or corrected only until the clearing price is determined."""
    return put_right_at < price_determined_at


@clause(initial="3.10", secondary="3.10")
@clause(initial="4.4", secondary="4.4")
def ruling_stands(made_in_time: bool, readings: Readings) -> bool:
    """A ruling that ICC recorded is followed, even if it was made too late."""
    return made_in_time or readings.late_ruling == "followed"


@clause(initial="3.10", secondary="3.10")
def is_wholly_withdrawn(submission: Sequence[Bid], close: datetime | None) -> bool:
    """Every bid of a Bid Submission may be withdrawn as a mistake, once bidding has closed."""
    return all(
        Ruling.WITHDRAWN in bid.rulings and not _before(bid.rulings[Ruling.WITHDRAWN], close)
        for bid in submission
    )


@clause(initial="3.10", secondary="3.10")
def withdrawn_submission_cancels(corrected: bool, readings: Readings) -> bool:
    """Withdrawing all its bids does not bring back the Bid Submission that it replaced."""
    return corrected or readings.withdrawn_resubmission == "cancels"


@clause(initial="3.10", secondary="3.10")
def cancels_on_other_lots(readings: Readings) -> bool:
    """A Bid Submission cancels earlier bids on any open Lot, even one with another close."""
    return readings.overlapping_lots == "cancels"


def _before(moment: datetime | None, close: datetime | None) -> bool:
    return moment is not None and close is not None and moment < close
