"""How bad input is reported: every problem at once, each with its place."""

from collections.abc import Iterable

from attrs import frozen

from auction_terms.model.record import Record

SHEET_OPTIONS = ("columns", "ignore_columns", "ignore_sheets", "accept_remarks")


class Place(str):
    """Where a fault is, in words, with its parts. Any part that is not known is empty."""

    file = sheet = column = heading = option = ""
    row: int | None = None

    @classmethod
    def of_option(cls, option: str) -> "Place":
        """Something that the user set, named as for a `Remedy`."""
        place = cls(option)
        place.option = option
        return place

    @classmethod
    def on_sheet(
        cls, file: str, sheet: str = "", row: int | None = None, column: str = "", heading: str = ""
    ) -> "Place":
        """`column` is in letters."""
        parts = [file, sheet and f"sheet {sheet}", row and f"row {row}"]
        words = ", ".join(str(part) for part in [*parts, column and f"column {column}"] if part)
        place = cls(f"{words} ({heading})" if heading else words)
        vars(place).update(file=file, sheet=sheet, row=row, column=column, heading=heading)
        return place

    def under(self, heading: str) -> "Place":
        """The same place, with its column's heading."""
        return self.on_sheet(self.file, self.sheet, self.row, self.column, heading)


@frozen(eq=False, repr=False)
class Remedy(Record):
    """An option or a command that would settle a problem.

    A terminal words it as a flag, and a page as a control, or leaves it out if it has none.
    """

    purpose: str  # follows "To", as in "leave the sheet out"
    option: str = ""  # as a keyword argument: ignore_sheets, terms
    value: str = ""  # to give the option, or what kind of value, as in FILE
    choices: tuple[str, ...] = ()  # that `value` might be mapped to, likeliest first
    command: str = ""  # with its arguments, in place of an option
    has_likely: bool = True  # false if the first of `choices` is no likelier than the rest


@frozen(eq=False, repr=False)
class Keywords(Record):
    """Any one of `keywords`, given `subject`, settles a problem. `keys` are a column's choices."""

    keywords: tuple[str, ...]
    subject: str
    keys: tuple[str, ...]


@frozen(eq=False, repr=False)
class Problem(Record):
    """One fault in what the user gave: where it is, what is wrong, and how to put it right."""

    place: str
    cause: str
    suggestion: str = ""  # true for every user, so it names no flag, command or control
    remedies: tuple[Remedy, ...] = ()
    position: tuple[int, int] | None = None  # line and column, from 1, in a draft being edited
    character: int | None = None  # from 1, in a formula
    other_place: str = ""  # a second place, which `cause` ends by naming

    @property
    def _parts(self) -> Place:
        return self.place if isinstance(self.place, Place) else Place()

    @property
    def file(self) -> str:
        """The file, if the fault is on a sheet or in a table of text."""
        return self._parts.file

    @property
    def sheet(self) -> str:
        """The name of the worksheet, if there is one."""
        return self._parts.sheet

    @property
    def cell(self) -> str:
        """Such as C4; or 4 for a whole row, and C for a whole column."""
        return f"{self._parts.column}{self._parts.row or ''}"

    @property
    def heading(self) -> str:
        """The heading of the cell's column, as it is written."""
        mapped = (remedy.value for remedy in self.remedies if remedy.option == "columns")
        return self._parts.heading or next(mapped, "")

    @property
    def remedy(self) -> Keywords | None:
        """The remedies that are keywords of `load_case`, in the form that 69f574f gave."""
        own = [each for each in self.remedies if each.option in SHEET_OPTIONS]
        options = tuple(each.option for each in own)
        return Keywords(options, own[0].value, own[0].choices) if own else None

    @property
    def option(self) -> str:
        """The option, if the fault is in what it was given."""
        return self._parts.option

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}. {self.suggestion}".rstrip()


class BadValue(ValueError):
    """A value that cannot be used: the cause, and what to write instead."""

    position: int | None = None  # of the character at fault, from 1, if it is a formula

    def __init__(self, cause: str, suggestion: str) -> None:
        super().__init__(cause, suggestion)
        self.cause = cause
        self.suggestion = suggestion


class InputError(ValueError):
    """The input or the call is wrong. `problems` lists everything that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def nearest(word: str, known: Iterable[str]) -> str:
    """A suggestion for a name that is not known: the closest one, or else what there is."""
    from difflib import get_close_matches

    names = {name.casefold(): name for name in known}
    if close := get_close_matches(word.casefold()[:200], names, n=1):
        return f"Did you mean '{names[close[0]]}'?"
    if not names:
        return "None is listed: add it first."
    listed = list(names.values())
    return f"Use one of: {', '.join(listed[:15])}{', ...' if listed[15:] else '.'}"


def few_nearest(word: str, known: Iterable[str]) -> str:
    """As `nearest`, but where no name is close it gives the three closest, and not a list."""
    from difflib import get_close_matches

    names = {name.casefold(): name for name in known}
    word = word.casefold()[:200]
    if len(names) <= 3 or get_close_matches(word, names, n=1):
        return nearest(word, names.values())
    closest = (f"'{names[each]}'" for each in get_close_matches(word, names, n=3, cutoff=0))
    return f"The nearest are {', '.join(closest)}."
