"""Select the scenarios that a page's query asks for."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from auction_terms.acceptance.notation import read_citation
from auction_terms.acceptance.running import tagged
from auction_terms.acceptance.scenarios import (
    Scenario,
    feature_files,
    is_named_as_feature,
    read_scenarios,
)
from auction_terms.formats.files import shipped
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.workbench.visit import Visit


class ScenarioQuery(NamedTuple):
    """The fields of a page's query. Any that is blank leaves nothing out."""

    file: str = ""  # one of the folder's features
    shipped: str = ""  # one of ours
    among: str = ""  # "shipped" or "folder"
    paragraph: str = ""
    search: str = ""
    terms: str = ""  # in place of the edition that a scenario names

    @classmethod
    def by(cls, visit: Visit) -> "ScenarioQuery":
        """Read the fields from a request."""
        return cls(*(visit.field(name).strip() for name in cls._fields))

    def query(self, **changes: str) -> dict[str, str]:
        """The fields of an address that asks for the same, but for these."""
        return {name: value for name, value in (self._asdict() | changes).items() if value}

    def paths(self, visit: Visit) -> list[Path]:
        """The feature files to look in."""
        if self.file:
            return [feature_path(visit, self.file)]
        if self.shipped:
            return [shipped_path(self.shipped)]
        own = [] if self.among == "shipped" else map(Path, own_features(visit))
        return [*own, *([] if self.among == "folder" else shipped_features().values())]

    def of(self, scenarios: Sequence[Scenario]) -> list[Scenario]:
        """The scenarios that have the paragraph and the words."""
        paragraph = read_citation(self.paragraph)
        if self.paragraph and not paragraph:
            cause = f"'{self.paragraph}' is not a paragraph"
            raise InputError(Problem("Paragraph", cause, "Write it like 5.3 or 2.4(a)."))
        found = tagged(scenarios, [paragraph] if paragraph else [])
        return [each for each in found if _mentions(each, self.search)]


def _mentions(scenario: Scenario, search: str) -> bool:
    """Whether each word of a search is in its title, its feature's, its tags or its steps."""
    words = search.casefold().split()
    if not words:
        return True
    parts = [scenario.file, scenario.feature, *map(str, scenario.tags), scenario.text]
    text = " ".join(parts).casefold()
    return all(word in text for word in words)


def own_features(visit: Visit) -> list[str]:
    """The names of the folder's feature files."""
    return [each.name for each in visit.folder.files() if is_named_as_feature(Path(each.name))]


def feature_path(visit: Visit, name: str) -> Path:
    """The path of one of the folder's features. No other kind of file is opened here."""
    path = visit.folder.path(name)
    if not (is_named_as_feature(path) and path.is_file()):
        raise InputError(
            Problem(name, "is not a feature in this folder", "Choose one from the list.")
        )
    return path


@cache
def shipped_features() -> dict[str, Path]:
    """Our own feature files, by name."""
    return {path.relative_to(shipped("features")).as_posix(): path for path in feature_files()}


def shipped_path(name: str) -> Path:
    """The path of one shipped feature."""
    if name not in shipped_features():
        raise InputError(Problem(name, "is not a shipped feature", "Choose one from the list."))
    return shipped_features()[name]


def scenarios_in(paths: Sequence[Path]) -> list[Scenario]:
    """As `read_scenarios`, but the shipped files are read only once, and no file is no scenario."""
    ours = set(shipped_features().values())
    own = [path for path in paths if path not in ours]
    found = read_scenarios(own) if own else []
    return found + [each for path in paths if path in ours for each in _shipped_scenarios(path)]


@cache
def _shipped_scenarios(path: Path) -> list[Scenario]:
    return read_scenarios([path])


def source_of(scenario: Scenario) -> dict[str, str]:
    """The field of a query that names the scenario's file."""
    if scenario.path.is_absolute():
        return {"shipped": scenario.file}
    return {"file": scenario.path.as_posix()}


def terms_on_offer(visit: Visit) -> list[tuple[str, str]]:
    """What scenarios can be run under, each with its words."""
    return [("", "The Terms that each names"), *visit.terms_on_offer()]
