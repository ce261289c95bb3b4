"""Small feature files for the tests."""

from textwrap import dedent, indent

# Thresholds of -7m and -17m. B is Subordinate, and pays the loss of 2m.
AUCTION = """\
Given the edition initial-1.2
And the bids:
  | bidder | size | price |
  | A      | 100% | -$2m  |
  | B      | 50%  | -$20m |
"""
RUN = AUCTION + "When the auction is run\n"


def write_feature(folder, steps, tags="", name="mine.feature"):
    """One scenario, whose steps start on line 4."""
    path = folder / name
    body = indent(dedent(steps), "    ")
    path.write_text(f"Feature: Mine\n  {tags}\n  Scenario: One\n{body}\n", encoding="utf-8")
    return path


def write_draft(folder, name="draft.toml"):
    """A draft of Initial 1.2 with both thresholds a quarter of a PRI higher."""
    path = folder / name
    path.write_text(
        'format = 1\nname = "Tighter"\namends = "initial-1.2"\n[parameters]\n'
        'senior_threshold_pri = "0.25"\nsubordinate_threshold_pri = "1.25"\n'
    )
    return path
