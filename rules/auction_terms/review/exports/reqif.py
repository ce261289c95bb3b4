"""ReqIF: a specification for each edition, one of functions and one of scenarios."""

from collections.abc import Sequence
from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from auction_terms.formats.text import printable
from auction_terms.review.exports.nodes import ExportNode
from auction_terms.version import __version__

_NAMESPACE = "http://www.omg.org/spec/ReqIF/20110401/reqif.xsd"
_TITLE = "ICE Clear Credit's default auction rules: traceability matrix"
_RELATIONS = {"functions": "Implemented by", "scenarios": "Verified by"}
_ATTRIBUTES = (
    *("ReqIF.ForeignID", "ReqIF.Name", "ReqIF.Text"),  # the names that tools look for
    *("Object", "Terms", "Kind", "Status", "Remarks"),
)


def reqif_xml(nodes: Sequence[ExportNode]) -> str:
    """The document. The format demands a time on everything, which is that of the export."""
    root = _Writer(datetime.now(UTC).isoformat(timespec="seconds")).document(nodes)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _values(node: ExportNode) -> list[str]:
    remarks = "\n".join(node.remarks)
    return [node.id, node.title, node.text, node.sort, node.terms, node.kind, node.status, remarks]


def _xml(text: str) -> str:
    return printable(text).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")


def _refer(parent: Element, role: str, tag: str, identifier: str) -> None:
    SubElement(SubElement(parent, role), f"{tag}-REF").text = identifier


class _Writer:
    def __init__(self, time: str) -> None:
        self._time = time

    def document(self, nodes: Sequence[ExportNode]) -> Element:
        root = Element("REQ-IF", xmlns=_NAMESPACE)
        header = SubElement(SubElement(root, "THE-HEADER"), "REQ-IF-HEADER", IDENTIFIER="header")
        for tag, text in [
            ("CREATION-TIME", self._time),
            ("REQ-IF-TOOL-ID", f"auction-terms {__version__}"),
            ("REQ-IF-VERSION", "1.0"),
            ("SOURCE-TOOL-ID", f"auction-terms {__version__}"),
            ("TITLE", _TITLE),
        ]:
            SubElement(header, tag).text = text
        content = SubElement(SubElement(root, "CORE-CONTENT"), "REQ-IF-CONTENT")
        longest = max((len(value) for node in nodes for value in _values(node)), default=0)
        self._types(content, longest)
        self._objects(SubElement(content, "SPEC-OBJECTS"), nodes)
        self._relations(SubElement(content, "SPEC-RELATIONS"), nodes)
        self._specifications(SubElement(content, "SPECIFICATIONS"), nodes)
        return root

    def _add(self, parent: Element, tag: str, identifier: str, name: str = "") -> Element:
        named = {"LONG-NAME": _xml(name)} if name else {}
        attributes = {"IDENTIFIER": identifier, "LAST-CHANGE": self._time, **named}
        return SubElement(parent, tag, attributes)

    def _types(self, content: Element, longest: int) -> None:
        datatypes, types = SubElement(content, "DATATYPES"), SubElement(content, "SPEC-TYPES")
        text = self._add(datatypes, "DATATYPE-DEFINITION-STRING", "text", "Text")
        text.set("MAX-LENGTH", str(max(longest, 32_000)))
        item = self._add(types, "SPEC-OBJECT-TYPE", "item", "Item")
        attributes = SubElement(item, "SPEC-ATTRIBUTES")
        for name in _ATTRIBUTES:
            definition = self._add(attributes, "ATTRIBUTE-DEFINITION-STRING", name, name)
            _refer(definition, "TYPE", "DATATYPE-DEFINITION-STRING", "text")
        for relation, name in _RELATIONS.items():
            self._add(types, "SPEC-RELATION-TYPE", relation, name)
        self._add(types, "SPECIFICATION-TYPE", "document", "Document")

    def _objects(self, parent: Element, nodes: Sequence[ExportNode]) -> None:
        for node in nodes:
            item = self._add(parent, "SPEC-OBJECT", node.id, node.title)
            values = SubElement(item, "VALUES")
            for name, text in zip(_ATTRIBUTES, _values(node), strict=True):
                if text:
                    value = SubElement(values, "ATTRIBUTE-VALUE-STRING", {"THE-VALUE": _xml(text)})
                    _refer(value, "DEFINITION", "ATTRIBUTE-DEFINITION-STRING", name)
            _refer(item, "TYPE", "SPEC-OBJECT-TYPE", "item")

    def _relations(self, parent: Element, nodes: Sequence[ExportNode]) -> None:
        for node in nodes:
            for relation, targets in zip(_RELATIONS, [node.functions, node.scenarios], strict=True):
                for target in targets:
                    link = self._add(parent, "SPEC-RELATION", f"{node.id}-{target}")
                    _refer(link, "TYPE", "SPEC-RELATION-TYPE", relation)
                    _refer(link, "SOURCE", "SPEC-OBJECT", node.id)
                    _refer(link, "TARGET", "SPEC-OBJECT", target)

    def _specifications(self, parent: Element, nodes: Sequence[ExportNode]) -> None:
        documents: dict[str, Element] = {}
        entries: dict[str, Element] = {}
        for node in nodes:
            name = node.terms or f"{node.sort.title()}s"
            if name not in documents:
                identifier = f"document-{len(documents) + 1}"
                documents[name] = self._add(parent, "SPECIFICATION", identifier, name)
                _refer(documents[name], "TYPE", "SPECIFICATION-TYPE", "document")
            above = entries.get(node.parent, documents[name])
            if (children := above.find("CHILDREN")) is None:
                children = SubElement(above, "CHILDREN")
            entries[node.id] = self._add(children, "SPEC-HIERARCHY", f"{node.id}-entry")
            _refer(entries[node.id], "OBJECT", "SPEC-OBJECT", node.id)
