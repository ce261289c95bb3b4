"""What the register says of one figure."""

from collections.abc import Callable, Collection, Mapping
from enum import Enum, auto
from typing import TYPE_CHECKING, Any

from attrs import Factory, field, frozen

from auction_terms.formats.phrases import capitalised
from auction_terms.model.exact import Exact, money, percent, plain_money
from auction_terms.results.figures.subjects import Subject

if TYPE_CHECKING:
    from auction_terms.formats.tables import Cell, Unit

Value = Exact | str | bool | None  # None is "there is none", such as a Failed Lot's price


class Measure(Enum):
    """What sort of value a figure has."""

    USD = auto()
    LOT_CURRENCY = auto()
    SHARE = auto()
    WORD = auto()
    FLAG = auto()
    COUNT = auto()


class Listed(Enum):
    """Where the report of a run lists a figure."""

    WITH_ITS_SUBJECT = auto()  # in the table of the loss, the Lots, the bidders or the bids
    THRESHOLDS = auto()
    SUCCESS_TEST = auto()
    APART = auto()  # in a place of its own, or not at all


class InJson(Enum):
    """When a result's JSON has the figure's id as a key of its subject."""

    ALWAYS = auto()
    UNLESS_NULL = auto()
    NEVER = auto()


_WRITERS: dict[Measure, Callable[[Exact], str]] = {Measure.SHARE: percent, Measure.COUNT: str}


def _capitalised(figure: "Figure") -> str:
    return capitalised(figure.label)


_LABEL = Factory(lambda figure: figure.label, takes_self=True)


@frozen(eq=False, repr=False)
class Figure:
    """By default a figure is listed, written to JSON, checkable by a scenario, and compared."""

    label: str  # as a sentence has it
    measure: Measure
    subject: Subject
    read: Callable[[Any], Any]  # from one of its subject's items
    provisions: str  # the first of these that an edition has gives its paragraph
    term: str = _LABEL  # its name in a scenario; empty if it has none
    means: str = ""  # for the list of a scenario's steps
    heading: str = Factory(_capitalised, takes_self=True)  # of its column
    other_headings: str = ""  # that a user's sheet may give it, separated by semicolons
    listed: Listed = Listed.WITH_ITS_SUBJECT
    in_json: InJson = InJson.ALWAYS
    is_outcome: bool = True  # two results differ if it does; otherwise it is only a working
    respect: str = _LABEL  # in which two runs differ if it does; empty if another figure says
    zero_unless_listed: bool = False  # a result leaves it out where it is nothing
    choices: Collection[str] = ()
    words: Mapping[Any, str] = field(factory=dict)  # for its values, in a table

    @property
    def unit(self) -> "Unit":
        from auction_terms.formats.tables import Unit  # JSON needs no table

        if self.measure in (Measure.USD, Measure.LOT_CURRENCY):
            return Unit.MONEY
        return Unit.SHARE if self.measure is Measure.SHARE else Unit.TEXT

    def cell(self, value: Value) -> "Cell":
        """A value for a table."""
        return self.words.get(value, value) if self.words else value

    def for_programs(self, value: Value) -> str | bool | None:
        """A value as JSON holds it."""
        if not isinstance(value, Exact):
            return value
        return _WRITERS.get(self.measure, plain_money)(value)

    def for_people(self, value: Value) -> str:
        """A value as a sentence has it."""
        if isinstance(value, Exact):
            return _WRITERS.get(self.measure, money)(value)
        if isinstance(value, bool):
            return self.words.get(value, "yes" if value else "no")
        return "none" if value is None else value.replace("non_", "non-").replace("_", " ")
