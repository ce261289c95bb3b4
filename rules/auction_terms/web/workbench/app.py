"""The workbench as one application."""

from importlib import import_module

from starlette.applications import Starlette
from starlette.routing import Route
from starlette.types import ASGIApp

from auction_terms.web.security import SecurityHeaders
from auction_terms.web.workbench import errors, home, job_pages, terms, unsaved_pages
from auction_terms.web.workbench.door import Door
from auction_terms.web.workbench.visit import AREAS, PAGES, Workbench


def routes() -> list[Route]:
    areas = [import_module(f"{package}.routes") for package in AREAS.values()]
    parts = [home, job_pages, terms, unsaved_pages, *areas]
    return [PAGES.asset_route, *(route for part in parts for route in part.ROUTES)]


def application(bench: Workbench) -> ASGIApp:
    """The working directory must be the workbench's folder while this answers."""
    app = Starlette(routes=routes(), exception_handlers=errors.HANDLERS)
    app.state.bench = bench
    return SecurityHeaders(Door(app, bench))
