"""A JSON route, which carries its own description."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from starlette.responses import Response

from auction_terms.formats.json_schema import Schema
from auction_terms.formats.json_text import to_json
from auction_terms.formats.structured import parse_structured
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.web.drill.visit import Guarded, Role, Visit

JSON = "application/json"
Data = dict[str, Any]
_BODY = "the body"


class Operation(Guarded):
    """`function` is given the visit, and the body's keys by name. Its docstring is the summary."""

    def __init__(
        self,
        line: str,
        role: Role,
        function: Callable[..., Data | Response],
        gives: Schema,
        takes: Schema | None = None,
        *,
        parameters: tuple[Data, ...] = (),
        media: tuple[str, str] = (JSON, JSON),  # of the body, and of the answer
    ) -> None:
        method, path = line.split()
        super().__init__(method, path, self._call, role)
        self.name, self.function = function.__name__, function
        self.takes, self.gives, self.parameters, self.media = takes, gives, parameters, media

    def _call(self, visit: Visit) -> Response:
        known = [each["name"] for each in self.parameters if each["in"] == "query"]
        if unknown := [name for name in visit.request.query_params if name not in known]:
            cause = f"has '{unknown[0]:.40}', which this route does not take"
            raise InputError(Problem("the address", cause, "Take it out."))
        keys = _keys(visit.body, self.takes) if self.takes and self.media[0] == JSON else {}
        answer = self.function(visit, **keys)
        return (
            answer if isinstance(answer, Response) else Response(to_json(answer), 200, None, JSON)
        )


def _keys(body: bytes, takes: Schema) -> Data:
    """Only the keys are checked here. The drill reads their values, as a case's are read."""
    try:
        text = body.decode("utf-8-sig").strip() or "{}"
    except UnicodeDecodeError:
        raise InputError(Problem(_BODY, "is not UTF-8 text", "Send JSON.")) from None
    known = takes["properties"]
    if not text.startswith("{"):
        advice = f"Send one with the keys {', '.join(known)}." if known else "Send none."
        raise InputError(Problem(_BODY, "is not a JSON object", advice))
    data = parse_structured(text, Path(_BODY))
    problems = [
        Problem(_BODY, f"has the unknown key '{key:.40}'", nearest(key, known) if known else "")
        for key in [key for key in data if key not in known][:10]
    ]
    problems += [
        Problem(_BODY, f"has no '{key}'", "Add it.") for key in takes["required"] if key not in data
    ]
    if problems:
        raise InputError(*problems)
    return data


def name(key: str, value: object) -> str:
    """An id or a word. A Lot's id may be written as a whole number."""
    if type(value) not in (str, int):
        raise InputError(Problem(key, "is not a name", "Write it in quotation marks."))
    return str(value)


def name_or_none(key: str, value: object) -> str | None:
    return None if value is None else name(key, value)


def asked_round(visit: Visit) -> int | None:
    """The auction that the query names; by default the present one."""
    asked = visit.request.query_params.get("round")
    if asked is not None and not (asked.isascii() and asked.isdecimal() and len(asked) < 10):
        raise InputError(Problem("round", "is not a whole number", "The first auction is 1."))
    return None if asked is None else int(asked)
