"""Work out all that an amendment changes: words, rules, scenarios, sign-offs and money."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from os import PathLike
from pathlib import Path

from attrs import evolve, frozen

from auction_terms.amendments.attribution import CaseImpact, case_impact
from auction_terms.amendments.case_files import Cases, CaseSource, load_cases
from auction_terms.amendments.downstream import Watched, downstream, watch
from auction_terms.amendments.edits import Edit, Pricing, Status
from auction_terms.amendments.exercise import Unexercised, unexercised
from auction_terms.amendments.powers import Power, unused_powers
from auction_terms.amendments.pricing.measuring import measured
from auction_terms.amendments.proof.report import ProofReport, proof_report
from auction_terms.amendments.scenario_runs import ScenarioRun, run_under_both, shipped_and_own
from auction_terms.amendments.search import SEED, TRIES, Search, search
from auction_terms.amendments.sides import Side, Terms, find_sides
from auction_terms.amendments.wording import Wording, wording
from auction_terms.cases.intake import Intake
from auction_terms.cases.made_up.series import made_up
from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import catalogue, rules_at
from auction_terms.editions.differences import (
    Difference,
    Renumbering,
    by_citation,
    differences,
    in_text_order,
    renumberings,
)
from auction_terms.formats.workers import in_batches, run_in_subprocess, share_out
from auction_terms.model.case import Case
from auction_terms.model.result import Citation
from auction_terms.review.reviews import Review, Standing, latest, stale_under
from auction_terms.review.sign_off_file import read_reviews

# Made-up auctions that are watched, beside the cases and examples, to see what lies downstream.
WATCHED = 60


@frozen(kw_only=True)
class ChangedPlace:
    """A paragraph, or a part of one, that has other rules or other words."""

    citation: Citation
    title: str
    functions: Sequence[Clause]
    scenarios: Sequence[ScenarioRun]
    differences: Sequence[Difference] = ()  # none, where only the words changed
    changed_scenarios: Sequence[ScenarioRun] = ()  # because of this place
    downstream: Sequence[Citation] = ()

    @property
    def heading(self) -> str:
        return f"{self.citation}: {self.title}" if self.title else str(self.citation)


@frozen(kw_only=True)
class Amendment:
    """All that a diff finds. `stale` is None with no sign-off file, and `search` with a case."""

    old: Side
    new: Side
    wording: Wording
    places: Sequence[ChangedPlace]
    renumbered: Sequence[Renumbering]
    scenarios: Sequence[ScenarioRun]
    stale: Sequence[Standing] | None
    objections: Sequence[Review] = ()  # the queries and rejections open on either side
    given: Cases
    cases: Sequence[CaseImpact]
    search: Search | None
    pricing: Pricing | None = None  # where NEW is a document
    powers: Sequence[Power] = ()  # those of ICC's that come or go, and that no case uses
    unexercised: Sequence[Unexercised] = ()  # the changes of a draft that alter no case
    exercising: Search | None = None  # examples that use those powers and changes
    proof: ProofReport | None = None  # where NEW changes how bidders are ranked on price

    @property
    def edits(self) -> Sequence[Edit]:
        return self.pricing.edits if self.pricing else ()

    @property
    def itemised(self) -> bool:
        """Whether the edits are all that lies between the two sides."""
        return self.pricing is not None and self.pricing.start is self.old.edition

    @property
    def gap(self) -> Pricing | None:
        """The edits of a document, if the figures leave some of them out."""
        counted = [self.pricing] if self.itemised else [self.pricing, self.old.pricing]
        return next((each for each in counted if each and each.extent != "complete"), None)

    @property
    def priced_nothing(self) -> bool:
        """Whether the rules are the same only because the edits could not be priced."""
        return self.gap is not None and not self.amended

    @property
    def exercised_nothing(self) -> bool:
        """Whether rules change, and no case has the facts for any of the changes to matter."""
        idle = {it.name for change in self.unexercised for it in change.differences}
        return bool(idle) and all(it.name in idle for at in self.places for it in at.differences)

    @property
    def amended(self) -> list[ChangedPlace]:
        """The places whose rules differ."""
        return [place for place in self.places if place.differences]

    @property
    def unmodelled(self) -> list[ChangedPlace]:
        """The places whose words differ while their rules do not."""
        return [place for place in self.places if not place.differences]


def assess(
    old_terms: Terms,
    new_terms: Terms,
    cases: Iterable[CaseSource] = (),
    *,
    draft: Path | None = None,
    features: Iterable[str | PathLike[str]] = (),
    sign_offs: Path | None = None,
    seed: int = SEED,
    tries: int = TRIES,
    intake: Intake | None = None,
    cores: int = 1,
) -> Amendment:
    """Compare two sides. With no case, search for small auctions on which they differ.

    With several `cores` the work is shared among processes, so the editions must pickle.
    """
    with run_in_subprocess(partial(shipped_and_own, list(features)), cores > 1) as read:
        old, new = find_sides(old_terms, new_terms, draft)
        before, after = old.edition, new.edition
        given = load_cases(cases, before, after, intake)
        reviews = read_reviews(sign_offs) if sign_offs else None
        found, words = differences(before, after), wording(old, new)
        named, amended = list(given.named.values()), by_citation(found)

        def tasks() -> Iterator[Callable[[], object]]:
            yield partial(_impacts, before, after, found, given.named, seed)
            yield partial(_examples, before, after, found, named, seed, tries)
            yield partial(proof_report, after)
            for batch in in_batches(read() if found or words.changes else []):
                yield partial(run_under_both, before, after, found, batch)

        (cases_priced, watched), (powers, idle, searched), proof, *batches = share_out(
            tasks(), cores
        )
    scenarios = [run for batch in batches for run in batch]
    places = [_amended(*each, before, after, scenarios) for each in amended.items()]
    pricing = new.pricing and measured(new.pricing, named, scenarios, idle)
    if searched and not named:
        watched += watch(after, found, (each.trial.case for each in searched.examples))
    places = [evolve(it, downstream=downstream(after, it.citation, watched)) for it in places]
    edits = new.pricing.edits if new.pricing else ()
    reworded = _reworded(words, list(amended), scenarios, edits)
    places += [each for each in reworded if not _is_priced(each.citation, edits)]
    return Amendment(
        old=old,
        new=new,
        wording=words,
        places=sorted(places, key=lambda place: in_text_order(place.citation)),
        renumbered=renumberings(before, after),
        scenarios=scenarios,
        stale=None if reviews is None else stale_under(reviews, before, after, new.document),
        objections=_objections(reviews or [], before, after),
        given=given,
        cases=cases_priced,
        search=None if named else searched,
        pricing=pricing,
        proof=proof,
        powers=powers,
        unexercised=idle,
        exercising=searched if named else None,
    )


def _impacts(
    old: Edition, new: Edition, found: Sequence[Difference], cases: Mapping[str, Case], seed: int
) -> tuple[list[CaseImpact], list[Watched]]:
    """Price each case, and run cases and made-up auctions to see what lies downstream."""
    watched = watch(new, found, cases.values(), priced=True)
    impacts = [
        case_impact(name, case, old, new, found, each)
        for (name, case), each in zip(cases.items(), watched, strict=True)
    ]
    return impacts, watched + watch(new, found, islice(made_up(old, new, seed), WATCHED))


def _examples(
    old: Edition,
    new: Edition,
    found: Sequence[Difference],
    cases: Sequence[Case],
    seed: int,
    tries: int,
) -> tuple[list[Power], list[Unexercised], Search | None]:
    """Find examples of what no case uses, or with no case, of every difference."""
    if not cases:
        return [], [], search(old, new, found, seed, tries)
    powers = unused_powers(old, new, found, cases)
    idle = unexercised(old, new, found, cases)
    groups = [each.differences for each in powers] + [each.differences for each in idle]
    sought = list({each.name: each for group in groups for each in group}.values())
    return powers, idle, search(old, new, sought, seed, tries) if sought else None


def _is_priced(place: Citation, edits: Sequence[Edit]) -> bool:
    """Whether a rule models the new words of a place, wherever that rule is cited."""
    there = {each.status for each in edits if _covers(each.citation, place)}
    return Status.PRICED in there and Status.UNPRICED not in there


def _objections(reviews: Sequence[Review], old: Edition, new: Edition) -> list[Review]:
    on_old = latest(reviews, old)
    on_new = [each for each in latest(reviews, new) if each not in on_old]
    return [each for each in [*on_old, *on_new] if each.objects]


def _amended(
    citation: Citation,
    changes: Sequence[Difference],
    old: Edition,
    new: Edition,
    scenarios: Sequence[ScenarioRun],
) -> ChangedPlace:
    provisions = [name for each in changes for name in each.provisions]
    rules = (edition.provisions[name] for name in provisions for edition in (old, new))
    reaching = _reaching(provisions, scenarios)
    return ChangedPlace(
        citation=citation,
        title=_title(new if any(map(new.provisions.get, provisions)) else old, citation),
        functions=[*dict.fromkeys(filter(None, rules))],
        scenarios=reaching,
        differences=changes,
        changed_scenarios=[each for each in reaching if citation in each.changed_by],
    )


def _reworded(
    words: Wording,
    amended: Sequence[Citation],
    scenarios: Sequence[ScenarioRun],
    edits: Sequence[Edit],
) -> Iterator[ChangedPlace]:
    # Once a step comes, goes or moves, a label no longer names the same step on both sides.
    relabelled = {each.paragraph for each in edits if each.of == "step"}
    editions = {
        Citation(at.paragraph) if at.paragraph in relabelled and _is_limb(at) else at: each.edition
        for each in words.changes
        for at in each.places
    }
    for citation, edition in editions.items():
        if not any(_covers(each, citation) for each in amended):
            rules = rules_at(edition, citation) if edition else {}
            yield ChangedPlace(
                citation=citation,
                title=_title(edition, citation) if edition else "",
                functions=[*dict.fromkeys(rules.values())],
                scenarios=_reaching(rules, scenarios),
            )


def _reaching(provisions: Collection[str], scenarios: Sequence[ScenarioRun]) -> list[ScenarioRun]:
    return [each for each in scenarios if not each.provisions.isdisjoint(provisions)]


def _title(edition: Edition, citation: Citation) -> str:
    """The title of a place's paragraph. A defined term needs none."""
    entry = catalogue(edition).get(Citation(citation.paragraph))
    return entry.title if entry and not (citation.part or " ")[0].isupper() else ""


def _is_limb(place: Citation) -> bool:
    return (place.part or "").startswith("(")


def _covers(rule: Citation, words: Citation) -> bool:
    """True if a rule is cited to the changed words. A rule on a paragraph covers its limbs."""
    is_limb = rule.part is None and _is_limb(words)
    return rule.paragraph == words.paragraph and (words.part in (None, rule.part) or is_limb)
