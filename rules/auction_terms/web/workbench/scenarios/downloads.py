"""Keep a report in every format that a page offers, and send the one that is asked for."""

from collections.abc import Callable, Mapping

from starlette.exceptions import HTTPException
from starlette.responses import Response

from auction_terms.formats.report import FORMATS, render
from auction_terms.formats.report.as_text import as_text
from auction_terms.formats.report.blocks import Report, in_full
from auction_terms.formats.text import printable
from auction_terms.web.responses import download

Downloads = Mapping[str, str | Report]  # by file name; a report is rendered only when it is sent


def report_files(stem: str, report_in: Callable[[str], Report]) -> dict[str, str | Report]:
    """A file for each format. Every `Detail` is built, so that a job's process can return them."""
    files: dict[str, str | Report] = {f"{stem}.txt": as_text(report_in("text"))}
    for form in (each for each in FORMATS if each != "text"):
        report = report_in(form)
        lead, blocks = list(in_full(report.lead)), list(in_full(report.blocks))
        files[f"{stem}.{form}"] = report._replace(lead=lead, blocks=blocks)
    return files


def send(name: str, files: Downloads) -> Response:
    if name not in files:
        raise HTTPException(404)
    file = files[name]
    content = render(file, name.rpartition(".")[2]) if isinstance(file, Report) else file
    return download(name, printable(content) if isinstance(content, str) else content)
