import json

from auction_terms.formats.json_text import to_json


def test_each_innermost_object_has_one_line_whatever_its_text_holds():
    data = {"rows": [{"id": "}\n{", "note": "a\rb"}, {}, {"id": "}, {"}], "lots": [{"bids": [1]}]}
    text = to_json(data)
    assert json.loads(text) == data
    assert text.splitlines()[2:5] == [
        r'  {"id": "}\n{", "note": "a\rb"},',
        "  {},",
        '  {"id": "}, {"}',
    ]
