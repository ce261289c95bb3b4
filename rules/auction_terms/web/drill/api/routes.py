"""Every JSON route, and the OpenAPI description that is made from them."""

import json
from functools import cache
from inspect import getdoc

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from auction_terms.version import __version__
from auction_terms.web.drill.api import bidder, operator
from auction_terms.web.drill.api.operation import JSON, Data, Operation
from auction_terms.web.drill.api.shapes import components, named

OPERATIONS = [*bidder.ROUTES, *operator.ROUTES]
_REFUSALS = {
    "401": "No secret, or one that is not known",
    "403": "The route is for another role",
    "408": "The body took too long to arrive",
    "409": "It is the wrong time for this",
    "413": "The body is too large",
    "422": "What was sent is refused, for the reasons in its findings",
    "429": "Too many requests or wrong secrets: wait for the seconds in Retry-After",
    "503": "It could not be stored, so nothing was recorded",
}


@cache
def description() -> str:
    paths: dict[str, Data] = {}
    for each in OPERATIONS:
        paths.setdefault(each.path, {})[each.method.lower()] = _described(each)
    refusal = {JSON: {"schema": named("Refusal")}}
    whole = {
        "openapi": "3.1.0",
        "info": {
            "title": "An auction-terms drill",
            "version": __version__,
            "description": "This is for drills, and is not ICC's system.",
        },
        "security": [{"secret": []}],
        "paths": paths,
        "components": {
            "securitySchemes": {"secret": {"type": "http", "scheme": "bearer"}},
            "responses": {
                status: {"description": words, "content": refusal}
                for status, words in _REFUSALS.items()
            },
            "schemas": components(),
        },
    }
    # A case's and a result's schemas keep their definitions elsewhere.
    return json.dumps(whole, indent=1).replace('"#/$defs/', '"#/components/schemas/')


def _described(operation: Operation) -> Data:
    sent, answered = operation.media
    done = {"description": "Done", "content": {answered: {"schema": operation.gives}}}
    refusals = {status: {"$ref": f"#/components/responses/{status}"} for status in _REFUSALS}
    described: Data = {
        "operationId": operation.name,
        "summary": getdoc(operation.function),
        "tags": [f"For {operation.role}"],
        "parameters": operation.parameters,
        "responses": {"200": done, **refusals},
    }
    if takes := operation.takes:
        needed = takes.get("required") != []
        described["requestBody"] = {"required": needed, "content": {sent: {"schema": takes}}}
    return described


async def openapi(_: Request) -> Response:
    """It is the same for every drill, so it needs no secret."""
    return Response(description(), media_type=JSON)


ROUTES = [*OPERATIONS, Route("/openapi.json", openapi)]
