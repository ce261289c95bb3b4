"""Text outside a table's own cells, each piece of which is applied, refused or passed over."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from auction_terms.cases.intake import Intake, example_mapping
from auction_terms.cases.sheets.headings import MONEY, Heading
from auction_terms.formats import times, written_numbers
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.sheets.grid import Grid, GridRow, column_letters, strip_markup
from auction_terms.model.case import Kind
from auction_terms.model.files_read import PassedOver
from auction_terms.model.problems import Problem, Remedy

if TYPE_CHECKING:
    from auction_terms.cases.sheets.wording import Meaning

_LONGEST = 2000  # characters of a remark that are weighed; a longer one is in doubt


class Remark(NamedTuple):
    """`strict` text has to be seen to be harmless. Other text need only mention no unit."""

    grid: Grid
    text: str
    row: int | None = None
    column: int | None = None
    strict: bool = True
    governs: bool = False  # it stands over or under the whole table, so its units can be applied
    units_row: bool = False  # it lies under a heading of figures, where only a unit is expected

    @property
    def cell(self) -> str:
        """Such as B4, if it has one."""
        if self.row is None or self.column is None:
            return ""
        return f"{column_letters(self.column)}{self.row}"


def _meaning(text: str, names: Collection[str] = ()) -> "Meaning":
    # It is slow to import, and a clean sheet has no need of it.
    from auction_terms.cases.sheets.wording import meaning

    return meaning(text[:_LONGEST], names)


def line_remark(grid: Grid, line: GridRow, governs: bool = False, strict: bool = True) -> Remark:
    """A row's cells as one remark, since a label and its value may be in two."""
    cells = line.filled()
    text = " ".join(str(cell) for cell in cells.values() if not isinstance(cell, BadValue))
    return Remark(grid, strip_markup(text), line.number, min(cells), strict, governs)


def margin_remarks(grid: Grid) -> Iterator[Remark]:
    """A sheet's name, comments, text boxes, headers and footers."""
    if grid.name:
        yield Remark(grid, grid.name, strict=False)
    for note in grid.notes:
        if note.kind != "input message":  # help for whoever types, shown on no printed page
            yield Remark(grid, strip_markup(note.text), note.row, note.column)


def distant_remarks(grid: Grid) -> Iterator[Remark]:
    """Prose on a sheet that is not read, such as a cover, which may speak of the others."""
    for line in () if grid.pivot else grid.lines:
        if len(line.filled()) < 3:
            remark = line_remark(grid, line, strict=False)
            said = _meaning(remark.text)
            if said.about_money or said.about_time or said.sign or said.only_units:
                yield remark


class Weighed(NamedTuple):
    """The headings with the units that remarks give them, and the remarks that had no effect."""

    headings: dict[str, Heading]
    passed_over: list[PassedOver]


def weigh(
    remarks: Iterable[Remark],
    headings: Mapping[str, Heading],
    names: Collection[str],
    intake: Intake,
    problems: list[Problem],
) -> Weighed:
    """`headings` are those of the columns that hold anything, by key."""
    weighed = Weighed(dict(headings), [])
    for remark in remarks:
        grid, text = remark.grid, remark.text
        if intake.takes("accept_remarks", grid, text, remark.cell):
            weighed.passed_over.append(PassedOver(remark.cell, text, "accepted as harmless"))
            continue
        said = _meaning(text, names)
        said.foreign |= len(text) > _LONGEST or (remark.units_row and not said.only_units)
        given = _applied(said, remark, weighed.headings)
        if doubt := _doubt(said, remark, given, intake.zone):
            place = grid.place(remark.row, remark.column)
            remedies = [Remedy("say that it changes nothing", "accept_remarks", text)]
            if doubt.mapping:
                remedies.insert(0, example_mapping("map the heading instead", doubt.mapping))
            problem = Problem(place, f"{shown(text)} {doubt.cause}", doubt.advice, (*remedies,))
            # One on another sheet is weighed against each table.
            if remark.strict or problem not in problems:
                problems.append(problem)
        elif given != weighed.headings:
            weighed.headings.update(given)
        elif text and (remark.strict or (remark.cell and remark.governs)):
            weighed.passed_over.append(PassedOver(remark.cell, text, "it changes no figure"))
    return weighed


def _applied(
    said: "Meaning", remark: Remark, headings: Mapping[str, Heading]
) -> dict[str, Heading]:
    """The headings, with each unit that the remark plainly gives and that they lack."""
    from auction_terms.cases.sheets.wording import UNKNOWN

    given = dict(headings)
    money = [key for key, heading in headings.items() if heading.key.kind in MONEY]
    prices = [key for key in money if headings[key].key.kind is Kind.PRICE]
    plainly = said.only_units and remark.governs

    def give(keys: Iterable[str], **unit: object) -> None:
        ((field, value),) = unit.items()
        for key in keys:
            if getattr(given[key], field) == Heading._field_defaults[field]:
                source = remark.cell or "the sheet's name"
                given[key] = given[key]._replace(**{field: value}, source=source)  # type: ignore[arg-type]

    if len(said.currencies) == 1 and written_numbers.is_currency(code := min(said.currencies)):
        # A currency is only ever checked against the Lot's, so a mention of dollars is safe too.
        safe = plainly or (remark.governs and written_numbers.could_be_currency(code, "USD"))
        give(prices if safe else (), currency=code)
    if plainly and said.of_prices and len(said.scales - {UNKNOWN}) == len(said.scales) == 1:
        give(prices if len(money) == 1 else (), scale=min(said.scales))
    if plainly and len(said.zones) == 1 and _zone(name := min(said.zones)):
        give((key for key in headings if headings[key].key.kind is Kind.MOMENT), zone=name)
    return given


class _Doubt(NamedTuple):
    cause: str
    advice: str = "Say so in the heading."
    mapping: str = ""  # an example of one that would say so


def _doubt(
    said: "Meaning", remark: Remark, headings: Mapping[str, Heading], usual_zone: str
) -> _Doubt | None:
    """Why a remark cannot be passed over, and what to do. It may repeat what a heading says."""
    money = [each for each in headings.values() if each.key.kind in MONEY]
    zones = [each.zone or usual_zone for each in headings.values() if each.key.kind is Kind.MOMENT]
    price = headings.get("price")
    if any(scale != each.scale for scale in said.scales for each in money):
        return _Doubt(
            "suggests that figures are scaled, but not which", mapping="Price=Price (USD millions)"
        )
    for code in said.currencies if "currency" not in headings else ():
        if not all(_agree(code, each.currency or "USD") for each in money):
            return _Doubt(
                "names a currency that the figures are not marked in", mapping="Price=Price (EUR)"
            )
    if any(not _zone(name) or _zone(name) != _zone(own) for name in said.zones for own in zones):
        return _Doubt(
            "names a time zone that the times are not read in", mapping="Received=Received (UTC)"
        )
    if said.per_percent and price and "100" not in price.text:
        cause = "speaks of prices per 1%, but a column headed Price is per 100%"
        return _Doubt(cause, mapping="Price=Price per 1%")
    signed = any(each.key.kind is Kind.PRICE for each in money) and "pay_or_receive" not in headings
    if said.sign and signed and (remark.strict or said.about_money):
        cause = "could give prices the opposite sign to the Terms' own"
        return _Doubt(cause, "A price has to be negative where ICC pays.")
    if said.status and remark.row is not None and (remark.strict or remark.column is not None):
        return _Doubt("could mean that a row does not count", "Delete the row, or record a ruling.")
    about = (money and (said.about_money or said.currencies)) or (zones and said.about_time)
    local = zones and said.about_time and not said.zones and "local" in remark.text.casefold()
    if (
        remark.strict
        and (money or zones)
        and (said.foreign or local or (about and said.unexplained))
    ):
        cause = "is not understood, and could bear on scale, currency, sign or time zone"
        return _Doubt(cause, "Put any units in the headings.")
    return None


def _agree(one: str, other: str) -> bool:
    return any(
        written_numbers.could_be_currency(one, code)
        and written_numbers.could_be_currency(other, code)
        for code in written_numbers.CODES
    )


def _zone(name: str) -> object:
    try:
        return times.zone(name)
    except BadValue:
        return None
