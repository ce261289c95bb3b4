"""An edition of the Terms: its provisions, its numbers, and any readings that it settles."""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import cached_property
from typing import Any

from attrs import evolve, field, fields_dict, frozen

from auction_terms.citation import REGISTRY, Clause, Procedure, citations
from auction_terms.clauses.provisions import DECLARED
from auction_terms.editions.needs import OPTIONAL, completed
from auction_terms.model.drafted import STEP, Drafted, Fact
from auction_terms.model.parameters import Parameters
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.model.readings import reading_problems
from auction_terms.model.record import Record
from auction_terms.model.result import Citation


@frozen(kw_only=True, eq=False, repr=False, slots=False, getstate_setstate=True)
class Edition(Record):
    """One text of one procedure, as it stood at one time or as a draft proposes it."""

    id: str
    procedure: Procedure
    title: str
    filing: str = ""
    effective: date | None = None
    reconstructed: str = ""  # what it was pieced together from; empty if the text is held
    predecessor: "Edition | None" = field(default=None, repr=False)
    provisions: Mapping[str, Clause | None] = field(repr=False, converter=completed)
    parameters: Parameters = field(repr=False)
    readings: Mapping[str, str] = field(factory=dict)  # settled, so no longer a case's to choose

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        # The editions part of the way through an amendment share one id.
        return hash((self.id, frozenset(self.provisions.values()), self.parameters))

    def amended(
        self,
        *,
        id: str,
        title: str = "",
        filing: str = "",
        effective: date | None = None,
        procedure: Procedure | None = None,
        reconstructed: str | None = None,
        parameters: Mapping[str, Any] | None = None,
        readings: Mapping[str, str] | None = None,
        **provisions: Clause | None,
    ) -> "Edition":
        """This edition with some provisions replaced, each by a `@clause` function.

        A provision that some edition does without may be removed, by giving None.
        """
        problems = [
            *_provision_problems(id, provisions, self.provisions),
            *_parameter_problems(id, parameters or {}),
            *reading_problems(f"{id}, readings", readings or {}),
        ]
        if problems:
            raise InputError(*problems)
        return Edition(
            id=id,
            procedure=procedure or self.procedure,
            title=title or id,
            filing=filing,
            effective=effective,
            reconstructed=self.reconstructed if reconstructed is None else reconstructed,
            predecessor=self,
            provisions={**self.provisions, **provisions},
            parameters=evolve(self.parameters, **(parameters or {})),
            readings={**self.readings, **(readings or {})},
        )

    @property
    def lineage(self) -> list["Edition"]:
        """This edition, then each one that it descends from."""
        return [self, *(self.predecessor.lineage if self.predecessor else [])]

    def falls_between(self, since: str | None, until: str | None) -> bool:
        """Whether it has the changes of the filing `since`, and not those of `until`."""
        filings = {each.filing for each in self.lineage}
        return (since is None or since in filings) and until not in filings

    @property
    def clauses(self) -> dict[str, Clause]:
        """The provisions that this edition has, by name."""
        return {name: rule for name, rule in self.provisions.items() if rule is not None}

    @cached_property
    def drafted(self) -> tuple[Drafted, ...]:
        """The provisions that are formulas. Those on one figure are in the order of their use."""
        found = (rule for rule in self.provisions.values() if isinstance(rule, Drafted))
        return tuple(sorted(found, key=lambda rule: rule.number))

    @property
    def facts(self) -> dict[str, Fact]:
        """What its formulas may read from a case."""
        return {name: fact for rule in self.drafted for name, fact in rule.facts.items()}

    @property
    def own_steps(self) -> range:
        """The steps of 3.3 that it has rules for, whether or not its order uses them all."""
        return range(1, 9 if self.provisions["eighth_step"] else 8)

    @property
    def step_order(self) -> tuple[int, ...]:
        """The order of the priority, with each new step behind the one that it comes after."""
        new = [rule for rule in self.drafted if rule.sets == STEP]

        def from_step(step: int) -> Iterator[int]:
            yield step
            for each in new:
                if each.after == step:
                    yield from from_step(each.number)

        _, *order = (it for step in (0, *self.parameters.priority_order) for it in from_step(step))
        if lost := [each for each in new if each.number not in order]:
            cause = f"comes after step {lost[0].after}, which is not in the priority"
            raise InputError(Problem(lost[0].place, cause, "Put it after another."))
        return tuple(order)

    def citations(self, provision: str) -> list[Citation]:
        """Where a provision stands in this edition, the main place first; nowhere if absent."""
        rule = self.provisions[provision]
        return citations(rule, self.procedure) if rule else []


def _provision_problems(
    edition: str, changes: Mapping[str, Clause | None], known: Mapping[str, Clause | None]
) -> list[Problem]:
    problems, after = [], {**known, **changes}
    for name, rule in changes.items():
        place = f"{edition}, {name}"
        if isinstance(known.get(name), Drafted) and rule is not None:
            problems.append(Problem(place, "is a formula", "Change it in its draft."))
        elif isinstance(known.get(name), Drafted):
            continue
        elif name not in known:
            problems.append(Problem(place, "is not a provision", nearest(name, known)))
        elif (leader := DECLARED[name].goes_with) and bool(rule) != bool(after[leader]):
            cause = f"carries out {leader}, so an edition has both or neither"
            problems.append(Problem(place, cause, f"{'Add' if rule else 'Remove'} {leader} too."))
        elif rule is None and name not in OPTIONAL and not leader:
            problems.append(Problem(place, "is needed by every auction", "Replace it instead."))
        elif rule is not None and rule not in REGISTRY:
            problems.append(Problem(place, "cites no paragraph", "Decorate it with @clause."))
    return problems


def _parameter_problems(edition: str, changes: Mapping[str, Any]) -> list[Problem]:
    known = fields_dict(Parameters)
    problems = []
    for name, value in changes.items():
        place = f"{edition}, {name}"
        if name not in known:
            problems.append(Problem(place, "is not a parameter", nearest(name, known)))
        elif not isinstance(value, tuple) and not hasattr(value, "denominator"):
            problems.append(Problem(place, "is not an exact number", 'Write it as Exact("0.25").'))
    return problems
