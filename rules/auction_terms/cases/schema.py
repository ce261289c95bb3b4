"""JSON Schemas for a case and for a result.

A case's comes from the model's keys. A result's takes its choices from the model, and the tests
hold its keys to those that real results have, in both directions.
"""

import json

from auction_terms.cases.building import HEADINGS
from auction_terms.cases.facts import TABLES_WITH_FACTS
from auction_terms.cases.kinds import REQUIRED, table_summary
from auction_terms.formats import limits
from auction_terms.formats.json_schema import (
    FLAG,
    TEXT,
    Schema,
    choice,
    either,
    list_of,
    matching,
    or_null,
    record,
)
from auction_terms.model.case import FORMAT, Ground, Kind, Ruling
from auction_terms.model.files_read import ColumnRead, PassedOver
from auction_terms.model.keys import PRICE_KEYS, TABLES, keys_of
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Concern, Funding, Status
from auction_terms.model.specifications import FIGURES, RULES
from auction_terms.model.workings import Account, Remainder, Tier

_DIALECT = "https://json-schema.org/draft/2020-12/schema"


def _file_read() -> Schema:
    def texts(*keys: str) -> Schema:
        return dict.fromkeys(keys, TEXT)

    return record(
        texts("file", "sheet", "table", "zone")
        | {
            "rows": or_null({"type": "integer"}),
            "columns": list_of(record(texts(*ColumnRead._fields))),
            "passed_over": list_of(record(texts(*PassedOver._fields))),
        }
    )


def _readings() -> Schema:
    return record({}, {name: choice(choices) for name, choices in CHOICES.items()})


def _kinds() -> dict[Kind, Schema]:
    """The plain spelling of each kind, which is the one for a program to write."""
    decimal, ratio = r"[0-9]+(\.[0-9]+)?", "[0-9]+/[1-9][0-9]*"
    day = "[0-9]{4}-[0-9]{2}-[0-9]{2}"
    clock = r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?"
    number = {"type": "number", "maximum": limits.AMOUNT}
    amount = either(number | {"minimum": 0}, matching(r"[0-9]+(\.[0-9]{1,2}0*)?"))
    share, country = matching(f"{decimal}%|{ratio}"), matching("[A-Z]{2}")
    return {
        Kind.NAME: {"type": ["string", "integer"], "minLength": 1, "maxLength": limits.NAME_LENGTH},
        Kind.AMOUNT: amount,
        Kind.PRICE: either(
            number | {"minimum": -limits.AMOUNT}, matching(f"-?({decimal}|{ratio})")
        ),
        Kind.POSITIVE: either(
            number | {"exclusiveMinimum": 0}, matching(f"(?=[0.]*[1-9])({decimal}|{ratio})")
        ),
        Kind.SHARE: share,
        Kind.FILL: either(share, choice(["max"])),
        Kind.LIMIT: either(amount, choice(["max"])),
        Kind.FLAG: FLAG,
        Kind.MOMENT: matching(f"{day}[T ]{clock}(Z|[-+][0-9]{{2}}:[0-9]{{2}})?"),
        Kind.CLOCK: matching(clock),
        Kind.DATES: list_of(matching(day)),
        Kind.COUNTRY: country,
        Kind.COUNTRIES: list_of(country),
        Kind.CURRENCY: matching("[A-Z]{3}"),
        Kind.GROUND: choice(Ground),
        Kind.RULING: choice(Ruling),
        Kind.FIGURE: choice(FIGURES),
        Kind.RULE: choice(RULES),
    }


def _table(table: str) -> Schema:
    required: Schema = {}
    optional: Schema = {}
    for name, key in keys_of(table).items():
        described = {"$ref": f"#/$defs/{key.kind}", "description": key.about}
        (required if key.required else optional)[name] = described
    if table in TABLES_WITH_FACTS:
        optional["facts"] = {
            "description": "Values for a draft's formulas, by name",
            "type": "object",
            "additionalProperties": {"type": ["boolean", "number", "string"]},
        }
    row = {"description": table_summary(table), **record(required, optional)}
    if table == "bids":
        row["oneOf"] = [{"required": [key]} for key in PRICE_KEYS]
    if table == "auction":
        return row
    return list_of(row) | {"minItems": int(table in REQUIRED), "maxItems": limits.ROWS}


def case_schema() -> Schema:
    """A case's shape. Checks between values, such as that a bidder is known, need a run."""
    kinds = _kinds()
    special = {"format": {"const": FORMAT}, "date": kinds[Kind.DATES]["items"]}
    special["readings"] = _readings()
    keys = {
        key: {"description": about, **special.get(key, TEXT)} for key, about in HEADINGS.items()
    }
    keys |= {table: _table(table) for table in TABLES} | {"$schema": TEXT}
    return {
        "$schema": _DIALECT,
        "title": "An auction-terms case",
        **record({}, keys),
        "required": list(REQUIRED),
        "$defs": kinds,
    }


_MONEY = {"$ref": "#/$defs/money"}
_SHARE = {"$ref": "#/$defs/share"}


def _lot() -> Schema:
    bidder = record(
        {
            "id": TEXT,
            "minimum_bid": _SHARE,
            "bp": or_null(_MONEY),
            "tier": or_null(choice(Tier)),
        },
        {
            "senior_share": _SHARE,
            "senior_shares": {"type": "object", "additionalProperties": _SHARE},
            "second_auction_minimum": _SHARE,
        },
    )
    winner = record(
        {
            "bidder": TEXT,
            "winning_bidder": TEXT,
            "account": choice(Account),
            "customer": or_null(TEXT),
            "share": _SHARE,
            "cash": _MONEY,
        }
    )
    always = {
        "id": TEXT,
        "status": choice(Status),
        "clearing_price": or_null(_MONEY),
        "filled": _SHARE,
    }
    unless_withdrawn = {
        "currency": TEXT,
        "weighting": or_null(_SHARE),
        "senior_threshold": or_null(_MONEY),
        "subordinate_threshold": or_null(_MONEY),
        "remainder": _SHARE,
        "remainder_goes_to": or_null(choice(Remainder)),
        "bidders": list_of(bidder),
        "winners": list_of(winner),
    }
    sometimes = {
        "ap": or_null(_MONEY),
        "quote": record({"price": _MONEY, "per": _SHARE}),
        "funding": record(dict.fromkeys(Funding._fields, or_null(_MONEY))),
    }
    return record(always, unless_withdrawn | sometimes) | {
        "if": {"properties": {"status": {"const": Status.WITHDRAWN}}},
        "else": {"required": list(unless_withdrawn)},
    }


def result_schema() -> Schema:
    """What `run --format json` prints."""
    finding = {
        "paragraph": TEXT,
        "message": TEXT,
        "concern": choice(Concern),
        "lot": or_null(TEXT),
        "bidder": or_null(TEXT),
    }
    bid = record({"id": TEXT, "valid": FLAG, "allocated": _SHARE}, {"void_under": TEXT})
    keys = {
        "format": {"const": FORMAT},
        "terms": TEXT,
        "reconstructed": FLAG,
        "name": TEXT,
        "readings": _readings(),
        "findings": list_of(record(finding)),
        "lots": list_of(_lot()),
        "bids": list_of(bid),
        "loss": _MONEY,
        "uncovered": _MONEY,
        "charges": list_of(
            record({"step": {"type": "integer", "minimum": 1}, "payer": TEXT, "amount": _MONEY})
        ),
        "deposits_returned": list_of(record({"customer": TEXT, "amount": _MONEY})),
    }
    return {
        "$schema": _DIALECT,
        "title": "An auction-terms result",
        **record(keys, {"files_read": list_of(_file_read())}),
        "$defs": {
            "money": matching(r"-?[0-9]+\.[0-9]{2}"),
            "share": matching(r"[0-9]+(\.[0-9]{1,10})?%"),
        },
    }


SCHEMAS = {"case": case_schema, "result": result_schema}


def schema_json(name: str) -> str:
    """One of the schemas, as a JSON file."""
    return json.dumps(SCHEMAS[name](), indent=1) + "\n"
