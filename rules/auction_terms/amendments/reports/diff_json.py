"""A diff as JSON."""

from typing import Any

from auction_terms.amendments.amendment import Amendment, ChangedPlace
from auction_terms.amendments.attribution import CaseImpact, PayerChange, summed
from auction_terms.amendments.edits import Edit, Pricing, Status
from auction_terms.amendments.pricing.numbers import as_stated
from auction_terms.amendments.reports.effects import new_rules
from auction_terms.amendments.reports.gherkin import example_scenario
from auction_terms.amendments.scenario_runs import ScenarioRun
from auction_terms.amendments.search import Search
from auction_terms.amendments.sides import Side
from auction_terms.amendments.wording import WordChange
from auction_terms.cases.drafts.parameters import shown
from auction_terms.editions.differences import Difference, EditionPart
from auction_terms.model.case import FORMAT
from auction_terms.model.drafted import Working, value_text
from auction_terms.model.exact import plain_money
from auction_terms.model.formula_names import replaced_by
from auction_terms.model.result import Citation
from auction_terms.results.change_tables import changes_data
from auction_terms.results.files import files_data
from auction_terms.review.reviews import Review, Standing
from auction_terms.review.rules import describe
from auction_terms.texts import AsideChange


def diff_data(amendment: Amendment) -> dict[str, Any]:
    """Everything that the text and the page show, and the lists that they cut short."""
    words, stale, search = amendment.wording, amendment.stale, amendment.search
    exercising = amendment.exercising and _search(amendment.exercising, amendment)
    return {
        "format": FORMAT,
        **sides_data(amendment.old, amendment.new),
        "words": {
            "compared": words.compared,
            "notes": words.notes,
            "changes": [*map(_word_change, words.changes), *map(_aside_change, words.asides)],
        },
        **_pricing(amendment),
        "paragraphs": [_place(place) for place in amendment.places],
        "renumbered": [
            {"provision": name, "old": old.paragraph, "new": new.paragraph}
            for name, old, new in amendment.renumbered
        ],
        "changed_scenarios": [_scenario(each) for each in amendment.scenarios if each.changed],
        "stale_sign_offs": stale and [*map(_stale, stale)],
        "open_objections": [
            {**_signed(r), "by": r.by, "verdict": r.verdict, "note": r.note}
            for r in amendment.objections
        ],
        "cases": [_case(case) for case in amendment.cases],
        "totals": [_payer(each) for each in summed(p for c in amendment.cases for p in c.payers)],
        "passed_over": amendment.given.passed_over,
        **files_data(*amendment.given.named.values()),
        "search": search and _search(search, amendment),
        "proof": amendment.proof and amendment.proof.data,
        "unused_powers": [{"paragraph": p.paragraph, "power": p.action} for p in amendment.powers],
        "power_examples": exercising if amendment.powers else None,
        "not_exercised": [it.name for each in amendment.unexercised for it in each.differences],
        "exercising_examples": exercising if amendment.unexercised else None,
        "replacements": [
            {"paragraph": rule.citation.paragraph, "says": rule.says, "replaces": replaced}
            for rule in new_rules(amendment)
            if (replaced := replaced_by(rule, amendment.new.edition.drafted))
        ],
    }


def _pricing(amendment: Amendment) -> dict[str, Any]:
    pricing = amendment.pricing or Pricing()
    return {
        **({"edits": list(map(_edit, pricing.edits))} if amendment.pricing else {}),
        "pricing": (amendment.gap or pricing).extent,
        "flags": [each._asdict() for each in pricing.flags],
    }


def _edit(edit: Edit) -> dict[str, Any]:
    return {
        "id": edit.id,
        "paragraph": edit.paragraph,
        "sentence": edit.sentence,
        **({"part": edit.part} if edit.part else {}),
        "now": edit.now,
        "of": edit.of,
        "kind": edit.kind,
        "before": edit.before,
        "after": edit.after,
        "status": edit.status,
        "reason": edit.reason,
        **({"exercised": edit.exercised} if edit.status is Status.PRICED else {}),
        "parameters": as_stated(edit.parameters),
        "rules": list(edit.rules),
        "provisions": list(edit.provisions),
        "scenarios": list(edit.scenarios),
        "money_moved": None if edit.moved is None else plain_money(edit.moved),
        "shared_with": list(edit.shared_with),
    }


def sides_data(old: Side, new: Side) -> dict[str, Any]:
    """What each side is, and any inconsistency in it."""
    faults = [{"terms": s.name, **each._asdict()} for s in (old, new) for each in s.inconsistencies]
    return {"old": _side(old), "new": _side(new), "inconsistencies": faults}


def _side(side: Side) -> dict[str, Any]:
    return {
        "name": side.name,
        "kind": side.kind,
        "terms": side.held.id,
        "reconstructed": bool(side.edition.reconstructed),
    }


def _cited(citation: Citation) -> dict[str, str]:
    return {key: value for key, value in citation._asdict().items() if value}


def _word_change(change: WordChange) -> dict[str, Any]:
    return {
        "of": "paragraph",
        "kind": change.kind,
        "old": change.old_number,
        "new": change.new_number,
        "parts": list(change.parts),
        "redline": [run._asdict() for run in change.runs],
    }


def _aside_change(change: AsideChange) -> dict[str, Any]:
    return {
        "of": change.of,
        "kind": change.kind,
        "old": None if change.kind == "added" else change.number,
        "new": None if change.kind == "deleted" else change.number,
        "parts": [],
        "redline": [run._asdict() for run in change.runs],
    }


def _place(place: ChangedPlace) -> dict[str, Any]:
    return {
        **_cited(place.citation),
        "modelled": bool(place.differences),
        "functions": [describe(rule).qualified_name for rule in place.functions],
        "scenarios": [each.scenario.id for each in place.scenarios],
        "changed_scenarios": [each.scenario.id for each in place.changed_scenarios],
        "differences": [_difference(each) for each in place.differences],
        "downstream": [_cited(each) for each in place.downstream],
    }


def _difference(difference: Difference) -> dict[str, Any]:
    def written(value: Any) -> str | None:
        if difference.subject is EditionPart.PARAMETER:
            return shown(difference.name, value)
        return describe(value).qualified_name if callable(value) else value

    subject, name, old, new, *_ = difference
    return {"kind": subject, "name": name, "old": written(old), "new": written(new)}


def _signed(review: Review) -> dict[str, str]:
    sentence = {"sentence": review.sentence} if review.sentence else {}
    return {"paragraph": review.paragraph, **sentence}


def _stale(standing: Standing) -> dict[str, Any]:
    review = standing.review
    return {
        **_signed(review),
        "by": review.by,
        "at": review.at.isoformat(),
        "verdict": review.verdict,
        "note": review.note,
        "reasons": standing.reasons,
        "sentences": [review.sentence] if review.sentence else standing.changed,
        "read_backs": [each._asdict() for each in standing.read_backs],
    }


def _scenario(reach: ScenarioRun) -> dict[str, Any]:
    return {
        "id": reach.scenario.id,
        "old": reach.old_failure or "passed",
        "new": reach.new_failure or "passed",
    }


def _case(case: CaseImpact) -> dict[str, Any]:
    if case.changes is None or case.uncovered is None:
        return {"case": case.name, "payers": [], "refused": case.refused}
    uncovered = _payer(case.uncovered)
    del uncovered["payer"]
    return {
        "case": case.name,
        **changes_data(case.changes),
        "payers": [_payer(each) for each in case.payers],
        "uncovered": uncovered,
        "money_moved": plain_money(case.changes.money_moved),
        "causes": {respect: list(map(_cited, places)) for respect, places in case.causes.items()},
        "assumed": [*case.assumed, *case.stray_facts],
        "inseparable": list(case.inseparable),
        "notes": list(case.notes),
        "changed_by_rules": [*map(_working, case.workings)],
    }


def _working(working: Working) -> dict[str, Any]:
    rule, sets = working.rule, working.rule.sets
    return {
        "says": rule.says,
        "sets": sets,
        "lot": working.lot,
        "bidder": working.bidder,
        "about": working.about,
        "old": None if working.before is None else value_text(working.before, sets),
        "new": value_text(working.after, sets),
        "given": {name: value_text(it, name) for name, it in sorted(working.values.items())},
    }


def _payer(payer: PayerChange) -> dict[str, Any]:
    return {
        "payer": payer.payer,
        "old": plain_money(payer.old),
        "new": plain_money(payer.new),
        "by_paragraph": {key: plain_money(part) for key, part in payer.by_paragraph.items()},
    }


def _search(search: Search, amendment: Amendment) -> dict[str, Any]:
    return {
        "seed": search.seed,
        "tries": search.tries,
        "examples": [
            {
                "shows": [each.name for each in example.shows],
                "scenario": example_scenario(example, amendment.old, amendment.new),
            }
            for example in search.examples
        ],
        "not_found": [each.name for each in search.not_found],
    }
