"""How bad input is reported: every problem at once, each with its place."""

from collections.abc import Iterable

from attrs import frozen


@frozen
class Problem:
    """One fault in what the user gave: where it is, what is wrong, and how to put it right."""

    place: str
    cause: str
    suggestion: str = ""

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}. {self.suggestion}".rstrip()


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
