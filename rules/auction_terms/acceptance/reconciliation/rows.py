"""Find the figures that the rows of one table state, and whose each figure is."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.cells import StatedFigure
from auction_terms.acceptance.reconciliation.headings import (
    ANSWER,
    CURRENCY,
    LABEL,
    WHOSE,
    column_key,
    figure_labelled,
    is_lenient,
    step_in,
    with_units_of,
)
from auction_terms.acceptance.reconciliation.layout import (
    VOID_NOTE,
    CellsByPosition,
    PlacedCell,
    ResultTable,
    fields_in,
)
from auction_terms.acceptance.reconciliation.leftovers import Leftovers
from auction_terms.acceptance.reconciliation.steps import step_named
from auction_terms.acceptance.reconciliation.theirs import Theirs, step_of
from auction_terms.cases import values
from auction_terms.cases.sheets.headings import Heading, folded
from auction_terms.cases.sheets.totals import is_totals_label
from auction_terms.formats.faults import shown
from auction_terms.formats.sheets.grid import Grid
from auction_terms.model.case import ICC, Case
from auction_terms.model.problems import BadValue, InputError, Problem, Remedy
from auction_terms.results.figures.lookup import Key
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.result_tables import RANKS_AHEAD, VOID

_TOTAL = re.compile(r"(?i)\b(sub-?)?totals?\b")


class RowReader(NamedTuple):
    """Reads one table. `member` gives the member named above it, if any is."""

    table: ResultTable
    grid: Grid
    case: Case
    theirs: Theirs
    member: Callable[[], str]
    problems: list[Problem]
    leftovers: Leftovers

    def totals_label(self, row: CellsByPosition) -> PlacedCell | None:
        """The cell that makes a row a total of others, if it is one."""
        names = {folded(each.id) for each in (*self.case.bidders, *self.case.lots)} | {folded(ICC)}
        for index, (at, spot) in enumerate(row.items()):
            column, text = self.table.column_at(at), str(spot.cell)
            if (index and column not in (*WHOSE, LABEL)) or folded(text) in names:
                continue
            is_figure = column in (LABEL, "step") and figure_labelled(text)  # such as Total charge
            if is_totals_label(text) or (_TOTAL.search(text) and not is_figure):
                return spot
        return None

    def figures(self, rows: Sequence[CellsByPosition]) -> Iterator[StatedFigure]:
        """The figures in rows that are not totals."""
        above: list[dict[str, PlacedCell]] = []  # the rows of the member that was last named
        for row in rows:
            said = self.table.said_in(row)
            if "bidder" in said:
                above = []
            elif above and self._continues(said, above):
                said["bidder"] = above[0]["bidder"]
            above = [*above, said] if "bidder" in said else []
            for at, heading in self.table.headings.items():
                spot = row.get(at)
                try:
                    if heading.name == VOID_NOTE and "bid" in said:
                        yield from self._validity(said["bid"], spot)
                    elif spot and (heading.name in FIGURES or heading.name == ANSWER):
                        yield from self._figure_at(at, spot, said)
                except BadValue as bad:
                    place = (spot or said["bid"]).on(self.grid)
                    self.problems.append(Problem(place, bad.cause, bad.suggestion))
                except InputError as error:
                    self.problems.extend(error.problems)

    def _continues(self, said: dict[str, PlacedCell], above: list[dict[str, PlacedCell]]) -> bool:
        """Whether a row gives another step or Lot for a member that is named only once."""
        label = said.get(LABEL)
        name = LABEL if label and step_in(str(label.cell)) else "step" if "step" in said else "lot"
        if name not in said or (name == "lot" and label) or name not in above[0]:
            return False
        return all(name in each and each[name].cell != said[name].cell for each in above)

    def _validity(self, bid: PlacedCell, note: PlacedCell | None) -> Iterator[StatedFigure]:
        void = note and fields_in(str(note.cell), VOID + "{rest}", paragraph=".+", rest=".*")
        key, spot = Key("valid", bid=self._name("bid", bid)), note or bid
        yield StatedFigure(key, Heading(column_key("valid")), not void, spot)
        if void:
            key, heading = key._replace(figure="void_under"), Heading(column_key("void_under"))
            yield StatedFigure(key, heading, void["paragraph"], spot)

    def _figure_at(
        self, at: int, spot: PlacedCell, said: dict[str, PlacedCell]
    ) -> Iterator[StatedFigure]:
        table, column = self.table, self.table.headings[at]
        whose = {name: self._name(name, said[name]) for name in WHOSE if name in said}
        whose.setdefault("lot", table.lot)
        label = str(said[LABEL].cell) if LABEL in said else ""
        if "step" in said and not (said["step"].is_figure or step_named(whose["step"], True)):
            label = whose.pop("step")
        if label.startswith("Lot ") and label[4:] in (lot.id for lot in self.case.lots):
            label, whose["lot"] = FIGURES["cost"].label, label[4:]  # on our summary
        # Under Amount, a Senior Guaranty Fund Contribution is what was charged to it.
        if "step" not in whose and column.name != ANSWER and (step := step_in(label)):
            whose["step"] = str(step)
        if not (heading := self._heading_for(column, label, "step" in whose)):
            if label == RANKS_AHEAD:
                self.leftovers.note_aside(spot.on(self.grid), label)
            elif label or table.has(LABEL, "step"):  # or else its whole column is noted
                self.leftovers.note(spot.on(self.grid), shown(label or spot.cell))
            return
        if not heading.currency and CURRENCY in said:
            heading = heading._replace(currency=str(said[CURRENCY].cell).upper())
        lenient = is_lenient(heading) or is_lenient(column)
        try:
            key = self._key(heading, whose, spot)
        except (BadValue, InputError):
            if not lenient:
                raise
            self.leftovers.note(spot.on(self.grid), "it is unclear whose figure it is")
        else:
            top = str(table.header[at].cell) if at in table.header else ""
            yield StatedFigure(key, heading, spot.cell, spot, top, column.text, lenient)

    def _heading_for(self, column: Heading, label: str, has_step: bool) -> Heading | None:
        """The figure that a column gives in a row with this label, if that is understood."""
        named = figure_labelled(label)
        if column.name == ANSWER:
            named = figure_labelled("charge") if has_step and not label else named
        elif has_step and step_in(label):
            return with_units_of(named._replace(key=column.key), column) if named else column
        elif not label or column.name not in ("total_charge", "charged") or self.table.has(ANSWER):
            return column
        return named and with_units_of(named, column)

    def _key(self, heading: Heading, whose: dict[str, str], spot: PlacedCell) -> Key:
        step = step_of(whose["step"]) if "step" in whose else 0
        step = step_in(heading.text) or step if heading.name == "charge" else step
        figure, lots = heading.name, self.case.lots
        if figure == "loss" and "bidder" in whose:
            advice = (
                "Head it Charge if it is the member's own. If not, give it a row with no member."
            )
            raise BadValue("could be the whole loss, or one member's part of it", advice)
        # These are the whole auction's, unless the row or the table is one member's.
        is_a_charge = (
            (figure == "used" and not self.table.has("total_charge", "holds"))
            or (figure == "charged" and (step or "bidder" in whose))
            or figure == "total_charge"
        )
        is_a_win = figure == "allocated" and not self.table.has("bid")
        needs_member = is_a_charge or is_a_win or "bidder" in FIGURES[figure].subject.fields
        bidder = whose.get("bidder", "")
        try:
            bidder = bidder or (self.member() if needs_member else "")
        except InputError as error:
            if figure != "used":  # the register's own word for the whole auction's
                if not (is_a_charge and step):
                    raise
                self.theirs.unless_agreed += error.problems
        if is_a_charge and step:
            figure = "charge" if bidder else "used"
        elif bidder and (is_a_win or figure == "charged"):
            figure = "won" if is_a_win else "total_charge"
        kind = FIGURES[figure]
        about = [name for name in kind.subject.fields if name != "customer"]
        if whose["lot"] and lots[1:] and not {"lot", "bid"} & {*about}:
            cause = f"is given for one Lot, but the {kind.label} is for all the Lots together"
            raise BadValue(cause, "Give the whole figure, in a row with no Lot.")
        known = whose | {"lot": whose["lot"] or ("" if lots[1:] else lots[0].id), "bidder": bidder}
        for name in about:
            if not (step if name == "step" else known.get(name)):
                cause = f"does not say which {name.replace('lot', 'Lot')} the {kind.label} is for"
                if self.table.has(name):
                    raise BadValue(cause, "Fill that in, or write Total there if the row is one.")
                advice = f"Add a column headed {name.title()}."
                remedy = Remedy("use one with another heading", "columns", "HEADING", (name,))
                raise InputError(Problem(spot.on(self.grid), cause, advice, (remedy,)))
        lot, bidder, bid = (known[it] if it in about else "" for it in ("lot", "bidder", "bid"))
        customer = whose.get("customer", "") if figure in ("won", "cash") else ""
        return Key(figure, lot, bidder, bid, step if "step" in about else 0, customer)

    def _name(self, what: str, spot: PlacedCell) -> str:
        """The name in a cell, whose place is noted in case the name is unknown."""
        if isinstance(spot.cell, BadValue):
            raise spot.cell
        name = values.name(str(spot.cell))
        self.theirs.name_places.setdefault((what, name), spot.on(self.grid))
        return name
