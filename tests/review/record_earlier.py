"""Write `review/earlier.json` again, after a change in how logic is fingerprinted.

It takes today's fingerprints of the first release's code, so that release must be the one imported:

    git worktree add ../first e4052e8
    PYTHONPATH=../first/rules python tests/review/record_earlier.py
"""

import json
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

REVIEW = Path(__file__).resolve().parents[2] / "rules/auction_terms/review"


def todays_logic():
    """The first release has no `review` package, so today's can be grafted on to it."""
    package = ModuleType("auction_terms.review")
    package.__path__ = [str(REVIEW)]
    sys.modules[package.__name__] = package
    return import_module("auction_terms.review.logic")


def entries():
    from auction_terms.editions import EDITIONS
    from auction_terms.editions.catalogue import rules_at
    from auction_terms.model.result import Citation

    first_bases, logic = import_module("auction_terms.trace.basis").bases, todays_logic()
    found = {}
    for edition in EDITIONS.values():
        for number, basis in first_bases(edition).items():
            if basis.logic:
                now = logic.logic_of(rules_at(edition, Citation(number)), edition.clauses)
                key = logic.digest(ascii(sorted(basis.logic.items())))
                entry = {"code": now.whole, "logic": now.parts}
                if found.setdefault(key, entry) != entry:
                    sys.exit(f"{edition.id} {number} shares its old fingerprints with other code.")
    return found


if __name__ == "__main__":
    if find_spec("auction_terms.review"):
        sys.exit(__doc__)
    lines = ",\n".join(f'"{key}": {json.dumps(entry)}' for key, entry in entries().items())
    (REVIEW / "earlier.json").write_text(f"{{\n{lines}\n}}\n", "utf-8")
