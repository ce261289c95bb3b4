"""Search for a reading, an edition or a known slip under which we get their figures."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.differences import (
    CENT,
    differences,
    stated,
)
from auction_terms.acceptance.reconciliation.reruns import LEEWAY, rerun
from auction_terms.acceptance.reconciliation.slips import SLIP_VARIANTS
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.acceptance.reconciliation.treatments import treatments
from auction_terms.editions import EDITIONS, Edition, register
from auction_terms.model.exact import Money
from auction_terms.model.problems import InputError
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Result
from auction_terms.model.words import terms_label
from auction_terms.results.figures.comparison import differing
from auction_terms.results.figures.lookup import Figures, Key


class Explanation(NamedTuple):
    """A reading or a pair of them, an edition, or a slip."""

    kind: str  # reading, edition or slip
    names: tuple[str, ...]  # each a name=choice; or the edition's id; or the slip's name
    paragraph: str
    words: str
    bidders: tuple[str, ...] = ()  # those that it treats otherwise, if it is a slip over members

    @property
    def name(self) -> str:
        return " with ".join(self.names)


class Explained(NamedTuple):
    """The explanations that were found. Each gives all of their figures by itself."""

    readings: tuple[Explanation, ...] = ()
    editions: tuple[Explanation, ...] = ()
    slips: tuple[Explanation, ...] = ()
    # Failing those, what comes nearest: it settles the earliest difference, and adds none.
    in_part: Explanation | None = None
    unexplained: frozenset[Key] = frozenset()  # the differences that it leaves

    @property
    def found(self) -> tuple[Explanation, ...]:
        return (*self.readings, *self.editions, *self.slips)


def explain(
    result: Result,
    edition: Edition,
    theirs: Theirs,
    tolerance: Money = CENT,
    on_trial: Callable[[], object] = lambda: None,
    by_member: bool = False,
) -> Explained:
    """Try each reading, edition and slip. Pairs are tried if no one reading or edition will do.

    Slips over one member are tried too, if `by_member` and no reading explains the figures.
    """
    search = _Search(result, edition, theirs, tolerance, on_trial)
    if not search.differing:
        return Explained()
    singles = list(search.under_readings(result, {}))
    readings = search.readings(singles)
    editions = search.editions()
    if not (readings or editions):
        readings = search.readings(search.under_pairs(singles))
    over_members = search.treatments() if by_member and not readings else ()
    found = Explained(readings, editions, (*search.slips(), *over_members))
    if found.found or not search.partial:
        return found
    left, nearest = min(search.partial, key=lambda each: len(each[0]))
    return Explained(in_part=nearest, unexplained=left)


def slips_explaining(
    result: Result, edition: Edition, theirs: Theirs, tolerance: Money = CENT
) -> list[Explanation]:
    """The known slips that would each give all their figures. None, if the two results agree."""
    search = _Search(result, edition, theirs, tolerance, lambda: None)
    return list(search.slips()) if search.differing else []


_Chosen = Mapping[str, str]


class _Search:
    def __init__(
        self,
        result: Result,
        edition: Edition,
        theirs: Theirs,
        tolerance: Money,
        on_trial: Callable[[], object],
    ) -> None:
        self._result, self._edition, self._theirs = result, edition, theirs
        self._tolerance, self._on_trial = tolerance, on_trial
        self.differing = differences(result, theirs, tolerance)
        self.partial: list[tuple[frozenset[Key], Explanation]] = []

    def under_readings(self, base: Result, taken: _Chosen) -> Iterator[tuple[_Chosen, Result]]:
        """A run for each other choice of each reading that `base` raised, besides those `taken`."""
        for chosen in self._choices(base, taken):
            if other := self._under(chosen):
                yield chosen, other

    def under_pairs(
        self, singles: list[tuple[_Chosen, Result]]
    ) -> Iterator[tuple[_Chosen, Result]]:
        """One reading may raise the question of another, so each pair starts from a single."""
        pairs = {
            frozenset(pair.items()): pair
            for chosen, result in singles
            for pair in self._choices(result, chosen)
        }
        return ((pair, other) for pair in pairs.values() if (other := self._under(pair)))

    def _choices(self, base: Result, taken: _Chosen) -> Iterator[_Chosen]:
        for name in base.consulted:
            others = (choice for choice in CHOICES[name] if choice != base.readings[name])
            yield from ({**taken, name: choice} for choice in others if name not in taken)

    def _under(self, chosen: _Chosen) -> Result | None:
        return rerun(self._result.case, self._edition, {**self._result.readings, **chosen})

    def readings(self, runs: Iterable[tuple[_Chosen, Result]]) -> tuple[Explanation, ...]:
        places = {each.name: each.paragraph_in(self._edition) for each in register.readings()}
        found = []
        for chosen, other in runs:
            taken = sorted(chosen.items())
            explanation = Explanation(
                "reading",
                tuple(f"{name}={choice}" for name, choice in taken),
                ", ".join(dict.fromkeys(filter(None, (places[name] for name, _ in taken)))),
                ", and ".join(STATEMENTS[name][choice] for name, choice in taken),
            )
            if self._gives(other, explanation, self._tolerance):
                found.append(explanation)
        return tuple(found)

    def editions(self) -> tuple[Explanation, ...]:
        found = []
        for edition in (each for each in EDITIONS.values() if each is not self._edition):
            words = f"{terms_label(edition.id, edition.reconstructed)} is applied"
            explanation = Explanation("edition", (edition.id,), "", words)
            other = rerun(self._result.case, edition, self._result.readings)
            if self._gives(other, explanation, self._tolerance):
                found.append(explanation)
        return tuple(found)

    def slips(self) -> tuple[Explanation, ...]:
        """Each slip is named once, by the first way of making it that fits."""
        found: dict[str, Explanation] = {}
        for variant in (each for each in SLIP_VARIANTS if each.slip not in found):
            paragraph = self._result.citations[variant.breaks].paragraph
            explanation = Explanation("slip", (variant.slip,), paragraph, variant.words)
            other = variant.made_in(self._result, self._edition)
            if self._gives(other, explanation, self._tolerance + LEEWAY):
                found[variant.slip] = explanation
        return tuple(found.values())

    def treatments(self) -> tuple[Explanation, ...]:
        """Each slip over members is named once a paragraph, for as few members as will do."""
        found: dict[tuple[str, str], Explanation] = {}
        for slip, paragraph, words, bidders, case in treatments(self._result):
            known = found.get((slip, paragraph))
            if known and len(known.bidders) <= len(bidders):
                continue
            explanation = Explanation("slip", (slip,), paragraph, words, bidders)
            other = rerun(case, self._edition, self._result.readings)
            if self._gives(other, explanation, self._tolerance + LEEWAY):
                found[slip, paragraph] = explanation
        return tuple(found.values())

    def _gives(self, other: Result | None, explanation: Explanation, tolerance: Money) -> bool:
        """Whether a run has all their figures. One that has some is noted in `partial`."""
        self._on_trial()
        if other is None:
            return False
        ours = Figures(other)
        try:
            left = set(differing(ours, stated(ours, self._theirs), tolerance))
        except InputError:  # they name a draft's step, which this run lacks
            return False
        # A figure that has not moved is not explained, however wide the leeway.
        left |= {each.key for each in self.differing if ours[each.key] == each.ours}
        if left and left <= {each.key for each in self.differing[1:]}:
            self.partial.append((frozenset(left), explanation))
        return not left
