"""The example system, and copies of it with one fault planted."""

import shlex
import shutil
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "system"
needs_node = pytest.mark.skipif(not shutil.which("node"), reason="the example needs Node.js")

# The words of rules.mjs that each one replaces, and what it puts there.
PLANTS = {
    "pay-as-bid": ("bid.won.times(lot.price)", "bid.won.times(bid.price)"),
    "BP over all bids": ("minimum.above(ZERO) ? minimum : offered", "offered"),
    "rounded allocations": (
        "left.times(bid.size).over(size(level))",
        "exact(left.times(bid.size).over(size(level)).fixed(2))",
    ),
    "rounded minimums": (
        "min(share.times(auction.minimumBidTotal), ONE)",
        "exact(min(share.times(auction.minimumBidTotal), ONE).fixed(2))",
    ),
    "tranches not pooled": (
        "charge(loss, priority(auction, lots))",
        "lots.flatMap((lot) => charge(loss.times(lot.weighting), priority(auction, [lot])))",
    ),
    "Senior on the threshold": (
        "bp.above(lot.thresholds.senior)",
        "!bp.below(lot.thresholds.senior)",
    ),
    "Subordinate on the threshold": (
        "bp.below(lot.thresholds.subordinate)",
        "!bp.above(lot.thresholds.subordinate)",
    ),
    # No fault: an excused bidder that bids anyway stays excused.
    "another reading": ("if (!bp) return", "if (!bp || lot.excused.includes(bidder.id)) return"),
}


def command(folder=EXAMPLE):
    return shlex.join(["node", (folder / "main.mjs").as_posix()])


def planted(name, tmp_path):
    """The command that starts a copy with that fault."""
    rules = shutil.copytree(EXAMPLE, tmp_path / "system") / "rules.mjs"
    right, wrong = PLANTS[name]
    text = rules.read_text("utf-8")
    assert text.count(right) == 1
    rules.write_text(text.replace(right, wrong), "utf-8")
    return command(rules.parent)
