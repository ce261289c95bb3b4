"""A JSON route. Its function's signature both reads the request and describes it for OpenAPI."""

from collections.abc import Callable
from inspect import Parameter, getdoc, signature
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, TypeVar

from starlette.responses import Response

from auction_terms.cases.schema import case_schema
from auction_terms.formats.json_schema import TEXT, Schema, or_null, record
from auction_terms.formats.json_shapes import COUNT, Shape
from auction_terms.formats.json_text import to_json
from auction_terms.formats.structured import parse_structured
from auction_terms.model.case import Kind
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.web.drill.visit import Guarded, Role, Visit

JSON = "application/json"
CASE_SCHEMA = case_schema()
_BODY = "the body"
_Function = Callable[..., Any]
_Decorated = TypeVar("_Decorated", bound=_Function)


class Input(NamedTuple):
    """The annotation of a route's parameter. One with no default is required.

    Most values have no `read`, because the drill reads them as it reads a case's.
    """

    schema: Schema
    read: Callable[[str, Any], Any] = lambda _key, value: value
    source: Literal["body", "query", "header", "file"] = "body"  # a file is the whole body
    about: str = ""
    key: str = ""  # by default, the parameter's name


class Operation(Guarded):
    """Calls `function` with the visit and its `Input`s, and writes what it returns as `reply`."""

    def __init__(
        self, line: str, role: Role, function: _Function, reply: Shape, media: str
    ) -> None:
        method, path = line.split()
        super().__init__(method, path, self._call, role)
        self.name, self._function = function.__name__, function
        self._reply, self._media = reply, media
        _visit, *parameters = signature(function).parameters.values()
        self._inputs: dict[str, Input] = {
            it.name: it.annotation.__metadata__[0] for it in parameters
        }
        self._required = [it.name for it in parameters if it.default is Parameter.empty]
        self.takes_json = method != "GET" and not self._schemas("file")

    def _schemas(self, source: str) -> Schema:
        return {name: it.schema for name, it in self._inputs.items() if it.source == source}

    def _call(self, visit: Visit) -> Response:
        query = visit.request.query_params
        if unknown := [name for name in query if name not in self._schemas("query")]:
            cause = f"has '{unknown[0]:.40}', which this route does not take"
            raise InputError(Problem("the address", cause, "Take it out."))
        sources: dict[str, Any] = {
            "query": query,
            "header": visit.request.headers,
            "file": dict.fromkeys(self._schemas("file"), visit.body),
            "body": _read_body(visit.body, self.body_schema()) if self.takes_json else {},
        }
        arguments = {
            name: it.read(key, sources[it.source][key])
            for name, it in self._inputs.items()
            if (key := it.key or name) in sources[it.source]
        }
        answer = self._function(visit, **arguments)
        if isinstance(answer, Response):
            return answer
        return Response(to_json(self._reply.write(answer)), media_type=JSON)

    def body_schema(self) -> Schema:
        """The schema of the JSON body, for a route that `takes_json`."""
        return record({}, self._schemas("body")) | {"required": self._required}

    def description(self) -> dict[str, Any]:
        """The OpenAPI operation, without the refusals that every route shares."""
        reply = {self._media: {"schema": self._reply.schema}}
        described: dict[str, Any] = {
            "operationId": self.name,
            "summary": getdoc(self._function),
            "tags": [f"For {self.role}"],
            "parameters": [
                {"name": key or name, "in": source, "description": about, "schema": schema}
                for name, (schema, _, source, about, key) in self._inputs.items()
                if source in ("query", "header")
            ],
            "responses": {"200": {"description": "Done", "content": reply}},
        }
        if self.method != "GET":
            if files := self._schemas("file"):
                content = {"application/octet-stream": {"schema": files.popitem()[1]}}
            else:
                content = {JSON: {"schema": self.body_schema()}}
            described["requestBody"] = {"required": bool(self._required), "content": content}
        return described


class Operations(list[Operation]):
    """The routes of one module, which its functions join by `@ROUTES.add`."""

    def __init__(self, role: Role) -> None:
        self._role = role

    def add(
        self, line: str, reply: Shape, role: Role | None = None, media: str = JSON
    ) -> Callable[[_Decorated], _Decorated]:
        """`line` is the method and the path. The function's docstring is the route's summary."""

        def register(function: _Decorated) -> _Decorated:
            self.append(Operation(line, role or self._role, function, reply, media))
            return function

        return register


def _read_body(body: bytes, schema: Schema) -> dict[str, Any]:
    """Parse a JSON object, and check that it has the schema's keys."""
    try:
        text = body.decode("utf-8-sig").strip() or "{}"
    except UnicodeDecodeError:
        raise InputError(Problem(_BODY, "is not UTF-8 text", "Send JSON.")) from None
    known, required = schema["properties"], schema["required"]
    if not text.startswith("{"):
        advice = f"Send one with the keys {', '.join(known)}." if known else "Send none."
        raise InputError(Problem(_BODY, "is not a JSON object", advice))
    data = parse_structured(text, Path(_BODY))
    problems = [
        Problem(_BODY, f"has the unknown key '{key:.40}'", nearest(key, known) if known else "")
        for key in [key for key in data if key not in known][:10]
    ]
    problems += [
        Problem(_BODY, f"has no '{key}'", "Add it.") for key in required if key not in data
    ]
    if problems:
        raise InputError(*problems)
    return data


def case_value(kind: Kind) -> Schema:
    """The schema of a value that is written as in a case."""
    return {"$ref": f"#/$defs/{kind}"}


def case_keys(table: str) -> Schema:
    """The schema of each key of one of a case's tables."""
    return dict(CASE_SCHEMA["properties"][table]["items"]["properties"])


def read_flag(key: str, value: object) -> bool:
    """Read true or false."""
    if not isinstance(value, bool):
        raise InputError(Problem(key, "is neither true nor false", "Write true or false."))
    return value


def read_name(key: str, value: object) -> str:
    """Read an id or a word. A Lot's id may be written as a whole number."""
    if type(value) not in (str, int):
        raise InputError(Problem(key, "is not a name", "Write it in quotation marks."))
    return str(value)


def read_name_or_null(key: str, value: object) -> str | None:
    return None if value is None else read_name(key, value)


def _read_round(key: str, text: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 10):
        raise InputError(Problem(key, "is not a whole number", "The first auction is 1."))
    return int(text)


_ROUND = "An earlier auction of this drill, counting from 1"
RoundNumber = Annotated[int | None, Input(COUNT.schema, _read_round, "query", _ROUND)]
Name = Annotated[str, Input(case_value(Kind.NAME), read_name)]
NameOrNull = Annotated[str | None, Input(or_null(case_value(Kind.NAME)), read_name_or_null)]
File = Annotated[bytes, Input(TEXT | {"format": "binary"}, source="file")]
