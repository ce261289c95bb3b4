"""Charts as inline SVG, drawn in exact arithmetic so that the same values give the same bytes.

Make a `Plot` from two axes (see `axes`), add marks in the axes' own units, and put `svg()` in a
page. A mark's `style` is a class of `templates/charts.css`; its `tip` shows on hover.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from auction_terms.formats.axes import Axis, money_axis
from auction_terms.formats.html import element
from auction_terms.model.exact import ZERO, Exact, fixed, money

Number = Exact | int
_WIDTH, _TOP, _BOTTOM, _LINE = 860, 26, 42, 14


class _Label(NamedTuple):
    y: Exact
    lines: Sequence[str]
    style: str


class Plot:
    """Marks on two axes. `left` and `right` are the margins that labels need, in pixels."""

    def __init__(
        self, title: str, x: Axis, y: Axis, height: int = 320, left: int = 64, right: int = 24
    ) -> None:
        self.title, self.x, self.y, self.height = title, x, y, height
        self._left, self._right, self._floor = left, _WIDTH - right, height - _BOTTOM
        self._marks: list[Markup] = []
        self._labels: list[_Label] = []

    def band(self, low: Number, high: Number, style: str) -> None:
        """A wash of colour across the plot, between two heights."""
        self._rectangle((self.x.low, self.x.high), (low, high), f"band {style}", "")

    def box(
        self, xs: tuple[Number, Number], ys: tuple[Number, Number], style: str, tip: str = ""
    ) -> None:
        """A filled rectangle, such as one bar of a histogram."""
        self._rectangle(xs, ys, f"box {style}", tip)

    def line(self, points: Iterable[tuple[Number, Number]], style: str, tip: str = "") -> None:
        """A line through the points."""
        self._path([(self._x(x), self._y(y)) for x, y in points], f"line {style}", tip)

    def dot(self, x: Number, y: Number, style: str, tip: str = "") -> None:
        """One point."""
        at = {"cx": fixed(self._x(x), 1), "cy": fixed(self._y(y), 1)}
        self._marks.append(element("circle", _tip(tip), r=4, class_=f"dot {style}", **at))

    def level(self, y: Number, style: str, *label: str) -> None:
        """A rule across the plot, with the lines of its label in the right margin."""
        self._path([(self._left, self._y(y)), (self._right, self._y(y))], f"rule {style}")
        self.label(y, style, *label)

    def label(self, y: Number, style: str, *lines: str) -> None:
        """Words in the right margin, as near to a height as the other labels allow."""
        if lines:
            self._labels.append(_Label(self._y(y), lines, style))

    def upright(self, x: Number, style: str, label: str = "") -> None:
        """A rule up the plot, with its label on top."""
        self._path([(self._x(x), _TOP), (self._x(x), self._floor)], f"rule {style}")
        self._marks.append(_text(self._x(x), _TOP - 6, label, "middle", f"label {style}"))

    def svg(self) -> Markup:
        """The finished chart."""
        marks, self._marks = self._marks, []
        self._draw_axes()
        self._draw_labels()
        parts, self._marks = [*self._marks, *marks], marks
        return element(
            "svg",
            Markup("\n").join(parts),
            class_="chart",
            viewBox=f"0 0 {_WIDTH} {self.height}",
            role="img",
            aria_label=self.title,
        )

    def _x(self, value: Number) -> Exact:
        return self._left + self.x.position(value) * (self._right - self._left)

    def _y(self, value: Number) -> Exact:
        return self._floor - self.y.position(value) * (self._floor - _TOP)

    def _path(self, pixels: Iterable[tuple[Number, Number]], style: str, tip: str = "") -> None:
        points = dict.fromkeys(f"{fixed(Exact(x), 1)},{fixed(Exact(y), 1)}" for x, y in pixels)
        self._marks.append(element("polyline", _tip(tip), points=" ".join(points), class_=style))

    def _rectangle(
        self, xs: tuple[Number, Number], ys: tuple[Number, Number], style: str, tip: str
    ) -> None:
        (left, right), (top, bottom) = sorted(map(self._x, xs)), sorted(map(self._y, ys))
        shape = {"x": left, "y": top, "width": right - left, "height": bottom - top}
        written = {name: fixed(value, 1) for name, value in shape.items()}
        self._marks.append(element("rect", _tip(tip), class_=style, **written))

    def _draw_axes(self) -> None:
        left, right, floor = self._left, self._right, self._floor
        for value, label in self.y.ticks:
            self._path([(left, self._y(value)), (right, self._y(value))], "grid")
            self._marks.append(_text(left - 8, self._y(value) + 4, label, "end"))
        for value, label in self.x.ticks:
            self._path([(self._x(value), floor), (self._x(value), floor + 4)], "frame")
            self._marks.append(_text(self._x(value), floor + 17, label, "middle"))
        self._path([(left, floor), (right, floor)], "frame")
        self._marks.append(_text((left + right) // 2, self.height - 6, self.x.title, "middle"))
        self._marks.append(_text(0, 11, self.y.title, "start"))

    def _draw_labels(self) -> None:
        labels = sorted(self._labels, key=lambda label: label.y)
        tops = _spread(labels, self._floor + 10)
        for (y, lines, style), top in zip(labels, tops, strict=True):
            leader = [(self._right, y), (self._right + 12, top + _LINE // 2)]
            self._path(leader, f"rule {style.split()[0]}")
            for index, line in enumerate(lines):
                look = "" if index else f"label {style}"
                baseline = top + _LINE * (index + 1) - 3
                self._marks.append(_text(self._right + 16, baseline, line, "start", look))


def bar_chart(title: str, bars: Sequence[tuple[str, Exact]], unit: str = "USD") -> Markup:
    """Named amounts as horizontal bars, the first on top. Negative ones run left, in green."""
    rows = range(len(bars) - 1, -1, -1)
    names = [(row + Exact(1, 2), _cut(name)) for row, (name, _) in zip(rows, bars, strict=True)]
    x = money_axis(unit, [ZERO, *(amount for _, amount in bars)])
    y = Axis("", ZERO, Exact(len(bars) or 1), names)
    plot = Plot(title, x, y, height=_TOP + _BOTTOM + 20 * len(bars), left=200)
    for row, (name, amount) in zip(rows, bars, strict=True):
        ys = (row + Exact(1, 6), row + Exact(5, 6))
        plot.box((0, amount), ys, "good" if amount < 0 else "accent", f"{name}: {money(amount)}")
    plot.upright(0, "ink")
    return plot.svg()


def _spread(labels: Sequence[_Label], height: int) -> list[Exact]:
    """The top of each label, moved just enough that none overlaps another or leaves the chart."""
    sizes = [_LINE * len(label.lines) + 4 for label in labels]
    tops, edge = [], ZERO
    for label, size in zip(labels, sizes, strict=True):
        tops.append(max(label.y - _LINE // 2, edge))
        edge = tops[-1] + size
    edge = Exact(height)
    for index in reversed(range(len(tops))):
        edge = tops[index] = min(tops[index], edge - sizes[index])
    return tops


def _text(x: Number, y: Number, text: str, anchor: str, style: str = "") -> Markup:
    at = {"x": fixed(Exact(x), 1), "y": fixed(Exact(y), 1)}
    return element("text", text, text_anchor=anchor, class_=style, **at) if text else Markup()


def _tip(tip: str) -> Markup:
    return element("title", tip) if tip else Markup()


def _cut(name: str) -> str:
    return name if len(name) <= 28 else name[:27] + "…"
