"""Who must, may or must not do what."""

from enum import StrEnum

from attrs import field, frozen


class Party(StrEnum):
    """Those whom the Terms address."""

    ICC = "ICC"
    PARTICIPANT = "Participant"
    DIRECT_CUSTOMER = "Direct Participating Customer"
    AUCTION_PARTICIPANT = "Auction Participant"
    WINNING_BIDDER = "Winning Bidder"
    ANY_PERSON = "Any Person"


class Force(StrEnum):
    """Whether a sentence commands, permits or forbids."""

    MUST = "must"
    MAY = "may"
    MUST_NOT = "must not"


@frozen
class Duty:
    """A duty, a power or a prohibition. `when` is empty where the Terms set no time."""

    party: Party = field(converter=Party)
    force: Force
    action: str
    when: str = ""

    def __str__(self) -> str:
        return f"{self.party} {self.force} {self.action}{f' ({self.when})' if self.when else ''}."
