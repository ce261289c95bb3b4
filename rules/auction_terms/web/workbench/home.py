"""The home page: the areas, the folder's files, and closing the workbench."""

from starlette.responses import Response

from auction_terms.model.problems import InputError, Problem
from auction_terms.web.responses import download, redirect
from auction_terms.web.workbench.auction.options_file import read_options
from auction_terms.web.workbench.authentication import plain_page
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import MOST_FILES, FileKind, check_kind
from auction_terms.web.workbench.launchers import write_launcher
from auction_terms.web.workbench.visit import Visit, get, post


def home(visit: Visit) -> Response:
    files = visit.folder.files()
    groups = {kind: found for kind in FileKind if (found := [f for f in files if f.kind is kind])}
    return visit.page("home.html", groups=groups, Kind=FileKind, cut_short=len(files) >= MOST_FILES)


def add(visit: Visit) -> Response:
    if not (uploads := visit.uploads("files")):
        raise InputError(Problem("The file", "was not chosen", "Choose one, or drop it."))
    problems: list[Problem] = []
    for upload in uploads:
        try:
            visit.tell(f"{visit.folder.add(upload)} is in the folder.")
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return redirect("/")


def open_sample(visit: Visit) -> Response:
    visit.desk.case = OpenCase("sample")
    return redirect("/auction")


def open_case(visit: Visit) -> Response:
    visit.desk.case = read_options(visit.folder, _existing(visit))
    return redirect("/auction")


def open_text(visit: Visit) -> Response:
    visit.desk.text, visit.desk.reviewing = _existing(visit), None
    return redirect("/review")


def open_draft(visit: Visit) -> Response:
    visit.desk.draft = _existing(visit)
    return redirect("/amend")


def _existing(visit: Visit) -> str:
    visit.folder.content(name := visit.field("file"))
    return name


def fetch(visit: Visit) -> Response:
    visit.folder.path(name := visit.field("file"))
    check_kind(name)
    return download(name, visit.folder.content(name))


def save_copy(visit: Visit) -> Response:
    """Save text under a new name, after its own file was changed by someone else."""
    name = visit.folder.free_name(visit.field("file"))
    visit.folder.save(name, visit.field("text"), "")
    visit.tell(f"Your version is saved as {name}.")
    return redirect("/")


def add_launcher(visit: Visit) -> Response:
    launcher = write_launcher(visit.folder.root, visit.folder.root)
    visit.tell(
        f"“{launcher.name}” is in {launcher.parent}. Double-click it to open this workbench. "
        "You can drag it to your desktop."
    )
    return redirect("/")


def close(visit: Visit) -> Response:
    visit.bench.closed.set()
    advice = "You can close this tab. What was open, and any unsaved note, will be there next time."
    return plain_page(200, "The workbench is closed", advice)


ROUTES = [
    get("/", home),
    get("/files/download", fetch),
    post("/files/add", add),
    post("/files/copy", save_copy),
    post("/open/sample", open_sample),
    post("/open/case", open_case),
    post("/open/text", open_text),
    post("/open/draft", open_draft),
    post("/launcher", add_launcher),
    post("/close", close),
]
