"""Write a run of scenarios as JUnit XML or Cucumber JSON, for a build server."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.formats.text import printable
from auction_terms.model.words import terms_label


def _by_file(results: Sequence[ScenarioResult]) -> list[list[ScenarioResult]]:
    return [list(group) for _, group in groupby(results, key=lambda each: each.file)]


def _terms(result: ScenarioResult) -> list[str]:
    return [terms_label(terms, each.reconstructed) for terms, each in result.editions.items()]


def junit_xml(results: Sequence[ScenarioResult]) -> str:
    """A suite for each file, and a case for each scenario, with its paragraphs as properties."""
    return _junit(results, _case_with_properties, skipped=_skipped(results))


def strict_junit_xml(results: Sequence[ScenarioResult]) -> str:
    """JUnit XML that passes Jenkins xUnit's `junit-10.xsd`, where a case has no properties."""
    return _junit(results, _case_with_output)


def _junit(
    results: Sequence[ScenarioResult],
    test_case: Callable[[ScenarioResult], ElementTree.Element],
    **extra: str,
) -> str:
    root = ElementTree.Element("testsuites", _totals(results) | extra, name="auction-terms")
    for group in _by_file(results):
        totals = _totals(group) | {"skipped": _skipped(group)}
        suite = ElementTree.SubElement(root, "testsuite", totals, name=group[0].feature)
        suite.extend(map(test_case, group))
    ElementTree.indent(root)
    text = ElementTree.tostring(root, encoding="unicode")
    # XML has no way to hold control characters, or these two.
    legal = re.sub("[\ufffe\uffff]", "\ufffd", printable(text))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{legal}\n'


def _totals(results: Sequence[ScenarioResult]) -> dict[str, str]:
    failures = sum(each.failed for each in results)
    return {"tests": str(len(results)), "failures": str(failures), "errors": "0"}


def _skipped(results: Sequence[ScenarioResult]) -> str:
    return str(sum(not (each.passed or each.failed) for each in results))


def _properties(result: ScenarioResult) -> list[tuple[str, str]]:
    paragraphs = [("paragraph", str(tag)) for tag in result.tags]
    marks = [("rests on", f"our choice that {it} ({name})") for name, it in result.rests_on.items()]
    return [*paragraphs, *(("terms", each) for each in _terms(result)), *marks]


def _case_with_properties(result: ScenarioResult) -> ElementTree.Element:
    case = _test_case(result)
    case.attrib |= {"file": result.file, "line": str(result.line)}
    case.insert(0, properties := ElementTree.Element("properties"))
    for name, value in _properties(result):
        ElementTree.SubElement(properties, "property", name=name, value=value)
    return case


def _case_with_output(result: ScenarioResult) -> ElementTree.Element:
    case = _test_case(result)
    facts = [("file", result.file), ("line", result.line), *_properties(result)]
    output = ElementTree.SubElement(case, "system-out")
    output.text = "".join(f"{name}: {value}\n" for name, value in facts)
    return case


def _test_case(result: ScenarioResult) -> ElementTree.Element:
    case = ElementTree.Element("testcase", classname=result.feature, name=result.name)
    if result.failed:
        headline = result.fault or next(iter(result.failures.values()))
        failure = ElementTree.SubElement(case, "failure", message=headline.partition("\n")[0])
        failure.text = result.message
    elif not result.passed:
        ElementTree.SubElement(case, "skipped", message=result.verdict()).text = result.message
    return case


def cucumber_json(results: Sequence[ScenarioResult]) -> str:
    """Cucumber's JSON report, with backgrounds written into each scenario."""
    features = [
        {
            "uri": group[0].file,
            "id": group[0].file,
            "keyword": "Feature",
            "name": group[0].feature,
            "description": "",
            "line": group[0].feature_line,
            "elements": [_element(each) for each in group],
        }
        for group in _by_file(results)
    ]
    return json.dumps(features, indent=1) + "\n"


def _element(result: ScenarioResult) -> dict[str, Any]:
    return {
        "id": result.id,
        "type": "scenario",
        "keyword": "Scenario",
        "name": result.name,
        "description": _description(result),
        "line": result.line,
        "tags": [{"name": label} for label in result.labels],
        "steps": list(_steps(result)),
    }


def _description(result: ScenarioResult) -> str:
    lines = [f"Terms: {', '.join(_terms(result)) or 'none'}", result.marks]
    if not (result.passed or result.failed):
        lines += [result.verdict(), result.message]
    return "\n".join(filter(None, lines))


def _steps(result: ScenarioResult) -> Iterator[dict[str, Any]]:
    for index, step in enumerate(result.steps):
        outcome = {"status": "passed"}
        if index == result.failed_step:
            outcome = {"status": "failed", "error_message": result.message}
        elif _is_skipped(result, index):
            outcome = {"status": "skipped"}
        table = {"rows": [{"cells": row} for row in step.table]} if step.table else {}
        yield {"keyword": step.keyword, "name": step.text, "line": step.line, **table} | {
            "result": outcome
        }


def _is_skipped(result: ScenarioResult, index: int) -> bool:
    if result.failed_step is not None:
        return index > result.failed_step
    return not result.passed and result.steps[index].kind == "then"
