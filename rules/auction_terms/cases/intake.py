"""The user's options for reading sheets, and the record of how each file was read."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from auction_terms.model.files_read import FileRead, PassedOver
from auction_terms.model.problems import Place, Problem, Remedy

if TYPE_CHECKING:
    from auction_terms.formats.sheets.grid import Grid

FLAGS = {
    "columns": "--column",
    "ignore_columns": "--ignore-column",
    "ignore_sheets": "--ignore-sheet",
    "accept_remarks": "--accept-remark",
}


def option_words(options: Mapping[str, Any]) -> Iterator[str]:
    """The keywords of `load_case`, as command-line arguments."""
    for keyword, flag in FLAGS.items():
        for each in options[keyword]:
            yield f"{flag}={each}" + (f"={options[keyword][each]}" if keyword == "columns" else "")


def example_mapping(purpose: str, example: str) -> Remedy:
    """Advice to map a column, where it is not known which. `example` is like Px=price."""
    # A remedy for `columns` names a heading on the sheet, for a page or a program to act on.
    return Remedy(purpose, "column", example)


def _folded(text: str) -> str:
    return " ".join(text.split()).casefold()


def _less_accepted(read: FileRead, entries: Collection[str]) -> FileRead:
    accepted = [each for each in read.remarks if each.accepted_as in entries]
    passed = (PassedOver(each.where, each.text, "accepted as harmless") for each in accepted)
    quoted = tuple(each for each in read.remarks if each.accepted_as not in entries)
    return read._replace(passed_over=(*read.passed_over, *passed), remarks=quoted)


class Intake:
    """Holds the sheet options of `load_case`, notes which are used, and records each file read."""

    def __init__(
        self,
        columns: Mapping[str, str] | None = None,
        ignore_columns: Iterable[str] = (),
        ignore_sheets: Iterable[str] = (),
        accept_remarks: Iterable[str] = (),
    ) -> None:
        self.columns = dict(columns or {})
        lists = (self.columns, ignore_columns, ignore_sheets, accept_remarks)
        self._given = {
            keyword: {
                _folded(each): each for each in ([named] if isinstance(named, str) else named)
            }
            for keyword, named in zip(FLAGS, lists, strict=True)
        }
        self.maps_columns = bool(self._given["columns"] or self._given["ignore_columns"])
        self._used: set[tuple[str, str]] = set()
        self.begin()

    def begin(self) -> None:
        """Start on another case, with the same options."""
        self.zone = ""  # the case's own, once that is known
        self.read: list[FileRead] = []

    def names(self, keyword: str, grid: "Grid", *spellings: object) -> str | None:
        """The option's entry for a thing on this sheet, alone or after `SHEET!` or `FILE!`."""
        given = self._given[keyword]
        for spelling in filter(None, spellings) if given else ():
            for scope in (f"{grid.name}!", f"{Path(grid.file).name}!", ""):
                if entry := given.get(_folded(f"{scope}{spelling}")):
                    return entry
        return None

    def takes(self, keyword: str, grid: "Grid", *spellings: object) -> str | None:
        """As `names`, and note that the entry has been used."""
        if entry := self.names(keyword, grid, *spellings):
            self._used.add((keyword, entry))
        return entry

    def files_read(self) -> tuple[FileRead, ...]:
        """The record, with each accepted remark passed over and no longer quoted.

        A cell, such as A1, that holds different remarks on several sheets accepts none of them.
        """
        texts: dict[str, set[str]] = {}
        for each in (it for read in self.read for it in read.remarks if it.accepted_as):
            texts.setdefault(each.accepted_as, set()).add(_folded(each.text))
        return tuple(
            _less_accepted(it, {k for k in texts if len(texts[k]) == 1}) for it in self.read
        )

    def unused(self) -> list[Problem]:
        """A problem for each entry that matched nothing, since a typo would go unnoticed."""
        advice = "Give it as the sheet has it. A column is mapped to a heading of its own table."
        return [
            Problem(
                Place.of_option(keyword), f"'{entry}' applies to nothing in these files", advice
            )
            for keyword, given in self._given.items()
            for entry in given.values()
            if (keyword, entry) not in self._used
        ]
