"""JSON Schemas for a case and for a result.

A case's comes from the model's keys. A result's takes its choices from the model, and the tests
hold its keys to those that real results have, in both directions.
"""

import json
from collections.abc import Iterable
from typing import Any

from auction_terms.cases.building import HEADINGS
from auction_terms.cases.facts import TABLES_WITH_FACTS
from auction_terms.cases.kinds import REQUIRED, table_summary
from auction_terms.formats import limits
from auction_terms.model.case import FORMAT, Ground, Kind, Ruling
from auction_terms.model.files_read import ColumnRead, PassedOver
from auction_terms.model.keys import PRICE_KEYS, TABLES, keys_of
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Concern, Funding, Status
from auction_terms.model.specifications import FIGURES, RULES
from auction_terms.model.workings import Account, Remainder, Tier

Schema = dict[str, Any]
_DIALECT = "https://json-schema.org/draft/2020-12/schema"
_TEXT = {"type": "string"}
_FLAG = {"type": "boolean"}


def _text(pattern: str) -> Schema:
    return {"type": "string", "pattern": f"^({pattern})$"}


def _choice(choices: Iterable[object]) -> Schema:
    return {"enum": list(choices)}


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas)}


def _or_null(schema: Schema) -> Schema:
    return _either(schema, {"type": "null"})


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _file_read() -> Schema:
    def texts(*keys: str) -> Schema:
        return dict.fromkeys(keys, _TEXT)

    return _record(
        texts("file", "sheet", "table", "zone")
        | {
            "rows": _or_null({"type": "integer"}),
            "columns": _list(_record(texts(*ColumnRead._fields))),
            "passed_over": _list(_record(texts(*PassedOver._fields))),
        }
    )


def _record(required: Schema, optional: Schema | None = None) -> Schema:
    return {
        "type": "object",
        "properties": required | (optional or {}),
        "required": list(required),
        "additionalProperties": False,
    }


def _readings() -> Schema:
    return _record({}, {name: _choice(choices) for name, choices in CHOICES.items()})


def _kinds() -> dict[Kind, Schema]:
    """The plain spelling of each kind, which is the one for a program to write."""
    decimal, ratio = r"[0-9]+(\.[0-9]+)?", "[0-9]+/[1-9][0-9]*"
    day = "[0-9]{4}-[0-9]{2}-[0-9]{2}"
    clock = r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?"
    number = {"type": "number", "maximum": limits.AMOUNT}
    amount = _either(number | {"minimum": 0}, _text(r"[0-9]+(\.[0-9]{1,2}0*)?"))
    share, country = _text(f"{decimal}%|{ratio}"), _text("[A-Z]{2}")
    return {
        Kind.NAME: {"type": ["string", "integer"], "minLength": 1, "maxLength": limits.NAME_LENGTH},
        Kind.AMOUNT: amount,
        Kind.PRICE: _either(number | {"minimum": -limits.AMOUNT}, _text(f"-?({decimal}|{ratio})")),
        Kind.POSITIVE: _either(
            number | {"exclusiveMinimum": 0}, _text(f"(?=[0.]*[1-9])({decimal}|{ratio})")
        ),
        Kind.SHARE: share,
        Kind.FILL: _either(share, _choice(["max"])),
        Kind.LIMIT: _either(amount, _choice(["max"])),
        Kind.FLAG: _FLAG,
        Kind.MOMENT: _text(f"{day}[T ]{clock}(Z|[-+][0-9]{{2}}:[0-9]{{2}})?"),
        Kind.CLOCK: _text(clock),
        Kind.DATES: _list(_text(day)),
        Kind.COUNTRY: country,
        Kind.COUNTRIES: _list(country),
        Kind.CURRENCY: _text("[A-Z]{3}"),
        Kind.GROUND: _choice(Ground),
        Kind.RULING: _choice(Ruling),
        Kind.FIGURE: _choice(FIGURES),
        Kind.RULE: _choice(RULES),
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
    row = {"description": table_summary(table), **_record(required, optional)}
    if table == "bids":
        row["oneOf"] = [{"required": [key]} for key in PRICE_KEYS]
    if table == "auction":
        return row
    return _list(row) | {"minItems": int(table in REQUIRED), "maxItems": limits.ROWS}


def case_schema() -> Schema:
    """A case's shape. Checks between values, such as that a bidder is known, need a run."""
    kinds = _kinds()
    special = {"format": {"const": FORMAT}, "date": kinds[Kind.DATES]["items"]}
    special["readings"] = _readings()
    keys = {
        key: {"description": about, **special.get(key, _TEXT)} for key, about in HEADINGS.items()
    }
    keys |= {table: _table(table) for table in TABLES} | {"$schema": _TEXT}
    return {
        "$schema": _DIALECT,
        "title": "An auction-terms case",
        **_record({}, keys),
        "required": list(REQUIRED),
        "$defs": kinds,
    }


_MONEY = {"$ref": "#/$defs/money"}
_SHARE = {"$ref": "#/$defs/share"}


def _lot() -> Schema:
    bidder = _record(
        {
            "id": _TEXT,
            "minimum_bid": _SHARE,
            "bp": _or_null(_MONEY),
            "tier": _or_null(_choice(Tier)),
        },
        {
            "senior_share": _SHARE,
            "senior_shares": {"type": "object", "additionalProperties": _SHARE},
            "second_auction_minimum": _SHARE,
        },
    )
    winner = _record(
        {
            "bidder": _TEXT,
            "winning_bidder": _TEXT,
            "account": _choice(Account),
            "customer": _or_null(_TEXT),
            "share": _SHARE,
            "cash": _MONEY,
        }
    )
    always = {
        "id": _TEXT,
        "status": _choice(Status),
        "clearing_price": _or_null(_MONEY),
        "filled": _SHARE,
    }
    unless_withdrawn = {
        "currency": _TEXT,
        "weighting": _or_null(_SHARE),
        "senior_threshold": _or_null(_MONEY),
        "subordinate_threshold": _or_null(_MONEY),
        "remainder": _SHARE,
        "remainder_goes_to": _or_null(_choice(Remainder)),
        "bidders": _list(bidder),
        "winners": _list(winner),
    }
    sometimes = {
        "ap": _or_null(_MONEY),
        "quote": _record({"price": _MONEY, "per": _SHARE}),
        "funding": _record(dict.fromkeys(Funding._fields, _or_null(_MONEY))),
    }
    return _record(always, unless_withdrawn | sometimes) | {
        "if": {"properties": {"status": {"const": Status.WITHDRAWN}}},
        "else": {"required": list(unless_withdrawn)},
    }


def result_schema() -> Schema:
    """What `run --format json` prints."""
    finding = {
        "paragraph": _TEXT,
        "message": _TEXT,
        "concern": _choice(Concern),
        "lot": _or_null(_TEXT),
        "bidder": _or_null(_TEXT),
    }
    bid = _record({"id": _TEXT, "valid": _FLAG, "allocated": _SHARE}, {"void_under": _TEXT})
    keys = {
        "format": {"const": FORMAT},
        "terms": _TEXT,
        "reconstructed": _FLAG,
        "name": _TEXT,
        "readings": _readings(),
        "findings": _list(_record(finding)),
        "lots": _list(_lot()),
        "bids": _list(bid),
        "loss": _MONEY,
        "uncovered": _MONEY,
        "charges": _list(
            _record({"step": {"type": "integer", "minimum": 1}, "payer": _TEXT, "amount": _MONEY})
        ),
        "deposits_returned": _list(_record({"customer": _TEXT, "amount": _MONEY})),
    }
    return {
        "$schema": _DIALECT,
        "title": "An auction-terms result",
        **_record(keys, {"files_read": _list(_file_read())}),
        "$defs": {
            "money": _text(r"-?[0-9]+\.[0-9]{2}"),
            "share": _text(r"[0-9]+(\.[0-9]{1,10})?%"),
        },
    }


SCHEMAS = {"case": case_schema, "result": result_schema}


def schema_json(name: str) -> str:
    """One of the schemas, as a JSON file."""
    return json.dumps(SCHEMAS[name](), indent=1) + "\n"
