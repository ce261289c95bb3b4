"""The JSON Schemas of what the routes take and give."""

from auction_terms.cases.schema import case_schema
from auction_terms.dms.drill.views import Phase
from auction_terms.formats.json_schema import FLAG, TEXT, Schema, choice, list_of, or_null, record
from auction_terms.model.case import Kind
from auction_terms.model.keys import PRICE_KEYS
from auction_terms.model.workings import Account
from auction_terms.results.result_json import result_schema

_CASE = case_schema()
_NOT_THE_BIDDERS = ("bidder", "received_at", "submission", "ruling", "ruled_at")


def named(component: str) -> Schema:
    return {"$ref": f"#/components/schemas/{component}"}


def kind(of: Kind) -> Schema:
    """A value written as in a case."""
    return {"$ref": f"#/$defs/{of}"}


def case_keys(table: str) -> Schema:
    return dict(_CASE["properties"][table]["items"]["properties"])


def parameter(name: str, schema: Schema, about: str, place: str = "query") -> Schema:
    return {"name": name, "in": place, "description": about, "schema": schema}


COUNT = {"type": "integer", "minimum": 0}
TIME = {"type": "string", "format": "date-time"}
MONEY, SHARE, NAME = {"$ref": "#/$defs/money"}, {"$ref": "#/$defs/share"}, kind(Kind.NAME)
BIDS, REMARKS = list_of(named("Bid")), list_of(named("Remark"))
ROUND = parameter("round", COUNT, "An earlier auction of this drill, counting from 1")


def _bid() -> Schema:
    keys = {key: it for key, it in case_keys("bids").items() if key not in _NOT_THE_BIDDERS}
    needed = {"required": ["size"], "oneOf": [{"required": [key]} for key in PRICE_KEYS]}
    return record({}, keys) | needed


def _state(**of_a_lot: Schema) -> Schema:
    times = {"phase": choice(Phase), "opens_at": or_null(TIME), "closes_at": or_null(TIME)}
    lot = {
        "id": TEXT,
        "currency": TEXT,
        "pri": MONEY,
        "minimum_bid_size": or_null(kind(Kind.SHARE)),
        "withdrawn": FLAG,
    }
    about = {"name": TEXT, "terms": TEXT, "basis": TEXT, "round": COUNT, "now": TIME}
    return record(about | times | {"lots": list_of(record(lot | times | of_a_lot))})


def _specifications() -> Schema:
    state = _state(
        minimum_bid=or_null(SHARE),
        least_bid=kind(Kind.SHARE) | {"description": "One bid of this size meets the minimum"},
        minimum_carried_by=or_null(TEXT),
        juniorization=FLAG,
    )
    return record(state["properties"] | {"bidder": TEXT, "variations": list_of(TEXT)})


def _own_result() -> Schema:
    bid = record({"bid": named("Bid"), "valid": FLAG, "allocated": SHARE}, {"void_under": TEXT})
    award = {
        "bidder": TEXT,
        "participant": TEXT,
        "account": choice(Account),
        "customer": or_null(TEXT),
        "share": SHARE,
        "cash": MONEY | {"description": "In the Lot's currency; negative where ICC pays"},
    }
    lot = {
        "id": TEXT,
        "currency": TEXT,
        "sold": FLAG,
        "minimum_met": or_null(FLAG),
        "clearing_price": or_null(MONEY) | {"description": "Only a winner is told it"},
        "allocated": SHARE,
        "bids": list_of(bid),
        "awards": list_of(record(award)),
    }
    return record({"bidder": TEXT, "lots": list_of(record(lot))})


def components() -> dict[str, Schema]:
    """The schemas that have names. The kinds of value are among them."""
    result = {key: value for key, value in result_schema().items() if key != "$schema"}
    receipt = {
        "bidder": TEXT,
        "round": COUNT,
        "number": COUNT,
        "received_at": TIME,
        "hash": TEXT,
        "bids": BIDS,
        "warnings": REMARKS,
    }
    return {
        **_CASE["$defs"],
        **result.pop("$defs"),
        "Bid": _bid(),
        "Remark": record({"paragraph": TEXT, "message": TEXT}, {"row": or_null(COUNT)}),
        "Refusal": record({"error": TEXT, "findings": REMARKS}),
        "Receipt": record(receipt),
        "Status": _state(),
        "Specifications": _specifications(),
        "OwnResult": _own_result(),
        "Result": result,
    }
