"""Which elements of a page its CSS strikes out or hides."""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import cssselect2  # type: ignore[import-untyped]
import tinycss2  # type: ignore[import-untyped]

from auction_terms.formats.documents.content import unresolved

_ZERO = r"^[0.]+(?:[a-z]+|%)?$"
_CLEAR = r"transparent|^(?:rgb|hsl)a?\((?:[^,]+,[^,]+,[^,]+,|.*/) ?[0.]+%? ?\)|^#(\w{3}0|\w{6}00)$"
# For each property, the values that take words away.
_REMOVING = {
    "text-decoration": "line-through",
    "text-line-through": "^(?!none)",
    "display": "^none$",
    "visibility": "hidden|collapse",
    "content-visibility": "hidden",
    "opacity": _ZERO,
    "mso-hide": "all|screen",
}
# These may take words away, or add some, in ways that only a browser could work out.
_DOUBTFUL = {
    "font-size": _ZERO,
    "font": r"(?:^| )0[a-z]*[ /]",
    "color": _CLEAR,
    "height": _ZERO,
    "max-height": _ZERO,
    "clip": "rect",
    "clip-path": "^(?!none)",
    "left": r"^-\d{3}",
    "text-indent": r"^-\d{3}",
    "content": r"""["'].*\w.*["']|attr\(""",
}
_BROWSER = "s, strike { text-decoration: line-through } [hidden] { display: none }"
_FROM_MARKDOWN = re.compile(
    r"(?<![\w.#-])(?:p|em|strong|code|a|[uo]l|li|h\d|blockquote|t[rdh]|table)(?![\w-])"
)


class _Declaration(NamedTuple):
    name: str
    value: str
    important: bool
    certain: bool  # False where it applies only on some screens, or to part of an element

    @property
    def removes(self) -> bool:
        return bool(re.search((_REMOVING | _DOUBTFUL)[self.name], self.value))

    @property
    def indirect(self) -> bool:
        return self.name in _REMOVING and bool(re.search(r"var\(|revert", self.value))


class StyleSheet:
    """The cascade of a page's styles, for the properties that bear on what is read."""

    def __init__(self, sheets: Iterable[str], place: str, *, markdown: bool) -> None:
        self._place, self._markdown = place, markdown
        self._matcher = cssselect2.Matcher()
        for origin, css in [(0, _BROWSER), *((1, each) for each in sheets)]:
            self._add(tinycss2.parse_stylesheet(css), origin, certain=True)

    def effects(self, element: Any) -> dict[str, bool]:
        """For each property that an `ElementWrapper` is given, whether it takes the words away."""
        ranked = [
            ((each.important, origin, specificity, order), each)
            for specificity, order, _, (origin, declarations) in self._matcher.match(element)
            for each in declarations
        ]
        inline = tinycss2.parse_blocks_contents(element.etree_element.get("style", ""))
        ranked += [((each.important, 2, (), 0), each) for each in _declarations(inline, True)]
        effects: dict[str, bool] = {}
        doubts: dict[str, _Declaration] = {}
        for _, each in sorted(ranked, key=lambda pair: pair[0]):
            if each.certain:
                doubts.pop(each.name, None)
            sure = each.certain and each.name in _REMOVING
            if each.indirect or (not sure and each.removes != effects.get(each.name, False)):
                doubts[each.name] = each
            elif sure and each.value in ("inherit", "unset"):
                effects.pop(each.name, None)
            elif sure:
                effects[each.name] = each.removes
        has_words = bool(doubts) and any(map(str.strip, element.etree_element.itertext()))
        for each in doubts.values():
            if has_words or each.name == "content":
                why = f'has a style "{each.name}: {each.value}" that only a browser can apply'
                raise unresolved(self._place, why)
        return effects

    def _add(self, rules: Iterable[Any], origin: int, certain: bool) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                self._add_rule(rule, origin, certain)
            elif rule.type == "at-rule" and rule.lower_at_keyword == "import":
                raise unresolved(self._place, "takes its styles from another file")
            elif rule.type == "at-rule" and rule.content and "keyframes" not in rule.at_keyword:
                always = rule.lower_at_keyword == "media" and _text(rule.prelude) == "all"
                self._add(tinycss2.parse_blocks_contents(rule.content), origin, certain and always)

    def _add_rule(self, rule: Any, origin: int, certain: bool) -> None:
        content = tinycss2.parse_blocks_contents(rule.content)
        refusal = unresolved(
            self._place, f'has a style for "{_text(rule.prelude)}" that is not read'
        )
        nested = _text(each for each in content if each.type in ("qualified-rule", "at-rule"))
        if any(name in nested for name in _REMOVING):
            raise refusal
        if not (declarations := list(_declarations(content, certain))):
            return
        matters = any(each.removes or each.indirect for each in declarations)
        if matters and self._markdown and _FROM_MARKDOWN.search(_text(rule.prelude)):
            raise refusal
        try:
            selectors = cssselect2.compile_selector_list(rule.prelude)
        except cssselect2.SelectorError:
            if matters:
                raise refusal from None
            return
        for selector in selectors:
            whole = certain and not selector.pseudo_element
            payload = origin, [each._replace(certain=whole) for each in declarations]
            self._matcher.add_selector(selector, payload)


def _declarations(nodes: Iterable[Any], certain: bool) -> Iterator[_Declaration]:
    for node in nodes:
        if node.type == "declaration":
            name = node.lower_name.removeprefix("-webkit-").removesuffix("-line")
            if name in _REMOVING or name in _DOUBTFUL:
                yield _Declaration(name, _text(node.value), node.important, certain)


def _text(nodes: Iterable[Any]) -> str:
    css: str = tinycss2.serialize(each for each in nodes if each.type != "comment")
    return " ".join(css.lower().split())
