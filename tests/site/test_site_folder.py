"""What `site` does to the folder that it is given. A one-page manual keeps each build quick."""

from pathlib import Path

import pytest

from auction_terms.formats import files
from auction_terms.formats.atomic_folder import _scratch_name
from auction_terms.site import building
from tests.shared import SOURCES, needs_shared


@pytest.fixture
def manual(tmp_path, monkeypatch):
    docs = tmp_path / "docs"
    docs.mkdir()
    (docs / "conf.py").write_text(
        "def setup(app):\n"
        "    app.add_config_value('auction_terms_sources', [], '')\n"
        "    app.add_config_value('auction_terms_sign_offs', '', '')\n"
    )
    (docs / "index.rst").write_text("First\n=====\n")
    monkeypatch.setattr(files, "shipped", lambda name: tmp_path / name)
    return docs


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_a_rebuild_drops_old_pages_and_keeps_the_users_files(cli, manual):
    (manual / "old.rst").write_text(":orphan:\n\nOld\n===\n")
    assert cli("site", "new/site").status == 0
    assert Path("new/site/old.html").exists()
    Path("new/site/_static/notes.txt").write_text("mine")
    (manual / "old.rst").unlink()
    for _ in range(2):
        assert cli("site", "new/site").status == 0
    assert Path("new/site/_static/notes.txt").read_text() == "mine"
    assert not Path("new/site/old.html").exists()
    assert [each.name for each in Path("new").iterdir()] == ["site"]


def test_an_interrupted_build_leaves_the_earlier_site(cli, manual, monkeypatch):
    def interrupted(out, *_):
        out.mkdir()
        (out / "index.html").write_text("half")
        raise KeyboardInterrupt

    cli("site", "out")
    before = contents(".")
    monkeypatch.setattr(building, "_run_sphinx", interrupted)
    assert cli("site", "out").status == cli("site", "other").status == 130
    assert contents(".") == before and not Path("other").exists()


@pytest.mark.parametrize(
    ("folder", "message"),
    [
        ("theirs", "is not a site that this command built"),
        ("theirs/index.html", "is not a site that this command built"),
        ("theirs/index.html/below", "cannot be written"),
        (".", "is the current folder"),
        ("docs/out", "is inside auction-terms itself"),
    ],
)
def test_a_folder_that_is_not_ours_is_left_alone(cli, manual, folder, message):
    Path("theirs").mkdir()
    Path("theirs/index.html").write_text("theirs")
    before = contents(".")
    outcome = cli("site", folder)
    assert outcome.status == 2 and message in outcome.err
    assert contents(".") == before


def test_what_a_killed_build_left_is_cleared_and_the_earlier_site_recovered(cli, manual):
    Path("out", _scratch_name(Path("inner"))).mkdir(parents=True)
    assert cli("site", "out").status == 0
    Path("out/notes.txt").write_text("mine")
    left, neighbours = (Path(_scratch_name(Path(name))) for name in ("out", "other"))
    left.mkdir()
    neighbours.mkdir()
    Path("out").rename(left / "old")
    assert cli("site", "out").status == 0
    assert Path("out/notes.txt").read_text() == "mine"
    assert list(Path().rglob(".*.tmp")) == [neighbours]


def test_a_page_lost_to_a_full_disk_fails_the_build(cli, manual, monkeypatch):
    def write_text(path, *arguments, real=Path.write_text, **options):
        if path.name == "index.html":
            raise OSError(28, "No space left on device")
        return real(path, *arguments, **options)

    monkeypatch.setattr(Path, "write_text", write_text)
    outcome = cli("site", "out")
    assert outcome.status == 74 and "out: No space left" in outcome.err
    assert not Path("out").exists()


def test_without_sphinx(cli, monkeypatch):
    monkeypatch.setattr(building, "find_spec", lambda name: None)
    assert "auction-terms[site]" in cli("site", "out").err


def test_every_bad_document_is_reported_and_nothing_is_built(cli):
    outcome = cli("site", "out", "--source", "a.pdf", "--source", "b.docx")
    assert outcome.status == 2 and "a.pdf" in outcome.err and "b.docx" in outcome.err
    assert not list(Path().iterdir())


@needs_shared
def test_two_texts_of_one_edition_are_refused(cli):
    outcome = cli("site", "out", *["--source", SOURCES / "initial-1.2.md"] * 2)
    assert outcome.status == 2 and "is a second text of initial-1.2" in outcome.err
