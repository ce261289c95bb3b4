"""Read the sign-off file, and append reviews to it."""

import re
import time
import tomllib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

import tomli_w
from attrs import asdict, fields_dict

from auction_terms.cases import values
from auction_terms.formats import files
from auction_terms.formats.structured import format_problems, read_structured
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.review.basis import Basis
from auction_terms.review.earlier import brought_forward
from auction_terms.review.engine import ENGINE
from auction_terms.review.reviews import Review, Verdict

DEFAULT = Path("sign-offs.toml")
FORMAT = 2  # 1 had reviews of whole paragraphs only
_HEADING = (
    "# Reviews recorded by `auction-terms sign-off`. Keep this file under version control.\n"
    f"format = {FORMAT}\n"
)
_FORMAT_LINE = re.compile(r"""^(\ufeff?[ \t]*["']?format["']?[ \t]*=[ \t]*)[^\s#]+""", re.MULTILINE)
_LOCK_WAITS = 100


def read_reviews(path: Path) -> list[Review]:
    """Every review in the file, in the order written."""
    if not files.read_text(path).strip():
        return []
    data = read_structured(path)
    problems = format_problems(f"{path}, format", data.get("format"), FORMAT)
    problems += [
        Problem(f"{path}, {key}", "is not a key of a sign-off file", "Check that this is one.")
        for key in data
        if key not in ("format", "review")
    ]
    rows = data.get("review", [])
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        problems.append(Problem(f"{path}, review", "is not a list", "Head each one [[review]]."))
        rows = []
    parsed = [_parse(f"{path}, review {n}", row, problems) for n, row in enumerate(rows, 1)]
    if problems:
        raise InputError(*problems)
    reviews = []
    for row in parsed:
        earlier = {name: row.pop(name) for name in fields_dict(Basis) if name in row}
        reviews.append(Review(**row, basis=brought_forward(Basis(**earlier)) if earlier else None))
    return reviews


def add_reviews(
    path: Path, reviews: Sequence[Review], known: Sequence[Review] | None = None
) -> None:
    """Put the reviews at the end of the file. What is there stays, but for the format's number.

    With `known`, refuse if the file has gained any other review of the same paragraphs.
    """
    with _locked(path):
        before, held = _existing(path)
        signed = {each.paragraph for each in reviews}
        gained = [] if known is None else held[len(known) :]
        if late := [each for each in gained if each.paragraph in signed]:
            cause = f"has just gained a verdict: {late[0].key} was {late[0]}"
            raise InputError(Problem(str(path), cause, "Nothing was recorded. Try again."))
        before = _FORMAT_LINE.sub(rf"\g<1>{FORMAT}", before, count=1)
        newline = "\r\n" if "\r\n" in before else "\n"
        added = "".join(f"\n{_toml(review)}" for review in reviews)
        if not before.endswith("\n"):
            added = f"\n{added}"
        content = before + added.replace("\n", newline)
        try:
            tomllib.loads(content.removeprefix("\ufeff"))
        except tomllib.TOMLDecodeError:
            cause = "is not laid out as [[review]] tables, so cannot be added to"
            raise InputError(Problem(str(path), cause, "Restore it, or name another.")) from None
        files.write_atomically(path, content)


def _existing(path: Path) -> tuple[str, list[Review]]:
    """The file's text and reviews. Only UTF-8 will do: a guess could garble a name for good."""
    if not path.exists() or not files.read_text(path).strip():
        return _HEADING, []
    reviews = read_reviews(path)
    try:
        return files.read_bytes(path).decode(), reviews
    except UnicodeDecodeError:
        advice = "Check the names in it, and save it as UTF-8."
        raise InputError(Problem(str(path), "is not in UTF-8", advice)) from None


def _toml(review: Review) -> str:
    fields = asdict(review, filter=lambda _, value: bool(value))
    if not review.objects:
        del fields["verdict"]
    fields |= fields.pop("basis", {})
    tables = {name: fields.pop(name) for name in list(fields) if isinstance(fields[name], dict)}
    below = tomli_w.dumps({"review": tables}, multiline_strings=True)
    return f"[[review]]\n{tomli_w.dumps(fields)}{below}"


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Hold a lock file, so that two people who sign at once do not overwrite each other."""
    lock = path.resolve().with_name(f"{path.resolve().name}.lock")
    for _ in range(_LOCK_WAITS):
        try:
            lock.touch(exist_ok=False)
            break
        except FileExistsError:
            time.sleep(0.05)
        except OSError as error:
            cause = f"cannot be written ({error.strerror})"
            raise InputError(Problem(str(path), cause, "Check that the folder exists.")) from None
    else:
        advice = f"Try again. If nobody else is signing, delete {lock.name}."
        raise InputError(Problem(str(path), "is being written by another command", advice))
    try:
        yield
    finally:
        lock.unlink(missing_ok=True)


def _text(value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise values.BadValue(f"{values.shown(value)} is not text", "Write it in quotes.")
    return value.strip()


def verdict(value: object) -> Verdict:
    """Parse a verdict, in upper or lower case, as a verb or in the past tense."""
    for each in Verdict:
        if str(value).strip().casefold() in (each, each.past):
            return each
    cause = f"{values.shown(value)} is not a verdict"
    raise values.BadValue(cause, "Write approve, query or reject.")


def _moment(value: object) -> datetime:
    moment = values.moment(value)
    if moment.tzinfo is None:
        raise values.BadValue("has no time zone", "Write it as 2025-03-04 09:30:00+00:00.")
    return moment


def _table(value: object) -> dict[str, str]:
    if not isinstance(value, dict):
        raise values.BadValue("is not a table", "Restore it from version control.")
    return {name: _text(each) for name, each in value.items()}


def _bases(value: object) -> dict[str, Basis]:
    if not isinstance(value, dict) or not all(
        isinstance(each, dict) and each.keys() <= _BASIS.keys() for each in value.values()
    ):
        raise values.BadValue("is not a table of fingerprints", "Restore it from version control.")
    return {
        key: Basis(**{name: _BASIS[name](table) for name, table in each.items()})
        for key, each in value.items()
    }


_BASIS: dict[str, Callable[[object], Any]] = {
    **dict.fromkeys(fields_dict(Basis), _table),
    "code": _text,
}
_REQUIRED: dict[str, Callable[[object], Any]] = {
    "terms": _text,
    "paragraph": _text,
    "by": _text,
    "at": _moment,
}
_KEYS: dict[str, Callable[[object], Any]] = {
    **_BASIS,
    **_REQUIRED,
    "verdict": verdict,
    "note": str,
    "sentence": _text,
    "bases": _bases,
    "read_backs": _table,
}


def _parse(place: str, row: dict[str, object], problems: list[Problem]) -> dict[str, Any]:
    parsed = {}
    for key, value in row.items():
        try:
            if key not in _KEYS:
                raise values.BadValue("is not a key of a review", nearest(key, _KEYS))
            parsed[key] = _KEYS[key](value)
        except values.BadValue as bad:
            problems.append(Problem(f"{place}, {key}", bad.cause, bad.suggestion))
    advice = "Restore it from version control, or delete this review and sign again."
    earlier = "code" if row.get("paragraph") == ENGINE.paragraph else "summaries"
    required = [*_REQUIRED, earlier if earlier in row and "sentence" not in row else "bases"]
    sentence = parsed.get("sentence", "")
    if sentence and not sentence.startswith(f"{parsed.get('paragraph')}/"):
        problems.append(Problem(f"{place}, sentence", "is not in the review's paragraph", advice))
    problems += [Problem(f"{place}, {k}", "is missing", advice) for k in required if k not in row]
    return parsed
