from itertools import pairwise

import pytest

from auction_terms.formats.axes import money_axis, share_axis
from auction_terms.formats.charts import Plot, bar_chart
from auction_terms.model.exact import Exact
from tests.results.cases import Page


@pytest.mark.parametrize(
    "values", [[], [0], [5], [-5], ["0.01", "0.02"], [-(10**18), 10**18], [10**9, 10**9 + 3]]
)
def test_an_axis_holds_its_values_and_no_two_ticks_read_alike(values):
    axis = money_axis("", map(Exact, values))
    labels = [label for _, label in axis.ticks]
    assert all(axis.low <= Exact(each) <= axis.high for each in values)
    assert 2 <= len(set(labels)) == len(labels) <= 9


def test_ticks_are_round():
    axis = money_axis("", [Exact(-27_000_000), Exact(100_000)])
    assert [label for _, label in axis.ticks][::2] == ["-30m", "-20m", "-10m", "0"]


def test_labels_at_one_height_are_moved_apart_within_the_chart():
    axis = share_axis("", [Exact(1)])
    plot = Plot("", axis, axis, height=200)
    for name in "abc":
        plot.level(0, "ink", name)
    heights = [float(each["y"]) for each in Page(plot.svg()).marks("label ink")]
    assert [b - a >= 14 for a, b in pairwise(heights)] == [True, True]
    assert max(heights) < 200


def test_bars_are_in_proportion_and_names_stay_text():
    made = Page(bar_chart('"><b>', [("<i>", Exact(30)), ("B", Exact(-10))]))
    (up,), (down,) = made.marks("box accent"), made.marks("box good")
    assert float(up["width"]) == pytest.approx(3 * float(down["width"]), abs=0.2)
    assert not made.tags & {"b", "i"} and "<i>: 30.00" in made.text
