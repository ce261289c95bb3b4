import shlex
import sys

import pytest

from auction_terms.formats.shell import command_line

ALIKE = [
    ("--bids", "--bids"),
    ("initial@2020-03-02", "initial@2020-03-02"),
    ("over-bid=trim", "over-bid=trim"),
    ("Zürich/bids.csv", "Zürich/bids.csv"),
    ("O'Neil's bids.csv", "\"O'Neil's bids.csv\""),
    ("a,b.csv", '"a,b.csv"'),
    ("@desk", '"@desk"'),
    ("2.4(c)", '"2.4(c)"'),
    ("--lot=1.5", '"--lot=1.5"'),
    ("$5m.csv", "'$5m.csv'"),
    ("a`b", "'a`b'"),
]


@pytest.mark.parametrize("platform", ["linux", "win32"])
@pytest.mark.parametrize(("word", "typed"), ALIKE)
def test_quoting_that_both_shells_read_alike(monkeypatch, platform, word, typed):
    monkeypatch.setattr(sys, "platform", platform)
    assert command_line([word]) == typed
    assert shlex.split(typed) == [word]


def test_where_they_differ_the_system_decides(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    assert shlex.split(command_line(["Al's $5m"])) == ["Al's $5m"]
    monkeypatch.setattr(sys, "platform", "win32")
    assert command_line(["Al's $5m", "Al’s $5m"]) == "'Al''s $5m' 'Al’’s $5m'"
