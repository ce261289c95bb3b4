"""Make every bidder's notices as files, with a folder for each bidder."""

from collections.abc import Collection, Iterator
from pathlib import Path

from auction_terms.dms.notice_reports import notice_report
from auction_terms.dms.notices import briefings
from auction_terms.editions import Edition
from auction_terms.formats.labels import file_names
from auction_terms.formats.report.as_html import as_html
from auction_terms.model.result import Concern, Result
from auction_terms.model.words import basis

_BEFORE_BIDDING = ("minimum", "specifications")
KINDS = (*_BEFORE_BIDDING, "result")


class NoticeFiles:
    """The notices of one run. With no `kinds`: all, or the first two if the case has no bids."""

    def __init__(self, result: Result, edition: Edition, kinds: Collection[str] = ()) -> None:
        self._result, self._edition = result, edition
        asked = kinds or (KINDS if result.case.bids else _BEFORE_BIDDING)
        self.kinds = [kind for kind in KINDS if kind in asked]
        self.folders = file_names(each.id for each in result.case.bidders)  # by bidder

    def pages(self) -> Iterator[tuple[Path, str]]:
        """Each notice's relative path and its HTML."""
        for briefing in briefings(self._result, self._edition):
            name = self.folders[briefing.bidder]
            for kind in self.kinds:
                page = as_html(notice_report(kind, briefing, self._edition, basis(self._result)))
                # The file names its bidder too, since an attachment loses its folder.
                yield Path(name, f"{name} - {kind}.html"), page

    @property
    def to_check(self) -> list[str]:
        """What the result notices assume, for the sender to check. It is not for any bidder."""
        if "result" not in self.kinds:
            return []
        return [each.message for each in self._result.findings if each.concern is Concern.ASSUMED]
