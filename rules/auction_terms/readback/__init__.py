"""Each rule in English, worked out from the code that runs. See docs/reference/read-back.md."""

from functools import lru_cache

from attrs import evolve

from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.model.drafted import Drafted
from auction_terms.procedure import Call
from auction_terms.readback.calls import signature
from auction_terms.readback.formulas import formula_kind, read_formula
from auction_terms.readback.functions import read_function, shared_read_back
from auction_terms.readback.rendering import STYLES, as_blocks, as_html
from auction_terms.readback.tree import ReadBack
from auction_terms.readback.values import answer_lines

__all__ = [
    "STYLES",
    "ReadBack",
    "as_blocks",
    "as_html",
    "on_case",
    "read_back",
    "unreadable",
]


@lru_cache(maxsize=4096)
def read_back(rule: Clause, edition: Edition) -> ReadBack:
    """A clause, a helper or a draft's formula, as it stands in an edition."""
    if isinstance(rule, Drafted):
        return read_formula(rule, edition, None)
    found = shared_read_back(rule, edition)
    while True:
        read = {rule, *(each.rule for each in found.helpers)}
        new = [
            it.rule for it in found.links if it.rule and not it.provision and it.rule not in read
        ]
        if not new:
            return found
        more = (shared_read_back(each, edition) for each in new)
        found = evolve(found, helpers=(*found.helpers, *more))


def on_case(call: Call) -> ReadBack:
    """The read-back with each term's value on one call, the branch that applied, and the answer."""
    rule, edition = call.function, call.edition
    if isinstance(rule, Drafted):
        found = read_formula(rule, edition, call.arguments[0])
    else:
        found = read_function(rule, edition, None if read_back(rule, edition).obstacle else call)
    return evolve(found, helpers=read_back(rule, edition).helpers, answer=_answer(call))


def _answer(call: Call) -> tuple[str, ...]:
    """What a call answered, in words, with a line for each entry."""
    if isinstance(rule := call.function, Drafted):
        return answer_lines(call.answer, formula_kind(rule, rule.sets))
    return answer_lines(call.answer, signature(rule, call.provision)[1])


def unreadable(edition: Edition) -> dict[str, str]:
    """Each provision that is shown as code, or whose helper is, with what stands in the way."""
    found = {name: read_back(rule, edition) for name, rule in edition.clauses.items()}
    return {
        name: part.obstacle
        for name, whole in found.items()
        for part in (*whole.helpers, whole)
        if part.obstacle
    }
