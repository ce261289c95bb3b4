"""Facts: what a case tells a draft's formulas about a bidder, a Lot or a bid."""

import re

from auction_terms.cases import values
from auction_terms.model.drafted import Fact, Value
from auction_terms.model.exact import Exact

TABLES_WITH_FACTS = ("participants", "direct_customers", "lots", "bids")
_HEADING = r"(?is)\s*facts?\s*:(.*)"


def fact_name(written: str) -> str:
    """The name as formulas spell it. Letter case, and spaces for underscores, do not matter."""
    name = "_".join(values.name(written).casefold().replace("-", " ").split())
    if not name.isidentifier():
        advice = "Use letters, digits and underscores, and begin with a letter."
        raise values.BadValue(f"{values.shown(written)} cannot be the name of a fact", advice)
    return name


def fact_heading(name: str) -> str:
    """The heading of a fact's column."""
    return f"Fact: {name}"


def fact_headed(heading: str) -> str | None:
    """What a column's heading gives as the name of a fact, if it is a fact's column."""
    found = re.fullmatch(_HEADING, heading)
    return found[1].strip() if found else None


def declared_fact(default: object) -> Fact:
    """A fact of a draft. Its default settles which kind of value it takes."""
    stated = values.fact(default)
    if isinstance(stated, bool):
        return Fact(stated, values.flag)
    # As with parameters, a number may be written in quotation marks.
    if re.fullmatch(r"[-+]?\$?[0-9.][0-9.,_/]*%?", stated):
        return Fact(_number(stated), _number)
    return Fact(stated, _text)


def _number(value: object) -> Exact:
    return values.figure(value).value


def _text(value: object) -> Value:
    if not isinstance(value, str):
        cause = f"{values.shown(value)} is not text, as the draft's default for it is"
        raise values.BadValue(cause, "Give text, or change the default.")
    return value
