"""The JSON of a result, and its schema."""

from typing import Any

from auction_terms.cases.files_read import FILES_READ
from auction_terms.formats import json_schema
from auction_terms.formats.json_shapes import (
    COUNT,
    DEFINITIONS,
    FLAG,
    MONEY,
    SHARE,
    TEXT,
    Field,
    Shape,
    choice,
    constant,
    list_of,
    mapping_of,
    object_of,
    or_null,
)
from auction_terms.model.case import FORMAT
from auction_terms.model.formula_names import RESOURCE_WORDS
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Concern, Funding, LotResult, Result, Standing, Status
from auction_terms.model.workings import Account
from auction_terms.results.figures import subjects
from auction_terms.results.figures.figure import Figure, InJson, Measure
from auction_terms.results.figures.register import FIGURES

money_or_null = or_null(MONEY).write

_SHAPES = {
    Measure.USD: MONEY,
    Measure.LOT_CURRENCY: MONEY,
    Measure.SHARE: SHARE,
    Measure.WORD: TEXT,
    Measure.FLAG: FLAG,
    Measure.COUNT: COUNT._replace(write=int),
}
_NEVER_NULL = [
    "status",
    "filled",
    "remainder",
    "minimum_bid",
    "valid",
    "allocated",
    "loss",
    "uncovered",
]
_OF_A_WITHDRAWN_LOT = ("id", "status", "clearing_price", "filled")


def _figures(subject: subjects.Subject) -> dict[str, Field]:
    """The keys that the register gives to a subject."""
    return {
        name: _field(name, figure)
        for name, figure in FIGURES.items()
        if figure.subject is subject and figure.in_json is not InJson.NEVER
    }


def _field(name: str, figure: Figure) -> Field:
    shape = choice(figure.choices) if figure.choices else _SHAPES[figure.measure]
    optional = figure.in_json is InJson.UNLESS_NULL
    return Field(
        shape if optional or name in _NEVER_NULL else or_null(shape), figure.read, optional
    )


def _senior_shares(standing: Standing) -> dict[str, Any] | None:
    return {RESOURCE_WORDS[it]: share for it, share in standing.senior_shares.items()} or None


def _lot() -> Shape:
    bidder = object_of(
        id=TEXT,
        **_figures(subjects.STANDING),
        senior_shares=Field(mapping_of(SHARE), _senior_shares, optional=True),
    )
    winner = object_of(
        bidder=TEXT,
        winning_bidder=Field(TEXT, "winner.participant"),
        account=Field(choice(Account), "winner.account"),
        customer=Field(or_null(TEXT), "winner.customer"),
        share=SHARE,
        cash=MONEY,
    )
    keys: dict[str, Shape | Field] = {
        "id": TEXT,
        "currency": Field(TEXT, "lot.currency"),
        **_figures(subjects.LOT),
        "quote": Field(object_of(price=Field(MONEY, "amount"), per=SHARE), optional=True),
        "funding": Field(
            object_of(**dict.fromkeys(Funding._fields, or_null(MONEY))), optional=True
        ),
        "bidders": list_of(bidder),
        "winners": Field(list_of(winner), "awards"),
    }
    offered = object_of(**keys)
    withdrawn = object_of(**{key: keys[key] for key in _OF_A_WITHDRAWN_LOT})

    def write(lot: LotResult) -> Any:
        return (withdrawn if lot.status is Status.WITHDRAWN else offered).write(lot)

    schema = offered.schema | {
        "required": withdrawn.schema["required"],
        "if": {"properties": {"status": {"const": Status.WITHDRAWN}}},
        # The first release gave no AP, and its results still fit.
        "else": {"required": [key for key in offered.schema["required"] if key != "ap"]},
    }
    return Shape(schema, write)


_READINGS = json_schema.record({}, {name: json_schema.choice(CHOICES[name]) for name in CHOICES})
_FINDING = object_of(
    paragraph=TEXT, message=TEXT, concern=choice(Concern), lot=or_null(TEXT), bidder=or_null(TEXT)
)
_CHARGE = object_of(
    step=Field(Shape({"type": "integer", "minimum": 1}), lambda item: item[0][0]),
    payer=Field(TEXT, lambda item: item[0][1]),
    amount=Field(MONEY, lambda item: item[1]),
)
_DEPOSIT = object_of(
    customer=Field(TEXT, lambda item: item[0]), amount=Field(MONEY, lambda item: item[1])
)
RESULT = object_of(
    format=constant(FORMAT),
    terms=TEXT,
    reconstructed=Field(FLAG, lambda result: bool(result.reconstructed)),
    name=Field(TEXT, "case.name"),
    readings=Shape(_READINGS, dict),
    findings=list_of(_FINDING),
    lots=list_of(_lot()),
    bids=list_of(object_of(id=Field(TEXT, "bid.id"), **_figures(subjects.BID))),
    **_figures(subjects.AUCTION),
    charges=Field(list_of(_CHARGE), lambda result: result.charges_by_step().items()),
    deposits_returned=Field(list_of(_DEPOSIT), lambda result: result.deposits_returned.items()),
    files_read=Field(FILES_READ, "case.files_read", optional=True),
)


def result_data(result: Result) -> dict[str, Any]:
    """The result as plain lists and objects."""
    data: dict[str, Any] = RESULT.write(result)
    return data


def result_schema() -> json_schema.Schema:
    """The JSON Schema that `result_data` fits."""
    about = {"$schema": json_schema.DIALECT, "title": "An auction-terms result"}
    return about | RESULT.schema | {"$defs": DEFINITIONS}
