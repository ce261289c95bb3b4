"""Building the site into a user's folder: whole or not at all, and over nothing of theirs."""

import json
import os
import re
import shutil
from collections.abc import Sequence
from importlib.util import find_spec
from io import StringIO
from pathlib import Path
from typing import Any

from auction_terms.formats import files
from auction_terms.formats.atomic_folder import is_empty, leftovers, scratch_folder
from auction_terms.formats.structured import format_problems, read_structured
from auction_terms.model.case import FORMAT
from auction_terms.model.problems import InputError, Problem

MANIFEST = ".auction-terms-site.json"
_ASIDE = "old"
_COLOUR = re.compile("\x1b\\[[0-9;]*m")


def build_site(
    folder: Path,
    sources: Sequence[Path] = (),
    sign_offs: Path | None = None,
    features: Sequence[Path] = (),
) -> str:
    """Put the site in `folder`, keeping any file added to an earlier one. Returns any warnings."""
    if not all(map(find_spec, ("sphinx", "furo", "myst_parser"))):
        advice = "Install the `site` extra: pip install 'auction-terms[site]'."
        raise InputError(Problem("site", "needs Sphinx, which is not installed", advice))
    settings = {
        "auction_terms_sources": [*map(str, sources)],
        "auction_terms_sign_offs": str(sign_offs or ""),
        "auction_terms_scenarios": [*map(str, features)],
    }
    target = folder.resolve()
    with files.writing(folder, "Choose another folder."):
        for each in leftovers(target):
            _put_back(each / _ASIDE, target)
        ours = _earlier_site(target, str(folder))
        target.parent.mkdir(parents=True, exist_ok=True)
        with scratch_folder(target) as scratch:
            warnings = _run_sphinx(scratch / "new", scratch / "doctrees", settings)
            _keep_additions(target, scratch / "new", ours)
            _swap(scratch / "new", target, scratch / _ASIDE)
    return warnings


def _earlier_site(target: Path, place: str) -> set[str]:
    """The files of the site that is there now, if any. Anything else there is refused."""
    own = (Path(__file__).parents[1], files.shipped("docs"), files.shipped("features"))
    cause = None
    if any(target.is_relative_to(each.resolve()) for each in own):
        cause = "is inside auction-terms itself"
    elif Path.cwd().resolve().is_relative_to(target):
        cause = "is the current folder, or holds it"
    elif (target / MANIFEST).is_file():
        manifest = read_structured(target / MANIFEST)
        listed = manifest.get("files")
        if not format_problems(place, manifest.get("format")) and isinstance(listed, list):
            return {MANIFEST, *map(str, listed)}
        cause = f"has a damaged {MANIFEST}"
    elif target.exists() and not is_empty(target):
        cause = "already exists, and is not a site that this command built"
    if cause:
        raise InputError(Problem(place, cause, "Name a new or empty folder."))
    return set()


def _run_sphinx(out: Path, doctrees: Path, settings: dict[str, Any]) -> str:
    from sphinx.application import Sphinx
    from sphinx.errors import ExtensionError
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    docs, warnings = files.shipped("docs"), StringIO()
    try:
        with patch_docutils(docs), docutils_namespace():
            Sphinx(docs, docs, out, doctrees, "html", settings, None, warnings).build()
    except ExtensionError as error:
        if isinstance(error.orig_exc, InputError):
            raise error.orig_exc from None
        raise
    for fault in files.DISK_FAULTS:  # Sphinx only warns of a page that it could not write
        if f"[Errno {fault}]" in warnings.getvalue():
            raise OSError(fault, os.strerror(fault))
    manifest = {"format": FORMAT, "files": _files_in(out)}
    (out / MANIFEST).write_text(json.dumps(manifest, indent=1), encoding="utf-8")
    return _COLOUR.sub("", warnings.getvalue())


def _files_in(folder: Path) -> list[str]:
    found = (path for path in folder.rglob("*") if path.is_symlink() or path.is_file())
    return sorted(path.relative_to(folder).as_posix() for path in found)


def _keep_additions(old: Path, new: Path, ours: set[str]) -> None:
    for name in set(_files_in(old)) - ours:
        if (new / name).exists():
            raise InputError(Problem(str(old / name), "is in the way of a page", "Move it."))
        (new / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(old / name, new / name, follow_symlinks=False)


def _swap(new: Path, target: Path, aside: Path) -> None:
    try:
        if target.exists():
            shutil.copymode(target, new)
            target.rename(aside)
        new.rename(target)
    finally:
        _put_back(aside, target)


def _put_back(aside: Path, target: Path) -> None:
    """The earlier site, with the user's additions, if it was moved and none took its place."""
    if aside.exists() and not target.exists():
        aside.rename(target)
