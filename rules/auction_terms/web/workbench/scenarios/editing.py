"""The pages that create, edit and pin the folder's features."""

from pathlib import Path

from starlette.responses import Response

from auction_terms.acceptance.annotated import by_line
from auction_terms.acceptance.figures import FIGURES
from auction_terms.acceptance.scenarios import is_named_as_feature
from auction_terms.acceptance.vocabulary import blank_step, entries, given_columns
from auction_terms.acceptance.writing import pinned
from auction_terms.formats.files import read_bytes, shipped
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.advice import reworded
from auction_terms.web.workbench.auction.opened import LoadedCase, load, run_on_case, still_open
from auction_terms.web.workbench.scenarios.choosing import (
    ScenarioQuery,
    feature_path,
    scenarios_in,
    shipped_path,
    terms_on_offer,
)
from auction_terms.web.workbench.scenarios.running import run
from auction_terms.web.workbench.visit import Visit

_STARTER = "examples/our-drill.feature"


def edit(visit: Visit) -> Response:
    """The text, with the steps beside it. It is run only if asked, so that it always opens."""
    wanted = ScenarioQuery(file=visit.field("file"), terms=visit.field("terms"))
    path = feature_path(visit, wanted.file)
    file = visit.folder.read(wanted.file)
    found = None
    try:
        scenarios_in([path])
        found = run(visit, wanted) if visit.field("run") else None
        problems = [each for it in found.failed for each in it.problems] if found else []
    except InputError as error:
        problems = reworded(error.problems)
    return visit.page(
        "scenarios/edit.html",
        wanted=wanted,
        file=file,
        run=found,
        remarks=by_line(problems),
        steps=list(entries()),
        blank_step=blank_step,
        figures=FIGURES,
        columns=given_columns(),
        terms=terms_on_offer(visit),
    )


def save(visit: Visit) -> Response:
    """Keep the text whatever its mistakes, then run it."""
    name = _feature_name(visit.field("file"))
    visit.folder.save(name, visit.field("text"), visit.field("version"))
    visit.tell(f"Saved {name}.")
    return redirect("/scenarios/edit", file=name, terms=visit.field("terms"), run="yes")


def add(visit: Visit) -> Response:
    """Take in features that were dropped."""
    uploads = visit.uploads("files")
    if not uploads:
        raise InputError(Problem("Features", "no file was given", "Choose one."))
    for each in uploads:
        _feature_name(each.name)
    names = [visit.folder.add(each) for each in uploads]
    visit.tell(f"Added {', '.join(names)}.")
    return redirect("/scenarios", file=None if names[1:] else names[0])


def new(visit: Visit) -> Response:
    """Start a feature from the manual's example."""
    return _start(visit, "our-scenarios.feature", shipped("docs") / _STARTER)


def copy(visit: Visit) -> Response:
    """A shipped feature is never changed: its copy is."""
    path = shipped_path(visit.field("shipped"))
    return _start(visit, path.name, path)


def _start(visit: Visit, name: str, source: Path) -> Response:
    name = visit.folder.free_name(name)
    visit.folder.save(name, read_bytes(source), "")
    visit.tell(f"{name} is now in your folder.")
    return redirect("/scenarios/edit", file=name)


def offer_to_pin(visit: Visit) -> Response:
    """Ask what to call the feature."""
    stem = Path(visit.desk.case.name).stem if visit.desk.case else "case"
    name = visit.folder.free_name(f"{stem}-pinned.feature")
    return visit.page("scenarios/pin.html", name=name, problems=())


def pin(visit: Visit) -> Response:
    """Write the open case as a feature that expects today's result."""
    name = visit.field("name").strip()
    try:
        file = _pin(visit, name)
    except InputError as error:
        return visit.page("scenarios/pin.html", 422, name=name, problems=error.problems)
    visit.tell(f"Pinned as {file}.")
    return redirect("/scenarios/feature", file=file)


def _pin(visit: Visit, name: str) -> str:
    opened = still_open(visit)
    if not name:
        raise InputError(Problem("The feature's name", "is missing", "Fill it in."))
    path = visit.folder.path(name if is_named_as_feature(Path(name)) else f"{name}.feature")
    file = path.as_posix()
    if visit.folder.version(file):
        raise InputError(Problem(file, "is already in the folder", "Give another name."))
    text = run_on_case(visit, load(opened), "Pinning the case", _pinned, path.parent)
    visit.folder.save(file, text, "")
    return file


def _pinned(loaded: LoadedCase, folder: Path) -> str:
    return pinned(loaded.case, loaded.edition, loaded.opened.name, folder)


def _feature_name(name: str) -> str:
    if not is_named_as_feature(Path(name)):
        advice = "Scenarios are kept in plain text, in a file whose name ends .feature."
        raise InputError(Problem(name or "The file", "is not a feature", advice))
    return name
