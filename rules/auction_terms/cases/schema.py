"""The JSON Schema of a case, worked out from the model's keys."""

from auction_terms.cases.building import HEADINGS
from auction_terms.cases.facts import TABLES_WITH_FACTS
from auction_terms.cases.reference import REQUIRED, table_summary
from auction_terms.formats import limits
from auction_terms.formats.json_schema import (
    DIALECT,
    FLAG,
    TEXT,
    Schema,
    choice,
    either,
    list_of,
    matching,
    record,
)
from auction_terms.model.case import FORMAT, Ground, Kind, Ruling
from auction_terms.model.keys import PRICE_KEYS, TABLES, keys_of
from auction_terms.model.readings import CHOICES
from auction_terms.model.specifications import FIGURES, RULES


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
        value: Schema = {"$ref": f"#/$defs/{key.kind}"}
        if name == "ruling":
            value = either(value, list_of(value) | {"minItems": 1, "uniqueItems": True})
        elif name == "ruled_at":
            value = either(value, list_of(either(value, {"enum": ["", None]})))
        (required if key.required else optional)[name] = value | {"description": key.about}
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
        "$schema": DIALECT,
        "title": "An auction-terms case",
        **record({}, keys),
        "required": list(REQUIRED),
        "$defs": kinds,
    }
