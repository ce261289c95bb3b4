"""Quote the text in a case's files that was not applied, beside what was assumed."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from auction_terms.model.case import Case
from auction_terms.model.files_read import FileRead, Quoted

_ROOM = 1200  # characters quoted of one file; the table of how each file was read has the rest
_LONGEST_QUOTE = 1000
_SHORT = 160
_PLACE = 25  # characters that a quotation's place is counted as


def unread_text(case: Case) -> Iterator[str]:
    """A paragraph for each file that has any. A clean file adds nothing."""
    for _, group in groupby(case.files_read, lambda each: each.file):
        sheets = list(group)
        if paragraph := quoted_beside(sheets, _assumed(sheets, case)):
            yield paragraph


def quoted_beside(sheets: Sequence[FileRead], assumed: str) -> str:
    """The paragraph for the sheets of one file, or nothing if they have no such text."""
    quotes = _quotes(sheets)
    return quotes and (
        f"{sheets[0].name} has text that was not applied: {quotes}. Check it against "
        f"what was assumed: {assumed}."
    )


def _quotes(sheets: Sequence[FileRead]) -> str:
    places: dict[str, list[str]] = {}  # by text
    for sheet in sheets:
        for each in sheet.remarks:
            places.setdefault(each.text, []).append(_place(each, sheet, bool(sheets[1:])))
    if not places:
        return ""
    from auction_terms.cases.sheets.wording import bears_on_figures, most_telling

    # Long text is mostly boilerplate, and a sentence says more than a name or a label.
    ranked = sorted(
        places,
        key=lambda it: (len(it) <= _SHORT, bears_on_figures(it), it.count(" ") > 3),
        reverse=True,
    )
    used = accumulate((min(len(it), _LONGEST_QUOTE) + _PLACE for it in ranked), initial=0)
    first = {text for text, before in zip(ranked, used, strict=False) if before < _ROOM}
    quotes = [
        f"“{most_telling(text, _LONGEST_QUOTE)}” ({at[0]}{' and elsewhere' if at[1:] else ''})"
        for text, at in places.items()
        if text in first
    ]
    if left_out := len(places) - len(first):
        quotes.append(f"and {left_out:,} more, listed with how each file was read")
    elif any(len(text) > _LONGEST_QUOTE for text in first):
        quotes.append("in full with how each file was read")
    return "; ".join(quotes)


def _place(remark: Quoted, sheet: FileRead, has_others: bool) -> str:
    name = f"sheet {sheet.sheet}" if sheet.sheet and (has_others or not remark.where) else ""
    return ", ".join(filter(None, [name, remark.where])) or "in the margin"


def _assumed(sheets: Sequence[FileRead], case: Case) -> str:
    """The currency, the units, who pays a positive price, and the zone."""
    lots = " or ".join(sorted({lot.currency for lot in case.lots}))
    said = []
    for units in (each for sheet in sheets for each in sheet.units):
        if units.of == "times":
            said.append(f"times are in {units.zone}" if units.zone else "times have no zone")
        else:
            currency = units.currency or (lots if units.of == "prices" else "USD")
            said.append(f"{units.of} are in {units.scale} of {currency}{units.basis}")
        if units.of == "prices":
            by_column = "who pays is as the column for it says"
            said.append(
                by_column if units.by_column else "a positive price is paid by the bidder to ICC"
            )
    return "; ".join(dict.fromkeys(said)) or "nothing in it changes a figure"
