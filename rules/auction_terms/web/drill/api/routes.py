"""Every JSON route, and the OpenAPI description that is made from them."""

import json
from functools import cache

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from auction_terms.version import __version__
from auction_terms.web.drill.api import bidder, operator
from auction_terms.web.drill.api.operation import JSON
from auction_terms.web.drill.api.replies import COMPONENTS, REFUSAL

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
    refusals = {status: {"$ref": f"#/components/responses/{status}"} for status in _REFUSALS}
    paths: dict[str, dict[str, object]] = {}
    for operation in OPERATIONS:
        described = operation.description()
        described["responses"] |= refusals
        paths.setdefault(operation.path, {})[operation.method.lower()] = described
    refusal = {JSON: {"schema": REFUSAL.schema}}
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
            "schemas": COMPONENTS,
        },
    }
    # A case's and a result's schemas keep their definitions elsewhere.
    return json.dumps(whole, indent=1).replace('"#/$defs/', '"#/components/schemas/')


async def openapi(_: Request) -> Response:
    """The description is the same for every drill, so it needs no secret."""
    return Response(description(), media_type=JSON)


ROUTES = [*OPERATIONS, Route("/openapi.json", openapi)]
