"""The deepest level of an explanation: each clause that was called, with what it was given."""

from collections.abc import Collection, Mapping
from enum import Enum
from inspect import signature

from auction_terms.clauses.provisions import DECLARED, Provisions
from auction_terms.model.case import Auction, Bid, DirectCustomer, Lot, Participant
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import Exact, fixed
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import Readings
from auction_terms.model.result import Standing
from auction_terms.model.sale import Sale
from auction_terms.procedure import Call
from auction_terms.results.explanation import Reason

_ITEMS_SHOWN = 6


def call_link(call: Call) -> Reason:
    """One recorded call as a step of the chain."""
    if isinstance(rule := call.function, Drafted):
        given = ", ".join(f"{k}={_brief(v)}" for k, v in sorted(call.arguments[0].items()))
        text = f"{rule.name}({given}) gave {_brief(call.answer)}"
        return Reason(call.lot, "Clause", rule.citation.paragraph, text, depth=3)
    # A wrapper may take *arguments, so the names are those that the provision was declared with.
    declared = DECLARED[call.provision]
    names = signature(declared.rule or declared.under_scheme or call.function).parameters
    given = ", ".join(
        f"{name}={_brief(value)}"
        for name, value in zip(names, call.arguments, strict=False)
        if not isinstance(value, Parameters | Readings | Auction | Provisions)
    )
    paragraph = call.edition.citations(call.provision)[0].paragraph
    text = f"{call.function.__name__}({given}) gave {_brief(call.answer)}"
    return Reason(call.lot, "Clause", paragraph, text, depth=3)


def _brief(value: object) -> str:
    if isinstance(value, Exact):
        return fixed(value, 6).rstrip("0").rstrip(".")
    if isinstance(value, Bid | Lot | Participant | DirectCustomer | Standing):
        return value.id
    if isinstance(value, Sale):
        return value.lot.id
    if isinstance(value, Mapping):
        return f"({len(value)} entries)"
    if isinstance(value, Collection) and not isinstance(value, str | Enum):
        items = [_brief(each) for each in list(value)[:_ITEMS_SHOWN]]
        return f"({', '.join(items)}{', ...' if len(value) > _ITEMS_SHOWN else ''})"
    return str(value)
