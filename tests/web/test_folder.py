import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from auction_terms import load_case
from auction_terms.acceptance.running import run_scenarios
from auction_terms.cases.loading import SAMPLE
from auction_terms.formats import files
from auction_terms.formats.confinement import confined
from auction_terms.formats.programs import run_program
from auction_terms.model.problems import InputError
from auction_terms.web.forms import Upload
from auction_terms.web.workbench.folder import FileChanged, FileKind, Folder

OUTSIDE = "outside the workbench's folder"
DRAFT = 'format = 1\nname = "mine"\namends = "initial-1.2"\n'
needs_links = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")


@pytest.fixture
def kept(folder):
    return Folder(folder)


def test_files_are_listed_by_kind(kept, folder):
    (folder / "sub").mkdir()
    given = {
        "case.toml": ("participants = []", FileKind.CASE),
        "damaged draft.toml": ('amends = "x"\n[', FileKind.DRAFT),
        "damaged.toml": ("[", FileKind.CASE),
        "draft.toml": (DRAFT, FileKind.DRAFT),
        "mine.feature.txt": ("", FileKind.FEATURE),
        "pyproject.toml": ("[project]", FileKind.OTHER),
        "result.json": ('{"lots": [], "charges": []}', FileKind.RESULT),
        "sub/bids.CSV": ("", FileKind.TABLE),
    }
    for name in [*given, ".hidden.toml", "~$open.xlsx", "script.py"]:
        (folder / name).write_text(given.get(name, [""])[0])
    assert {f.name: f.kind for f in kept.files()} == {n: kind for n, (_, kind) in given.items()}


@pytest.mark.parametrize("meanwhile", [lambda file: file.write_text("theirs"), Path.unlink])
def test_a_save_never_goes_over_a_change(kept, folder, meanwhile):
    version = kept.save("a.toml", "first", "")
    meanwhile(folder / "a.toml")
    before = {path: path.read_text() for path in folder.iterdir()}
    with pytest.raises(FileChanged) as refusal:
        kept.save("a.toml", "mine", version)
    assert refusal.value.unsaved == "mine"
    assert {path: path.read_text() for path in folder.iterdir()} == before


def test_nor_over_one_made_while_it_is_writing(kept, folder, monkeypatch):
    version = kept.save("a.toml", "first", "")
    monkeypatch.setattr(os, "fsync", lambda _: (folder / "a.toml").write_text("theirs"))
    with pytest.raises(FileChanged):
        kept.save("a.toml", "mine", version)
    assert kept.read("a.toml").text == "theirs"


def test_of_tabs_that_save_at_once_one_succeeds(kept):
    version = kept.save("a.toml", "first", "")
    with ThreadPoolExecutor(8) as pool:
        saves = {text: pool.submit(kept.save, "a.toml", text, version) for text in "abcdefgh"}
    (winner,) = (text for text, save in saves.items() if not save.exception())
    assert kept.read("a.toml") == ("a.toml", winner, saves[winner].result())


def test_an_upload_replaces_nothing_and_is_not_kept_twice(kept):
    sent = [("a.csv", b"1"), ("C:\\mine\\a.csv", b"2"), ("../a.csv", b"1"), ("a.csv", b"2")]
    assert [kept.add(Upload(*each)) for each in sent] == ["a.csv", "a (2).csv"] * 2


@needs_links
def test_a_link_that_leads_out_is_not_listed_read_or_written(kept, folder, tmp_path):
    (folder / "link.toml").symlink_to(tmp_path / "theirs.toml")
    assert kept.add(Upload("link.toml", b"mine")) == "link (2).toml"
    assert not (tmp_path / "theirs.toml").exists()
    (tmp_path / "theirs.toml").write_text(SAMPLE.read_text("utf-8"), "utf-8")
    assert [file.name for file in kept.files()] == ["link (2).toml"]
    for attempt in (load_case, files.read_bytes, lambda path: files.write_atomically(path, "")):
        with confined(folder), pytest.raises(InputError, match=OUTSIDE):
            attempt(Path("link.toml"))


@pytest.mark.parametrize("terms", ["../theirs.toml", "chained.toml"])
def test_a_file_cannot_name_a_draft_outside(folder, tmp_path, terms):
    (tmp_path / "theirs.toml").write_text(DRAFT)
    (folder / "chained.toml").write_text('format = 1\nname = "next"\namends = "../theirs.toml"\n')
    case = SAMPLE.read_text("utf-8").replace('terms = "initial-1.2"', f'terms = "{terms}"')
    (folder / "case.toml").write_text(case, "utf-8")
    assert load_case("case.toml").participants
    with confined(folder), pytest.raises(InputError, match=OUTSIDE):
        load_case("case.toml")


def test_nor_can_a_scenario(folder, tmp_path):
    (tmp_path / "theirs.toml").write_text(DRAFT)
    steps = "Feature: F\n  Scenario: S\n    Given the edition ../theirs.toml\n"
    (folder / "a.feature").write_text(steps)
    with confined(folder):
        (result,) = run_scenarios(["a.feature"])
    assert OUTSIDE in result.message


def test_our_own_files_can_be_read_but_not_written(folder):
    with confined(folder):
        assert files.read_bytes(SAMPLE)
        with pytest.raises(InputError, match=OUTSIDE), files.writing(SAMPLE):
            pass


def test_no_program_is_started(folder):
    with confined(folder), pytest.raises(PermissionError):
        run_program([sys.executable, "-c", "open('ran', 'w')"], b"", 10, 100)
    assert not list(folder.iterdir())
