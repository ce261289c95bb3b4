"""A result in each form that `run` writes."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from auction_terms.model.result import Result

if TYPE_CHECKING:
    from auction_terms.results.provenance import Provenance

FORMS = ("text", "json", "html", "xlsx")


def run_file(
    result: Result, form: str, source: Callable[[], "Provenance"], full: bool = True
) -> str | bytes:
    """Only a page or a workbook asks for its `source`. Text that is not `full` omits the bids."""
    # Each form is imported only when asked for, to keep the command quick to start.
    if form == "json":
        from auction_terms.results.result_json import result_data, to_json

        return to_json(result_data(result))
    if form == "text":
        from auction_terms.results.result_text import result_text

        return result_text(result, full=full)
    if form == "html":
        from auction_terms.results.page.result_page import result_page

        return result_page(result, source())
    from auction_terms.results.result_workbook import result_workbook

    return result_workbook(result, source())
