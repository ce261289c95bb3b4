"""Work out whether Word's styles strike out, hide or mark a run (ECMA-376 part 1, 17.7.2-3)."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from auction_terms.formats import limits
from auction_terms.formats.documents.content import uncertain_wording

_TOGGLES = ("strike", "vanish")
_EFFECTS = (*_TOGGLES, "dstrike")
_OFF = ("0", "false", "off")
_MARKS = ("vertAlign", "position", "color", "highlight", "shd", "u", "b", "i", "sz")
_UNMARKED = (*_OFF, "none", "auto", "baseline", "000000", "FFFFFF")


def property_value(element: Element, path: str, default: str = "") -> str:
    """The value of the property at `path`."""
    found = element.find(path)
    return default if found is None else found.get("val", default)


class WordStyles:
    """The styles of one Word file. `place` names the file in errors."""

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
        return self._chain(property_value(paragraph, "pPr/pStyle"), "paragraph")

    def of_table(self, table: Element) -> list[Element]:
        """The table's style, then those that it is based on."""
        name = property_value(table, "tblPr/tblStyle")
        chain = self._chain(name, "table")
        partial = [each for style in chain for each in style.findall("tblStylePr")]
        for effect in _EFFECTS:
            stated = {_first_setting([each], effect) for each in partial} - {None}
            if stated - {bool(_first_setting(chain, effect))}:
                why = f'has a table whose style "{name}" strikes out or hides some rows or columns'
                raise uncertain_wording(self._place, why)
        return chain

    def is_unseen(self, run: Element, paragraph: list[Element], table: list[Element]) -> bool:
        """Whether a run, or a paragraph's mark, is struck out or hidden under these styles."""
        chains = [self._chain(property_value(run, "rPr/rStyle"), "character"), paragraph, table]
        return any(self._is_on(effect, run, chains) for effect in _EFFECTS)

    def marks(self, run: Element, paragraph: list[Element]) -> dict[str, str]:
        """The properties that set a run apart to the eye, such as its colour, with their values."""
        character = self._chain(property_value(run, "rPr/rStyle"), "character")
        values = {
            each.tag: each.get("fill") or each.get("val", "1")
            for source in reversed([run, *character, *paragraph, *self._defaults])
            for properties in source.findall("rPr")
            for each in properties
            if each.tag in _MARKS
        }
        return {name: value for name, value in values.items() if value not in _UNMARKED}

    def _is_on(self, effect: str, run: Element, chains: list[list[Element]]) -> bool:
        if (direct := _first_setting([run], effect)) is not None:
            return direct
        by_default = bool(_first_setting(self._defaults, effect))
        stated = [value for chain in chains if (value := _first_setting(chain, effect)) is not None]
        if not stated:
            return by_default
        if effect not in _TOGGLES:
            return stated[0]
        if by_default:  # the standard and the programs that follow it disagree here
            why = "strikes out or hides words both by default and through a style"
            raise uncertain_wording(self._place, why)
        return sum(stated) % 2 == 1

    def _chain(self, name: str, kind: str) -> list[Element]:
        """A style and its bases. As in Word, an undefined style is the default one of its kind."""
        chain: list[Element] = []
        style = self._named.get(name, self._usual.get(kind))
        while style is not None:
            if len(chain) > limits.NESTING:
                raise uncertain_wording(self._place, f'has a style "{name}" whose bases never end')
            chain.append(style)
            style = self._named.get(property_value(style, "basedOn"))
        return chain


def _first_setting(sources: Iterable[Element], effect: str) -> bool | None:
    """Whether the effect is on in the first source that sets it, or None if none does."""
    for source in sources:
        for properties in source.findall("rPr"):  # a tag is much quicker to find than a path
            if (found := properties.find(effect)) is not None:
                return found.get("val") not in _OFF
    return None
