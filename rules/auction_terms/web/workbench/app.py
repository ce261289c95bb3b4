"""Assemble the workbench's routes and middleware into one application."""

from importlib import import_module

from starlette.applications import Starlette
from starlette.routing import Route
from starlette.types import ASGIApp

from auction_terms.web.security import SecurityHeaders
from auction_terms.web.workbench import errors, home, job_pages, terms, unsaved_pages
from auction_terms.web.workbench.authentication import Authentication
from auction_terms.web.workbench.visit import AREAS, PAGES, Workbench


def routes() -> list[Route]:
    areas = [import_module(f"{package}.routes") for package in AREAS.values()]
    parts = [home, job_pages, terms, unsaved_pages, *areas]
    return [PAGES.asset_route, *(route for part in parts for route in part.ROUTES)]


def application(bench: Workbench) -> ASGIApp:
    """The ASGI application. While it runs, the working directory must be the folder."""
    app = Starlette(routes=routes(), exception_handlers=errors.HANDLERS)
    app.state.bench = bench
    return SecurityHeaders(Authentication(app, bench))
