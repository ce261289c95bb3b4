"""The runs that one generated case stands for."""

from auction_terms import EDITIONS, load_case
from auction_terms.cases.writing import case_json, case_toml
from auction_terms.model.readings import CHOICES
from auction_terms.procedure import run_auction


def under_every_edition(case):
    return [run_auction(case, edition) for edition in EDITIONS.values()]


def under_every_reading(case, edition):
    """The case as it stands, and then with each other choice of each reading that it raises."""
    result = run_auction(case, edition)
    yield result
    for name in result.consulted:
        for choice in CHOICES[name]:
            if choice != result.readings[name]:
                yield run_auction(case, edition, {name: choice})


def reloaded(case, path):
    """The case after it has been written to a TOML or JSON file and read again."""
    path.write_text(case_json(case) if path.suffix == ".json" else case_toml(case), "utf-8")
    return load_case(path)
