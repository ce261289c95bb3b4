"""Declare the shape of some JSON once, and get both its writer and its schema."""

from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any, NamedTuple

from auction_terms.formats import json_schema
from auction_terms.formats.json_schema import Schema
from auction_terms.model.exact import percent, plain_money

# What `MONEY` and `SHARE` refer to, for the "$defs" of a whole schema.
DEFINITIONS = {
    "money": json_schema.matching(r"-?[0-9]+\.[0-9]{2}"),
    "share": json_schema.matching(r"[0-9]+(\.[0-9]{1,10})?%"),
}


def _as_it_is(value: Any) -> Any:
    return value


class Shape(NamedTuple):
    """`write` turns one of our values into plain lists and objects that fit `schema`."""

    schema: Schema
    write: Callable[[Any], Any] = _as_it_is


class Field(NamedTuple):
    """A key of an object. `read` is a function of the value, or the name of its attribute."""

    shape: Shape
    read: Callable[[Any], Any] | str = ""  # by default, the attribute with the key's name
    optional: bool = False  # the key is left out where its value is None


TEXT, FLAG = Shape(json_schema.TEXT), Shape(json_schema.FLAG)
COUNT = Shape({"type": "integer", "minimum": 0})
# Money and shares are strings, so that no reader turns them into floats.
MONEY = Shape({"$ref": "#/$defs/money"}, plain_money)
SHARE = Shape({"$ref": "#/$defs/share"}, percent)


def constant(value: object) -> Field:
    return Field(Shape({"const": value}), lambda _: value)


def choice(choices: Iterable[object]) -> Shape:
    return Shape(json_schema.choice(choices))


def or_null(shape: Shape) -> Shape:
    schema, write = json_schema.or_null(shape.schema), shape.write
    if write is _as_it_is:
        return Shape(schema)
    return Shape(schema, lambda it: None if it is None else write(it))


def list_of(shape: Shape) -> Shape:
    return Shape(json_schema.list_of(shape.schema), lambda items: list(map(shape.write, items)))


def mapping_of(shape: Shape) -> Shape:
    """An object with any keys."""
    schema = {"type": "object", "additionalProperties": shape.schema}
    return Shape(schema, lambda mapping: {key: shape.write(it) for key, it in mapping.items()})


def object_of(**keys: Shape | Field) -> Shape:
    """An object with these keys and no others."""
    fields = {key: it if isinstance(it, Field) else Field(it) for key, it in keys.items()}
    steps = [
        (key, read if callable(read) else attrgetter(read or key), shape.write, optional)
        for key, (shape, read, optional) in fields.items()
    ]

    def write(source: Any) -> dict[str, Any]:
        data = {}
        for key, read, write_value, optional in steps:
            value = read(source)
            if value is not None or not optional:
                data[key] = value if write_value is _as_it_is else write_value(value)
        return data

    required = {key: it.shape.schema for key, it in fields.items() if not it.optional}
    optional = {key: it.shape.schema for key, it in fields.items() if it.optional}
    return Shape(json_schema.record(required, optional), write)
