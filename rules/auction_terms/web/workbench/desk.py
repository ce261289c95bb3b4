"""The open case, text and draft, which every tab and area shares."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from attrs import define, field, frozen

from auction_terms.cases.loading import case_path, load_case
from auction_terms.editions import Edition
from auction_terms.model.case import Case


@frozen
class OpenCase:
    """A case's files and how to read them. They are read afresh, so an edit in Excel shows."""

    name: str
    bids: Sequence[str] = ()
    columns: Mapping[str, str] = field(factory=dict)
    ignore_columns: Sequence[str] = ()
    ignore_sheets: Sequence[str] = ()
    accept_remarks: Sequence[str] = ()

    @property
    def files(self) -> list[Path]:
        return [case_path(self.name), *map(Path, self.bids)]

    def load(self, terms: str | Edition | None = None) -> Case:
        return load_case(
            self.name,
            bids=self.bids,
            terms=terms,
            columns=self.columns,
            ignore_columns=self.ignore_columns,
            ignore_sheets=self.ignore_sheets,
            accept_remarks=self.accept_remarks,
        )


@define
class Desk:
    """What is open, and what is waiting to be said to the user."""

    case: OpenCase | None = None
    text: str | None = None  # the official text's file
    draft: str | None = None
    reviewing: str | None = None  # the edition or draft last chosen for review
    messages: list[str] = field(factory=list)
    warnings: list[str] = field(factory=list)

    def take_messages(self) -> list[tuple[str, str]]:
        """Each waiting warning and message, with its style. Each is given only once."""
        taken = [("bad", it) for it in self.warnings] + [("good", it) for it in self.messages]
        self.warnings.clear()
        self.messages.clear()
        return taken
