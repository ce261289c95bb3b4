"""One model for every report: build a `Report` of blocks, and `render` it in any format."""

from auction_terms.formats.report.blocks import Report

FORMATS = ("text", "html", "xlsx", "docx")


def render(report: Report, form: str) -> str | bytes:
    """The report in one of `FORMATS`."""
    # Each renderer is imported only when asked for, to keep commands quick to start.
    if form == "text":
        from auction_terms.formats.report.as_text import as_text

        return as_text(report)
    if form == "html":
        from auction_terms.formats.report.as_html import as_html

        return as_html(report)
    if form == "xlsx":
        from auction_terms.formats.report.as_workbook import as_workbook

        return as_workbook(report)
    if form == "docx":
        from auction_terms.formats.report.as_word import as_word

        return as_word(report)
    raise ValueError(f"no report is written as {form!r}")
