"""A value that cannot be used, before its place is known."""

from auction_terms.model.problems import BadValue as BadValue


def shown(value: object) -> str:
    """A value as an error message quotes it."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and abs(value) > 10**60:
        return "the number"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"
