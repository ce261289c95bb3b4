"""Small cases for tests, in millions."""

import json

from auction_terms.cases.building import build_case, source_from_data

M = 1_000_000


def member(name, millions=10, **more):
    return {"id": name, "required_contribution": millions * M, **more}


def lot(name="L1", millions=10, **more):
    return {"id": name, "pri": millions * M, **more}


def bid(bidder, size, millions, on="L1", **more):
    return {"bidder": bidder, "lot": on, "size": size, "price": millions * M, **more}


def data(**tables):
    usual = {"participants": [member("A"), member("B")], "lots": [lot()]}
    return {"format": 1, "terms": "initial-1.2", **usual, **tables}


def case(**tables):
    return build_case(source_from_data(data(**tables), "case"))


def write(folder, name="case.json", **tables):
    (folder / name).write_text(json.dumps(data(**tables)))
    return folder / name
