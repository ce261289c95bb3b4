"""Build URLs, redirects, downloads and framed reports."""

from pathlib import PurePath
from urllib.parse import quote, urlencode

from starlette.responses import HTMLResponse, RedirectResponse, Response

from auction_terms.web.security import REPORT_POLICY


def url(path: str, /, fragment: str = "", **query: object) -> str:
    """An address with its query. A list repeats its key, and an empty value is left out."""
    given = {key: value for key, value in query.items() if value not in (None, "")}
    asked = urlencode(given, doseq=True, errors="replace")
    return path + (asked and f"?{asked}") + (fragment and f"#{quote(fragment)}")


def redirect(path: str, /, fragment: str = "", **query: object) -> Response:
    """Redirect to one of our pages. A path that leads to another site goes home instead."""
    ours = path.startswith("/") and not path.startswith(("//", "/\\"))
    return RedirectResponse(url(path if ours else "/", fragment, **query), 303)


def download(name: str, content: str | bytes) -> Response:
    """A file for the browser to save, and not to show."""
    quoted = quote(PurePath(name).name, errors="replace")
    plain = quoted == PurePath(name).name
    named = f'filename="{quoted}"' if plain else f"filename*=utf-8''{quoted}"
    headers = {"Content-Disposition": f"attachment; {named}"}
    return Response(content, headers=headers, media_type="application/octet-stream")


def embedded(page: str, status: int = 200) -> Response:
    """A self-contained report, to be shown in a frame or alone."""
    return HTMLResponse(page, status, headers={"Content-Security-Policy": REPORT_POLICY})
