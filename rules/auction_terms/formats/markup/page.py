"""A parsed page, as the sheet reader and the document reader walk it."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from cssselect2 import ElementWrapper  # type: ignore[import-untyped]

from auction_terms.formats.markup.css import ComputedStyle, StyleSheet
from auction_terms.formats.markup.tree import HtmlTree

_NEVER_SHOWN = {"title", "style", "script", "template"}
_WHOLE_PAGE = re.compile(r"<(?:!doctype html|html|body)\b", re.IGNORECASE)
_DOCTYPE = re.compile(r"<!doctype html", re.IGNORECASE)


class StyledElement(NamedTuple):
    """An element with its computed style. `wrapper` is how cssselect2 sees it."""

    element: Element
    style: ComputedStyle
    wrapper: Any


class _CaselessWrapper(ElementWrapper):  # type: ignore[misc]
    """Gives an element's id and classes in lower case."""

    @cached_property
    def id(self) -> str:
        return str(self.etree_element.get("id", "")).lower()

    @cached_property
    def classes(self) -> set[str]:
        return set(self.etree_element.get("class", "").lower().split())


class HtmlPage:
    """HTML or Markdown as a browser takes it, or with `for_office` HTML as Excel does.

    Raises UnclearMarkup where that cannot be worked out.
    """

    def __init__(self, text: str, place: str, *, for_office: bool = False) -> None:
        markdown = not (for_office or _WHOLE_PAGE.search(text))
        # Excel ignores the letter case of classes, and so does a browser if there is no doctype.
        ignore_case = for_office or not (markdown or _DOCTYPE.search(text))
        tree = HtmlTree(text, place, markdown=markdown, for_office=for_office)
        self.unclosed = tree.unclosed
        self.styles = StyleSheet(tree.root, markdown=markdown, ignore_case=ignore_case)
        wrapper = (_CaselessWrapper if ignore_case else ElementWrapper).from_html_root(tree.root)
        self.root = self._styled(wrapper, ComputedStyle())

    def content(self, parent: StyledElement) -> Iterator[str | StyledElement]:
        """The text and the elements directly within `parent`, in order."""
        if parent.element.text:
            yield parent.element.text
        for wrapper in parent.wrapper.iter_children():
            if wrapper.etree_element.tag not in _NEVER_SHOWN:
                yield self._styled(wrapper, parent.style)
            if wrapper.etree_element.tail:
                yield wrapper.etree_element.tail

    def _styled(self, wrapper: Any, parent: ComputedStyle) -> StyledElement:
        return StyledElement(wrapper.etree_element, self.styles.style_of(wrapper, parent), wrapper)
