"""Small made-up files whose changes are easy to miss."""

from pathlib import Path

import pytest

from tests.amendments.support import as_json, squeezed
from tests.shared import SHARED, SOURCES, needs_shared

pytestmark = pytest.mark.usefixtures("quick")
FILES = Path(__file__).with_name("documents")


def changes(cli, old, new):
    return as_json(cli, "diff", old, new)["words"]["changes"]


def marked(change):
    return [
        (run["kind"], run["text"].strip()) for run in change["redline"] if run["kind"] != "equal"
    ]


@pytest.mark.parametrize(
    "name", ["strike-style.docx", "hidden-style.docx", "del-css.html", "del-nested.md"]
)
def test_a_struck_or_hidden_word_is_lost(cli, name):
    [change] = changes(cli, FILES / "old.docx", FILES / name)
    assert (change["new"], marked(change)) == ("1.2", [("deleted", "not")])


def test_the_main_part_may_have_any_name(cli):
    assert changes(cli, FILES / "old.md", FILES / "word-online.docx") == []


def test_a_changed_footnote_is_shown(cli):
    sides = FILES / "footnote-old.docx", FILES / "footnote-new.docx"
    [change] = changes(cli, *sides)
    assert (change["of"], change["kind"], change["new"]) == ("footnote", "changed", "1.2")
    assert marked(change)
    text = squeezed(cli("diff", *sides).out)
    assert "Changed in a footnote to 1.2." in text
    assert "Not compared: comments" in text


@needs_shared
def test_a_changed_heading_is_shown_by_every_command(cli):
    path = SHARED / "redlines" / "heading.docx"
    for old in ("initial-1.2", SOURCES / "initial-1.2.md"):
        [change] = changes(cli, old, path)
        assert (change["of"], change["kind"], change["new"]) == ("heading", "changed", "4")
    assert "The heading of section 4 is changed" in cli("source", path).out
    assert not as_json(cli, "source", path)["exact"]
    checked = cli("trace", "4.1", "--terms", "initial-1.2", "--source", path, "--check")
    assert "differs from the held text in the heading of section 4" in squeezed(checked.out)
