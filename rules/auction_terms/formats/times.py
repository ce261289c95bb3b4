"""Parse dates, times and time zones as people write them."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo

from auction_terms.formats.faults import BadValue, shown

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_WEEKDAY = r"(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? "
_TIME = r"(?i)([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:[.,]([0-9]{1,9}))?)? ?(?:([ap])\.?m\b\.?)?"
_OFFSET = r"(?:UTC|GMT)? ?([-+])([01]?[0-9])(?::?([0-5][0-9]))?"
# Each short name, with its place. One that names a season has to fit the date.
ZONES = {
    **dict.fromkeys(["ET", "EST", "EDT"], "America/New_York"),
    **dict.fromkeys(["CT", "CST", "CDT"], "America/Chicago"),
    **dict.fromkeys(["CET", "CEST"], "Europe/Paris"),
    "BST": "Europe/London",
}
DAY_FIRST, MONTH_FIRST = "day first", "month first"


def read(text: str, order: str | None) -> date:
    """Parse a date, or a datetime if it has a time. `order` settles the like of 03/04/2024."""
    day_text, clock_text, zone_text = _split(text)
    try:
        day = _date(day_text, order)
        moment = datetime.combine(day, clock(clock_text)) if clock_text else None
    except BadValue:
        raise
    except ValueError:
        advice = "Write it like 2024-03-04, or with a time like 2024-03-04 11:00 -05:00."
        raise BadValue(f"{shown(text)} is not a date", advice) from None
    if moment and zone_text:
        return in_zone(moment, zone_text)
    return moment or day


def order_of(text: str) -> str | None:
    """DAY_FIRST or MONTH_FIRST if only one fits this date, and otherwise None."""
    found = re.fullmatch(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.][0-9]{2,4}", _split(text)[0])
    if not found or (int(found[1]) > 12) == (int(found[2]) > 12):
        return None
    return DAY_FIRST if int(found[1]) > 12 else MONTH_FIRST


def clock(text: str) -> time:
    """Parse a time of day, or raise ValueError."""
    found = re.fullmatch(_TIME, text)
    if not found or (found[5] and not 1 <= int(found[1]) <= 12):
        raise ValueError(text)
    hour = int(found[1])
    if found[5]:
        hour = hour % 12 + (12 if found[5] in "pP" else 0)
    return time(hour, int(found[2]), int(found[3] or 0), int((found[4] or "").ljust(6, "0")[:6]))


def zone(name: str) -> tzinfo:
    """Parse a time zone: UTC, an offset, a short name such as ET, or Europe/London."""
    short = name.upper().replace("−", "-")
    if short in ("Z", "UTC", "GMT"):
        return UTC
    if found := re.fullmatch(_OFFSET, short):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return timezone(-offset if found[1] == "-" else offset)
    place = ZONES.get(short, name.replace(" ", "_"))
    if re.fullmatch(r"[A-Za-z]+(/[-A-Za-z_]+)+", place):
        from zoneinfo import ZoneInfo

        with suppress(LookupError, ValueError, OSError):
            return ZoneInfo(place)
    advice = "Write it like America/New_York, UTC or -05:00."
    raise BadValue(f"{shown(name)} is not a known time zone", advice)


def in_zone(moment: datetime, name: str) -> datetime:
    """Give a local time its fixed offset, so that a span across a clock change is right."""
    local = moment.replace(tzinfo=zone(name))
    advice = "Add its offset from UTC, such as -05:00."
    if local.utcoffset() != local.replace(fold=1).utcoffset():
        raise BadValue(f"'{moment}' falls in the hour when the clocks change in {name}", advice)
    if name.upper() in ZONES.keys() - {"ET", "CT", local.tzname()}:
        raise BadValue(f"on {moment.date()} the clocks show {local.tzname()}, not {name}", advice)
    return moment.replace(tzinfo=timezone(local.utcoffset() or timedelta()))


def _split(text: str) -> tuple[str, str, str]:
    """Split the text into its date, its time and its zone."""
    text = re.sub(_WEEKDAY, "", " ".join(text[:200].split()))
    found = re.search(_TIME, text)
    if not found:
        return text, "", ""
    day = re.sub(r"(?:T|,? at |,? )$", "", text[: found.start()])
    return day, found[0], text[found.end() :].strip(" ()")


def _date(text: str, order: str | None) -> date:
    if re.fullmatch("[0-9]{8}", text):
        return _check_year(date.fromisoformat(text))
    words = re.split(r"[-/., ]+", re.sub(r"(?<=[0-9])(st|nd|rd|th)\b", "", text.lower()))
    first, second, third = words
    if re.fullmatch("[0-9]{4}", first):
        year, month, day = words
    elif not (first + second).isdigit():
        year, month, day = (third, second, first) if first.isdigit() else (third, first, second)
    else:
        # Only those who put the day first write dates with points.
        order = order_of(text) or order or (DAY_FIRST if "." in text else None)
        year, month, day = (third, second, first) if order == DAY_FIRST else (third, first, second)
        if order is None and int(first) != int(second) and max(int(first), int(second)) <= 12:
            cause = f"{shown(text)} could have the day or the month first"
            raise BadValue(cause, "Write it like 2024-03-04, or 4 Mar 2024.")
    if not re.fullmatch("([0-9]{2}){1,2} [0-9]{1,2}", f"{year} {day}"):
        raise ValueError(text)
    century = 2000 if len(year) == 2 else 0
    return _check_year(date(century + int(year), _month(month), int(day)))


def _month(word: str) -> int:
    named = [n for n, name in enumerate(_MONTHS, 1) if len(word) > 2 and name.startswith(word)]
    return named[0] if named else int(word if len(word) < 3 else "")


def _check_year(day: date) -> date:
    if not 1900 <= day.year < 3000:
        raise ValueError(day)
    return day
