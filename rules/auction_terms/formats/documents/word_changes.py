"""Accept or reject all of a Word file's tracked changes."""

from xml.etree.ElementTree import Element

from auction_terms.formats.documents.content import TrackedChanges

_REMOVED = {"accepted": ("del", "moveFrom", "cellDel"), "rejected": ("ins", "moveTo", "cellIns")}
# Each holds the properties that its parent had before, among them numbering and strike-through.
_FORMER = ("pPrChange", "rPrChange", "tblPrChange")
_TRACKED = {*_REMOVED["accepted"], *_REMOVED["rejected"], *_FORMER, "numberingChange"}
# These elements are not wrapped in a change: they record it among their properties.
_MARKED_IN = {"tr": "trPr/", "tc": "tcPr/", "numPr": "", "f": "fPr/ctrlPr/"}

RUNS_ON = "runsOn"
"""The attribute of a paragraph whose mark is gone, so that it runs into the next."""


def is_tracked(part: Element) -> bool:
    """Whether a part has a tracked change of its words, numbering or formatting."""
    return any(each.tag in _TRACKED for each in part.iter())


def resolve_changes(parent: Element, changes: TrackedChanges) -> None:
    """Accept or reject every change within `parent`."""
    removed = _REMOVED[changes]
    if parent.tag == "p" and _has(parent, "pPr/rPr/", removed):
        parent.set(RUNS_ON, "1")
    former = next((each for each in parent if each.tag in _FORMER), None)
    if former is not None and changes == "rejected":
        # A paragraph's former properties do not include those of its mark.
        parent[:] = [*former.findall("*/*"), *parent.findall("rPr")]
    parent[:] = [each for each in parent if not _is_removed(each, removed)]
    for child in filter(len, parent):  # most have no children, and so nothing to resolve
        resolve_changes(child, changes)


def _is_removed(element: Element, removed: tuple[str, ...]) -> bool:
    marked = element.tag in _MARKED_IN and _has(element, _MARKED_IN[element.tag], removed)
    return marked or element.tag in removed or element.tag in _FORMER


def _has(element: Element, path: str, tags: tuple[str, ...]) -> bool:
    return any(element.find(path + tag) is not None for tag in tags)
