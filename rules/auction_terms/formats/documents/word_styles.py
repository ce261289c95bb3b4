"""Word's styles, and whether they strike out or hide a run (ECMA-376 part 1, 17.7.2 and 17.7.3)."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from auction_terms.formats import limits
from auction_terms.formats.documents.content import unresolved

_TOGGLES = ("strike", "vanish")
_EFFECTS = (*_TOGGLES, "dstrike")
_OFF = ("0", "false", "off")


def setting(element: Element, path: str, default: str = "") -> str:
    """The value of the property at `path`."""
    found = element.find(path)
    return default if found is None else found.get("val", default)


class Styles:
    """The styles of the file `place`."""

    def __init__(self, part: Element, place: str) -> None:
        self._place = place
        self._defaults = part.findall("docDefaults/rPrDefault")
        self._named = {each.get("styleId"): each for each in part.findall("style")}
        self._usual = {
            each.get("type", "paragraph"): each
            for each in part.findall("style")
            if each.get("default", "0") not in _OFF
        }

    def of_paragraph(self, paragraph: Element) -> list[Element]:
        """The paragraph's style, then those that it is based on."""
        return self._chain(setting(paragraph, "pPr/pStyle"), "paragraph")

    def of_table(self, table: Element) -> list[Element]:
        """The table's style, then those that it is based on."""
        name = setting(table, "tblPr/tblStyle")
        chain = self._chain(name, "table")
        partial = [each for style in chain for each in style.findall("tblStylePr")]
        for effect in _EFFECTS:
            stated = {_stated([each], effect) for each in partial} - {None}
            if stated - {bool(_stated(chain, effect))}:
                why = f'has a table whose style "{name}" strikes out or hides some rows or columns'
                raise unresolved(self._place, why)
        return chain

    def is_unseen(self, run: Element, paragraph: list[Element], table: list[Element]) -> bool:
        """Whether a run, or a paragraph's mark, is struck out or hidden under these styles."""
        chains = [self._chain(setting(run, "rPr/rStyle"), "character"), paragraph, table]
        return any(self._is_on(effect, run, chains) for effect in _EFFECTS)

    def _is_on(self, effect: str, run: Element, chains: list[list[Element]]) -> bool:
        if (direct := _stated([run], effect)) is not None:
            return direct
        by_default = bool(_stated(self._defaults, effect))
        stated = [value for chain in chains if (value := _stated(chain, effect)) is not None]
        if not stated:
            return by_default
        if effect not in _TOGGLES:
            return stated[0]
        if by_default:  # the standard and the programs that follow it disagree here
            why = "strikes out or hides words both by default and through a style"
            raise unresolved(self._place, why)
        return sum(stated) % 2 == 1

    def _chain(self, name: str, kind: str) -> list[Element]:
        """As in Word, a style that the file does not define is the usual one of its kind."""
        chain: list[Element] = []
        style = self._named.get(name, self._usual.get(kind))
        while style is not None:
            if len(chain) > limits.NESTING:
                raise unresolved(self._place, f'has a style "{name}" whose bases never end')
            chain.append(style)
            style = self._named.get(setting(style, "basedOn"))
        return chain


def _stated(sources: Iterable[Element], effect: str) -> bool | None:
    """The effect as the first source to mention it has it."""
    found = (each for source in sources for each in source.findall(f"rPr/{effect}"))
    return next((each.get("val") not in _OFF for each in found), None)
