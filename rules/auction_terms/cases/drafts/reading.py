"""Load a draft amendment from its TOML file. A draft runs no code."""

import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from attrs import evolve

from auction_terms.cases import values
from auction_terms.cases.drafts.adoptions import with_adoptions
from auction_terms.cases.drafts.formulas import with_formulas
from auction_terms.cases.drafts.parameters import UNITS, read_parameters
from auction_terms.cases.drafts.ties import without_ties
from auction_terms.cases.edition_names import find_edition, is_draft
from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.uses import readings_in
from auction_terms.formats import limits
from auction_terms.formats.structured import format_problems, read_structured
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.model.readings import CHOICES, reading_problems

KEYS = ("format", "name", "amends", "parameters", "readings", "adopt", "facts", "rules", "steps")
# A draft that changes everything is a few kilobytes, and TOML is slow to parse.
LARGEST_BYTES = 2**20


def load_draft(path: Path) -> Edition:
    """The edition that a draft proposes, or an `InputError` with everything that is wrong."""
    return _DraftLoader().load(path)


def draft_from(path: Path, data: Mapping[str, Any]) -> Edition:
    """As `load_draft`, for data already read. `path` is where it is, or would be, kept."""
    return _DraftLoader().edition(path, data)


def draft_files(path: Path) -> list[Path]:
    """The draft's own file, and those of the drafts that it amends or adopts from."""
    drafts = _DraftLoader()
    drafts.load(path)
    return list(drafts.loaded)


class _DraftLoader:
    """Loads drafts that refer to one another, each once, and refuses a cycle."""

    def __init__(self) -> None:
        self.loaded: dict[Path, Edition | InputError] = {}
        self.open: list[Path] = []

    def load(self, path: Path) -> Edition:
        real = path.absolute() if _size(path) is None else path.resolve()
        if real in self.open:
            circle = " to ".join(each.name for each in [*self.open[self.open.index(real) :], real])
            cause = f"the drafts rest on one another in a cycle, {circle}"
            raise InputError(Problem(str(path), cause, "Make one of them amend an edition."))
        if len(self.open) >= limits.NESTING:
            cause = f"is in a chain of more than the limit of {limits.NESTING} drafts"
            raise InputError(Problem(str(path), cause, "Merge some of them."))
        if real not in self.loaded:
            self.open.append(real)
            try:
                self.loaded[real] = self.edition(path, draft_data(path))
            except InputError as error:
                self.loaded[real] = error
            self.open.pop()
        if isinstance(outcome := self.loaded[real], InputError):
            raise outcome
        return outcome

    def edition(self, path: Path, data: Mapping[str, Any]) -> Edition:
        problems = [*format_problems(f"{path}, format", data.get("format"))]
        data = without_ties(path, data, problems)
        problems += (_unknown_key(path, key) for key in data if key not in KEYS)
        name = _name(f"{path}, name", data.get("name"), problems)

        def find(place: str, terms: object) -> Edition | None:
            try:
                return self._find(place, terms, path.parent)
            except InputError as error:
                problems.extend(error.problems)
                return None

        base = find(f"{path}, amends", data.get("amends"))
        adopted = with_adoptions(f"{path}, adopt", data.get("adopt", []), base, find, problems)
        stated = _table(path, data, "parameters", problems)
        parameters = read_parameters(f"{path}, parameters", stated, adopted, problems)
        readings = _table(path, data, "readings", problems)
        problems += _reading_problems(f"{path}, readings", readings, adopted)
        formulas = with_formulas(str(path), data, adopted, problems)
        if problems or adopted is None:
            raise InputError(*dict.fromkeys(problems))
        draft = adopted.amended(id=name, parameters=parameters, readings=readings)
        draft = evolve(draft, predecessor=base, provisions={**draft.provisions, **formulas})
        _ = draft.step_order  # refuses a new step that follows one that is left out
        return draft

    def _find(self, place: str, terms: object, folder: Path) -> Edition:
        if not isinstance(terms, str) or not terms.isprintable():
            cause = "is missing" if terms is None else f"{values.shown(terms)} is not an edition"
            raise InputError(Problem(place, cause, 'Name an edition, such as "initial-1.2".'))
        terms = terms.strip()
        return self.load(folder / terms) if is_draft(terms) else find_edition(terms, place)


def _size(path: Path) -> int | None:
    try:
        return path.stat().st_size
    except OSError:
        return None  # reading it will say why


def draft_data(path: Path) -> dict[str, Any]:
    """A draft's file, read but not checked."""
    if (_size(path) or 0) > LARGEST_BYTES:
        cause = f"is larger than the limit of {LARGEST_BYTES // 2**20} MB for a draft"
        raise InputError(Problem(str(path), cause, "Check that this is the right file."))
    data = read_structured(path)
    if "participants" in data and "amends" not in data:
        advice = "Give an edition or a draft here, and the case in its own place."
        raise InputError(Problem(str(path), "is a case, not a draft", advice))
    return data


def _unknown_key(path: Path, key: str) -> Problem:
    table = "parameters" if key in UNITS else "readings" if key in CHOICES else None
    advice = f"Move it under [{table}]." if table else nearest(key, KEYS)
    return Problem(f"{path}, {key:.60}", "is not a key of a draft", advice)


def _name(place: str, value: object, problems: list[Problem]) -> str:
    if value is None:
        problems.append(Problem(place, "is missing", 'Add one, such as name = "Tighter bands".'))
        return ""
    try:
        name = values.name(value)
    except values.BadValue as bad:
        problems.append(Problem(place, bad.cause, bad.suggestion))
        return ""
    official = [*Procedure, *EDITIONS, *(each.title for each in EDITIONS.values())]
    if _letters_and_digits(name.partition("@")[0]).removesuffix("reconstructed") in map(
        _letters_and_digits, official
    ):
        cause = f"'{name}' could be taken for an edition that ICC has issued"
        problems.append(Problem(place, cause, "Name the draft after what it changes."))
    return name


def _letters_and_digits(name: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def _table(
    path: Path, data: Mapping[str, Any], key: str, problems: list[Problem]
) -> dict[str, Any]:
    if isinstance(table := data.get(key, {}), dict):
        return table
    problems.append(Problem(f"{path}, {key}", "is not a table", f"Begin it with [{key}]."))
    return {}


def _reading_problems(place: str, chosen: Mapping[str, Any], base: Edition | None) -> list[Problem]:
    idle = CHOICES.keys() - readings_in(base) if base else set()
    cause = "is a question that does not arise under these Terms"
    return [
        *reading_problems(place, chosen),
        *(Problem(f"{place}, {name}", cause, "Remove it.") for name in chosen if name in idle),
    ]
