"""The CSS cascade, for the properties that strike out, hide or raise text."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

import cssselect2  # type: ignore[import-untyped]
import tinycss2  # type: ignore[import-untyped]

from auction_terms.formats.markup.tree import UnclearMarkup

_ZERO = r"^[0.]+(?:[a-z]+|%)?$"
_CLEAR = r"transparent|^(?:rgb|hsl)a?\((?:[^,]+,[^,]+,[^,]+,|.*/) ?[0.]+%? ?\)|^#(\w{3}0|\w{6}00)$"
# For each property, the values that have the effect.
_STRIKING = {"text-decoration": "line-through", "text-line-through": "^(?!none)"}
_HIDING = {
    "display": "^none$",
    "visibility": "hidden|collapse",
    "content-visibility": "hidden",
    "opacity": _ZERO,
    "mso-hide": "all|screen",
}
_REMOVING = _STRIKING | _HIDING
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
_EFFECTIVE_VALUES = _REMOVING | _DOUBTFUL | {"vertical-align": "^su[bp]"}
_INHERITED = ("visibility", "font-size", "color")
_BROWSER_STYLES = """
    s, strike { text-decoration: line-through }
    sub, sup { vertical-align: super }
    [hidden] { display: none }
"""
_BROWSER, _AUTHOR, _INLINE = range(3)  # where a declaration comes from, weakest first
_MARKDOWN_TAG = re.compile(
    r"(?<![\w.#-])(?:p|em|strong|code|a|[uo]l|li|h\d|blockquote|t[rdh]|table)(?![\w-])"
)
_VARIABLE_VALUE = re.compile(r"--[\w-]+\s*[:,]\s*([^;})!]*)")


class ComputedStyle(NamedTuple):
    """What a page's styles do to one element's text.

    The first three fields are what a browser shows. The `may_be` fields count every rule that
    matches, even one that is overridden or is for another screen, since Excel knows only some CSS.
    """

    removed: bool = False  # struck out or hidden, with all that is in it
    inherited: frozenset[str] = frozenset()  # those of _INHERITED that leave its text unseen
    doubts: tuple[tuple[str, str], ...] = ()  # properties and values that need a browser
    may_be_struck: bool = False
    may_be_hidden: bool = False
    may_be_raised: bool = False

    @property
    def invisible(self) -> bool:
        """True if `visibility` hides its own text. An element within it can undo that."""
        return "visibility" in self.inherited

    @property
    def illegible(self) -> bool:
        """True if its own text has no size or no colour."""
        return bool(self.inherited - {"visibility"})


class _Declaration(NamedTuple):
    name: str
    value: str
    important: bool
    effective: bool  # whether this value strikes out, hides or raises
    indirect: bool  # whether it may do so through a variable
    certain: bool = True  # False where it applies only on some screens, or to part of an element

    @property
    def longhand(self) -> str:
        return "font-size" if self.name == "font" else self.name

    @property
    def may_remove(self) -> bool:
        return self.indirect or (self.effective and self.name != "vertical-align")


class StyleSheet:
    """All the styles of the page under `root`.

    `is_partial` if some are in another file. `cost` counts the selectors that strike out or hide.
    """

    def __init__(self, root: Element, *, markdown: bool, ignore_case: bool) -> None:
        self._markdown, self._ignore_case = markdown, ignore_case
        self.is_partial = any("stylesheet" in e.get("rel", "").lower() for e in root.iter("link"))
        self._rules: list[tuple[Any, int, list[_Declaration]]] = []
        sheets = [
            f"@media {each.get('media') or 'all'} {{{re.sub('<!--|-->', '', each.text or '')}}}"
            for each in root.iter("style")
        ]
        for css in sheets:
            self._add_rules(tinycss2.parse_stylesheet(css), _AUTHOR, certain=True)
        self.cost = sum(any(each.may_remove for each in rule[2]) for rule in self._rules)
        self._add_rules(tinycss2.parse_stylesheet(_BROWSER_STYLES), _BROWSER, certain=True)
        self._inline = {
            css: _declarations(tinycss2.parse_blocks_contents(css))
            for css in {each.get("style", "") for each in root.iter()}
        }
        values = _VARIABLE_VALUE.findall(";".join([*sheets, *self._inline]).lower())
        self._set_by_variable = {
            name
            for name, pattern in _REMOVING.items()
            if any(re.search(pattern, value.strip()) for value in values)
        }
        self._matcher = self._build_matcher()

    def _build_matcher(self) -> Any:
        """Matching is slow, so it leaves out the properties that have no effect on this page."""
        blocks = [*(rule[2] for rule in self._rules), *self._inline.values()]
        used = {each.longhand for block in blocks for each in block if each.effective}
        matcher = cssselect2.Matcher()
        for selector, origin, declarations in self._rules:
            if any(each.longhand in used or each.name in _REMOVING for each in declarations):
                matcher.add_selector(selector, (origin, declarations))
        return matcher

    def style_of(self, wrapper: Any, parent: ComputedStyle) -> ComputedStyle:
        """The style of a cssselect2 `ElementWrapper`, given its parent's."""
        ranked = [
            ((each.important, origin, specificity, order), each)
            for specificity, order, _, (origin, declarations) in self._matcher.match(wrapper)
            for each in declarations
        ]
        inline = self._inline[wrapper.etree_element.get("style", "")]
        ranked += [((each.important, _INLINE, (), 0), each) for each in inline]
        is_deletion = wrapper.etree_element.tag == "del"
        if not (ranked or is_deletion or parent.doubts):
            return parent
        matched = [each for _, each in sorted(ranked, key=lambda pair: pair[0])]
        effects, doubts = _cascade(matched)
        possible = {
            each.name
            for each in matched
            if each.effective or (each.indirect and each.name in self._set_by_variable)
        }
        removed = any(effects.get(name) for name in _REMOVING if name not in _INHERITED)
        return ComputedStyle(
            parent.removed or is_deletion or removed,
            frozenset(name for name in _INHERITED if effects.get(name, name in parent.inherited)),
            tuple((each.name, each.value) for each in doubts),
            parent.may_be_struck or is_deletion or not possible.isdisjoint(_STRIKING),
            parent.may_be_hidden or not possible.isdisjoint(_HIDING),
            parent.may_be_raised or "vertical-align" in possible,
        )

    def _add_rules(self, rules: Iterable[Any], origin: int, certain: bool) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                self._add_rule(rule, origin, certain)
            elif rule.type == "at-rule" and rule.lower_at_keyword == "import":
                self.is_partial = True
            elif rule.type == "at-rule" and rule.content and "keyframes" not in rule.at_keyword:
                always = rule.lower_at_keyword == "media" and _text(rule.prelude).lower() == "all"
                inner = tinycss2.parse_blocks_contents(rule.content)
                self._add_rules(inner, origin, certain and always)

    def _add_rule(self, rule: Any, origin: int, certain: bool) -> None:
        selectors, content = _text(rule.prelude), tinycss2.parse_blocks_contents(rule.content)
        for inner, nested in _nested_rules(selectors, content):
            self._add_loosely(inner, [each for each in nested if each.name in _REMOVING])
        if declarations := _declarations(content):
            try:
                self._add(selectors, origin, declarations, certain)
            except cssselect2.SelectorError:
                self._add_loosely(selectors, declarations)

    def _add_loosely(self, selectors: str, declarations: list[_Declaration]) -> None:
        """Add a rule that cannot be matched exactly, as one that may apply to all that it names."""
        if not (declarations := [each for each in declarations if each.may_remove]):
            return
        self._refuse_markdown_tags(selectors, declarations)
        for attempt in _broader_selectors(selectors):
            with suppress(cssselect2.SelectorError):
                self._add(attempt, _AUTHOR, declarations, certain=False)
                return

    def _add(
        self, selectors: str, origin: int, declarations: list[_Declaration], certain: bool
    ) -> None:
        self._refuse_markdown_tags(selectors, declarations)
        if self._ignore_case:  # of classes and ids, but not within an attribute's brackets
            selectors = re.sub(
                r"(\[[^]]*\])|[.#][-\w]+", lambda found: found[1] or found[0].lower(), selectors
            )
        for selector in cssselect2.compile_selector_list(selectors):
            whole = certain and not selector.pseudo_element
            applied = [each._replace(certain=whole) for each in declarations]
            self._rules.append((selector, origin, applied))

    def _refuse_markdown_tags(self, selectors: str, declarations: list[_Declaration]) -> None:
        """The elements that Markdown's own marks stand for are not in the tree."""
        removes = any(each.may_remove for each in declarations)
        if self._markdown and removes and _MARKDOWN_TAG.search(selectors.lower()):
            raise UnclearMarkup(f'has a style for "{selectors.lower()}" that is not read')


def _cascade(matched: list[_Declaration]) -> tuple[dict[str, bool], list[_Declaration]]:
    """Whether each property has its effect, and the declarations that leave that in doubt."""
    effects: dict[str, bool] = {}
    doubts: dict[str, _Declaration] = {}
    for each in matched:
        name = each.longhand
        if each.certain:
            doubts.pop(name, None)
        if name in _REMOVING:
            in_doubt = not each.certain and each.effective != effects.get(name, False)
        else:
            in_doubt = each.may_remove
        if in_doubt or each.indirect:
            doubts[name] = each
        if each.certain and each.value in ("inherit", "unset"):
            effects.pop(name, None)
        elif each.certain and not each.indirect:
            effects[name] = each.effective
    return effects, list(doubts.values())


def _broader_selectors(selectors: str) -> Iterator[str]:
    """Selectors that match all that these do, narrowest first. The last matches everything."""
    if "&" not in selectors:
        yield selectors
    if "\\" not in selectors:  # or a colon might be part of a name
        each_one = re.sub(r"\([^()]*\)|\[[^][]*\]", "", selectors).split(",")
        subjects = (re.split(r"[\s>+~]", each.strip())[-1] for each in each_one)
        yield ",".join(each.replace("&", "").partition(":")[0] for each in subjects)
    yield "*"


def _nested_rules(selectors: str, content: list[Any]) -> Iterator[tuple[str, list[_Declaration]]]:
    """The selectors and declarations of each rule within a rule, at any depth."""
    for rule in content:
        if rule.type in ("qualified-rule", "at-rule") and rule.content:
            own = _text(rule.prelude) if rule.type == "qualified-rule" else selectors
            inner = tinycss2.parse_blocks_contents(rule.content)
            yield own, _declarations(inner)
            yield from _nested_rules(own, inner)


def _declarations(nodes: Iterable[Any]) -> list[_Declaration]:
    found = []
    for node in nodes:
        if node.type != "declaration":
            continue
        name = node.lower_name.removeprefix("-webkit-").removesuffix("-line")
        if name in _EFFECTIVE_VALUES:
            value = _text(node.value).lower()
            effective = bool(re.search(_EFFECTIVE_VALUES[name], value))
            indirect = name in _REMOVING and bool(re.search(r"var\(|revert", value))
            found.append(_Declaration(name, value, node.important, effective, indirect))
    return found


def _text(nodes: Iterable[Any]) -> str:
    css: str = tinycss2.serialize(each for each in nodes if each.type != "comment")
    return " ".join(css.split())
