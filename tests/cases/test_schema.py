"""The JSON Schemas, against real cases and results."""

import json

import pytest
from jsonschema import Draft202012Validator

from auction_terms import load_case
from auction_terms.cases.files_read import files_read_data
from auction_terms.cases.writing import case_data
from auction_terms.model.files_read import ColumnRead, FileRead, PassedOver, Quoted
from tests.cases.support import bid, case, members, write_json
from tests.cases.test_init import AWKWARD
from tests.shared import CONFORMANCE, needs_shared

SECONDARY = case(
    terms="secondary-pre-2019",
    participants=members("Alder"),
    lots=[{"id": "L1", "pri": 10}, {"id": "L2", "pri": 10, "withdrawn": True}],
    bids=[bid(size="100%")],
)


@pytest.fixture
def validator(cli):
    def build(name):
        schema = json.loads(cli("schema", name).out)
        Draft202012Validator.check_schema(schema)
        return Draft202012Validator(schema)

    return build


@pytest.fixture
def result(cli):
    return lambda path: json.loads(cli("run", path, "--format", "json").out)


def test_real_cases_are_valid(validator):
    for data in (case_data(load_case("sample")), AWKWARD, SECONDARY):
        validator("case").validate(data)


@pytest.mark.parametrize(
    "changes",
    [
        {"format": 2},
        {"terms": None},
        {"colour": "red"},
        {"lots": []},
        {"lots": [{"id": "L1"}]},
        {"lots": [{"id": "L1", "pri": "0.0"}]},
        {"auction": {"loss": "-1"}},
        {"readings": {"over-bid": "trimm"}},
        {"bids": [bid(size=0.2)]},
        {"bids": [bid(price=None)]},
        {"bids": [bid(cash=1)]},
        {"bids": [bid(ruling="void")]},
        {"bids": [bid(received_at="noon")]},
    ],
    ids=str,
)
def test_wrong_cases_are_not(validator, changes):
    assert not validator("case").is_valid(case(**changes))


def keys_in_data(data, path=""):
    if isinstance(data, list):
        return {key for each in data for key in keys_in_data(each, path)}
    pairs = data.items() if isinstance(data, dict) else ()
    if path.endswith(".senior_shares"):  # keyed by resource
        return {path}
    return {path}.union(*(keys_in_data(value, f"{path}.{key}") for key, value in pairs))


def keys_in_schema(schema, path=""):
    pairs = schema.get("items", schema).get("properties", {}).items()
    return {path}.union(*(keys_in_schema(value, f"{path}.{key}") for key, value in pairs))


def test_the_result_schema_has_exactly_the_keys_that_results_have(cli, validator, result, tmp_path):
    results = [result("sample"), result(write_json(tmp_path, SECONDARY))]
    read = FileRead("a.csv", columns=(ColumnRead(*"abc"),), passed_over=(PassedOver(*"abc"),))
    read = read._replace(remarks=(Quoted("A1", "Draft"),))
    results.append(results[0] | {"files_read": files_read_data([read])})
    half = tmp_path / "half.toml"
    half.write_text(
        'format = 1\nname = "Half"\namends = "initial-1.2"\n[[rules]]\nparagraph = "3.3"\n'
        'says = "Half is senior."\nsets = "senior_share"\nformula = "50%"\n'
    )
    results.append(json.loads(cli("run", "sample", "--terms", half, "--format", "json").out))
    check = validator("result")
    for each in results:
        check.validate(each)
    assert keys_in_schema(check.schema) == keys_in_data(results)


def test_wrong_results_are_not_valid(validator, result):
    check, good = validator("result"), result("sample")
    lot = {key: value for key, value in good["lots"][0].items() if key != "bidders"}
    for change in ({"loss": 5}, {"loss": "5.0"}, {"extra": 1}, {"lots": [lot]}):
        assert not check.is_valid(good | change)


@needs_shared
def test_the_conformance_cases_and_their_results(validator, result):
    cases, results = validator("case"), validator("result")
    for path in CONFORMANCE.glob("*.case.json"):
        cases.validate(json.loads(path.read_text()))
        results.validate(result(path))
