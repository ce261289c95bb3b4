"""BadValue, an error whose place is not yet known, and how its message quotes a value."""

from auction_terms.model.problems import BadValue as BadValue


def shown(value: object) -> str:
    """Quote a value for an error message, cut short if it is long."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and abs(value) > 10**60:
        return "the number"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"
