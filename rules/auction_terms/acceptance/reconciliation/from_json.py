"""Read a result in the JSON that `run` writes, with any of its keys left out."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from attrs import evolve

from auction_terms.acceptance.reconciliation.prose_figures import holds_figure
from auction_terms.acceptance.reconciliation.theirs import Theirs, step_of, value_of
from auction_terms.cases import values
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.structured import format_problems, parse_structured
from auction_terms.model.exact import Exact
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.model.result import Funding
from auction_terms.results.figures.figure import InJson
from auction_terms.results.figures.lookup import Key
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.figures.subjects import AUCTION, BID, LOT, STANDING, Subject

_Row = Mapping[str, Any]


def _keys_of(subject: Subject) -> dict[str, str]:
    own = {name: figure for name, figure in FIGURES.items() if figure.subject is subject}
    return {name: name for name, figure in own.items() if figure.in_json is not InJson.NEVER}


# The figure that each key holds.
_TOP, _LOT, _BIDDER, _BID = map(_keys_of, (AUCTION, LOT, STANDING, BID))
_FUNDING = {"cost": "cost_of_all"} | {name: name for name in Funding._fields if name != "cost"}
_WINNER = {"share": "won", "cash": "cash"}
# Every figure that JSON can state.
IN_JSON = {*_TOP, *_LOT, *_BIDDER, *_BID, *_FUNDING.values(), *_WINNER.values()}
IN_JSON |= {"price_per_percent", "charge", "total_charge", "deposit_returned"}
_NO_FIGURES = ("format", "terms", "reconstructed", "name", "readings", "findings", "files_read")


def read_json(text: str, source: str) -> Theirs:
    """The result in some text. `source` names it in errors."""
    try:
        data = parse_structured(text, Path("result.json"), list_is="charges")
    except InputError as error:
        if text.lstrip().startswith(("{", "[")):
            raise InputError(evolve(error.problems[0], place=source)) from None
        remedy = Remedy("see a result as JSON", command="run sample --format json")
        raise InputError(Problem(source, "is not a JSON object", "", (remedy,))) from None
    return read_data(data, source)


def read_data(data: _Row, source: str) -> Theirs:
    """The result in parsed JSON. Its numbers are text, whole or `Decimal`: a float is refused."""
    reader = _Reader(Theirs(source))
    reader.problems += format_problems(f"{source}, format", data.get("format", 1))
    reader.result(data)
    if reader.problems:
        raise InputError(*reader.problems)
    return reader.theirs


class _Reader:
    def __init__(self, theirs: Theirs) -> None:
        self.theirs = theirs
        self.problems: list[Problem] = []

    def result(self, data: _Row) -> None:
        lists = {
            "lots": self._lot,
            "bids": self._bid,
            "charges": self._charge,
            "deposits_returned": self._deposit,
        }
        self._figures(data, "", Key(""), _TOP, [*lists, *_NO_FIGURES])
        # In a result that we wrote, the findings only put its figures into words.
        for name in ("name",) if "files_read" in data else ("name", "findings"):
            if holds_figure(_messages(data.get(name))):
                self.theirs.unread_figures.append(name)
        for name, read in lists.items():
            self._each(data, "", name, read)
        self.theirs.all_charges = data.get("charges") == []
        self.theirs.terms = data["terms"][:100] if isinstance(data.get("terms"), str) else ""

    def _lot(self, row: _Row, path: str) -> None:
        lot = Key("", lot=_name(row, "id"))

        def bidder(row: _Row, path: str) -> None:
            self._figures(row, path, lot._replace(bidder=_name(row, "id")), _BIDDER, ["id"])

        def winner(row: _Row, path: str) -> None:
            if "winning_bidder" not in row:
                self.theirs.leave_unread(path.rstrip("."), holds_figure(row))
                return
            customer = _name(row, "customer") if row.get("customer") else ""
            whose = lot._replace(bidder=_name(row, "winning_bidder"), customer=customer)
            names = ["bidder", "winning_bidder", "account", "customer"]
            self._figures(row, path, whose, _WINNER, names)

        others = ["id", "currency", "bidders", "winners"]
        if isinstance(funding := row.get("funding"), dict):
            self._figures(funding, f"{path}funding.", lot, _FUNDING)
            others.append("funding")
        if isinstance(quote := row.get("quote"), dict) and quote.get("per") in ("1%", "100%"):
            price = {"price": "price_per_percent"} if quote["per"] == "1%" else {}
            if price or quote.get("price") == row.get("clearing_price"):
                self._figures(quote, f"{path}quote.", lot, price, {"per", "price"} - {*price})
                others.append("quote")
        self._figures(row, path, lot, _LOT, others)
        self._each(row, path, "bidders", bidder)
        self._each(row, path, "winners", winner)

    def _bid(self, row: _Row, path: str) -> None:
        self._figures(row, path, Key("", bid=_name(row, "id")), _BID, ["id"])

    def _charge(self, row: _Row, path: str) -> None:
        step = 0 if row.get("step") is None else step_of(row["step"])
        whose = Key("", bidder=_name(row, "payer"), step=step)
        if row.get("amount") is None:
            raise BadValue("has no amount", 'Give one, such as "amount": "0.00".')
        key = whose._replace(figure="charge" if step else "total_charge")
        # A payer may be charged more than once in a step: by Lot, or from two resources.
        if step and isinstance(earlier := self.theirs.figures.get(key), Exact):
            row = {**row, "amount": earlier + values.number(row["amount"], "USD")}
            del self.theirs.figures[key]
        self._figures(row, path, whose, {"amount": key.figure}, ["step", "payer"])

    def _deposit(self, row: _Row, path: str) -> None:
        whose = Key("", bidder=_name(row, "customer"))
        self._figures(row, path, whose, {"amount": "deposit_returned"}, ["customer"])

    def _each(self, data: _Row, path: str, name: str, read: Callable[[_Row, str], None]) -> None:
        rows = data.get(name)
        with self._at(path + name):
            if rows is not None and not isinstance(rows, list):
                raise BadValue(f"{shown(rows)} is not a list", "Put its entries between [ and ].")
            for index, row in enumerate(rows or ()):
                with self._at(f"{path}{name}[{index}]"):
                    if not isinstance(row, dict):
                        raise BadValue(f"{shown(row)} is not an object", "Give its keys in { }.")
                    read(row, f"{path}{name}[{index}].")

    def _figures(
        self,
        row: _Row,
        path: str,
        whose: Key,
        figures: Mapping[str, str],
        others: Collection[str] = (),
    ) -> None:
        """Read an object's figures. `others` are its keys that are dealt with elsewhere."""
        for name, written in row.items():
            if name in others:
                continue
            with self._at(path + name[:60]) as place:
                if name not in figures:
                    _refuse_misspelt(name, {*figures, *others} - {*row, *_NO_FIGURES})
                    self.theirs.leave_unread(path + name[:60], holds_figure(written))
                    continue
                key = whose._replace(figure=figures[name])
                if key in self.theirs.figures:  # it might be a repeat, or part of a sum
                    raise BadValue(f"gives {key} a second time", "Give it in one entry.")
                self.theirs.add(key, value_of(key, written), place)

    @contextmanager
    def _at(self, path: str) -> Iterator[str]:
        place = f"{self.theirs.source}, {path}"
        try:
            yield place
        except BadValue as bad:
            self.problems.append(Problem(place, bad.cause, bad.suggestion))


def _messages(findings: object) -> object:
    """Findings less their paragraphs' numbers, which are not figures."""
    if not isinstance(findings, list):
        return findings
    return [{**it, "paragraph": None} if isinstance(it, dict) else it for it in findings]


def _name(row: _Row, key: str) -> str:
    if row.get(key) is None:
        raise BadValue(f"has no {key}", f'Say whose figures these are, with "{key}".')
    return values.name(row[key])


def _refuse_misspelt(name: str, absent: Collection[str]) -> None:
    if meant := get_close_matches(name[:60].lower(), sorted(absent), 1, 0.85):
        raise BadValue("is not a key of a result", f"Did you mean '{meant[0]}'?")
