"""The page that lists a draft's edits, and the forms that change the draft."""

from collections.abc import Sequence

from attrs import evolve
from starlette.responses import Response

from auction_terms.amendments.proposal import Proposal
from auction_terms.amendments.reports.edits import STATUS_WORDS
from auction_terms.cases.drafts.changes import DraftEditor, as_typed
from auction_terms.cases.drafts.formulas import KEYS
from auction_terms.model.drafted import FIRST_NEW_STEP, STEP
from auction_terms.model.formula_names import SETS
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.amend import forms
from auction_terms.web.workbench.amend.open_draft import OpenDraft
from auction_terms.web.workbench.amend.replacing import adding, replacement
from auction_terms.web.workbench.visit import Visit


def overview(visit: Visit, unexplained: str = "") -> Response:
    work = OpenDraft(visit)
    try:
        proposal = work.proposal()
    except InputError:
        return redirect("/amend/text", **work.names)
    rules = [(kind, at, it) for kind in KEYS for at, it in enumerate(proposal.tables(kind), 1)]
    offered, drafted = forms.numbers_in(proposal), forms.values_in(proposal.whole)
    return work.page(
        "draft",
        422 if unexplained else 200,
        proposal=proposal,
        unexplained=unexplained,
        rules=rules,
        sayings=[(f"{kind} {at}", it["says"]) for kind, at, it in rules],
        changed_numbers=[[*offered[name], drafted[name]] for name in proposal.numbers()],
        steps=dict(forms.steps_of(proposal.whole)),
        statuses=STATUS_WORDS,
        as_typed=as_typed,
    )


def explain(visit: Visit) -> Response:
    work = OpenDraft(visit)
    proposal = work.proposal()
    edit, reason = proposal.edit(visit.field("edit")), visit.field("reason")
    if not (reason.strip() or visit.field("withdraw")):
        return overview(visit, edit.id)
    changes = DraftEditor(proposal.text)
    changes.explain(edit.id, reason)
    return _save(work, changes, edit.id)


def tie(visit: Visit) -> Response:
    work = OpenDraft(visit)
    proposal = work.proposal()
    edit, changes = proposal.edit(visit.field("edit")), DraftEditor(proposal.text)
    changes.tie(*_rule(visit, proposal), edit.id)
    return _save(work, changes, edit.id)


def remove(visit: Visit) -> Response:
    work = OpenDraft(visit)
    proposal = work.proposal()
    changes = DraftEditor(proposal.text)
    if fact := visit.field("fact"):
        gone = f"the fact {fact}"
        changes.remove_fact(fact)
        if _problems(work, changes):
            advice = "A formula still reads it. Change that formula first."
            raise InputError(Problem(fact, "cannot be removed", advice))
    else:
        kind, number = _rule(visit, proposal)
        stated = proposal.tables(kind)[number - 1]
        gone = f"“{stated['says']}”, whose formula was {as_typed(stated[KEYS[kind][-1]])}"
        if kind == "steps":
            changes.remove_step(number, proposal.first_step)
        else:
            changes.remove(kind, number - 1)
    return work.save(changes, f"Removed {gone}.")


def rule(visit: Visit) -> Response:
    """Shows the form for a rule or a step; checks what was typed in it; or saves that."""
    work = OpenDraft(visit)
    proposal = work.proposal()
    kind, number = _rule(visit, proposal, may_be_new=True)
    stated = next(iter(proposal.tables(kind)[number - 1 :]), {})
    edits = [proposal.edit(each) for each in visit.fields("edit")]
    problems: Sequence[Problem] = ()
    fact, written, replacing = visit.field("fact").strip(), visit.field("formula").strip(), None
    if sent := visit.request.method == "POST":
        typed, changes = dict(visit.values), DraftEditor(proposal.text)
        if fact:
            changes.set_fact(fact, visit.field("default"))
            proposal = _with_fact(work, changes, proposal)
        ties = [it.id for it in edits] if work.redline else None
        changes.set_rule(kind, number, typed, ties)
        problems = _problems(work, changes)
        if kind == "rules" and not problems:
            changed = work.proposal(changes)
            drafted = changed.rule(number)
            if typed.get("effect") == "add" and "current" not in drafted.formula.names:
                written, problems = adding(drafted)
                changes.set_rule(kind, number, typed | {"formula": written}, ties)
            else:
                replacing = replacement(work, changed, drafted)
        is_undecided = replacing and typed.get("effect") != "replace"
        if not (problems or is_undecided or visit.field("check")):
            return _save(work, changes, edits[0].id if edits else "")
    else:
        typed = {key: as_typed(value) for key, value in stated.items()}
        edits += proposal.modelled_by(stated) if stated else []
        usual = "3.3" if kind == "steps" else ""
        typed.setdefault("paragraph", edits[0].cited if edits else usual)
    fields = {key: typed.get(key, "") for key in KEYS[kind]}
    errors, others = forms.errors_at(problems, f"{proposal.path}, {kind} {number}", fields)
    of_fact, others = forms.errors_at(others, f"{proposal.path}, facts", {fact[:60]: fact})
    sets = STEP if kind == "steps" else forms.chosen(typed.get("sets", ""), SETS)
    payer = forms.chosen(typed.get("payer", ""), dict(forms.PAYERS))
    return work.page(
        "rule",
        422 if (problems or replacing) and not visit.field("check") else 200,
        proposal=proposal,
        kind=kind,
        address=f"{kind} {number}",
        is_new=not stated,
        sent=sent,
        typed={"effect": ""} | typed | {"sets": sets, "payer": payer},
        written=written or typed.get("amount", "").strip(),
        replacing=replacing,
        edits=edits,
        errors=errors | ({"fact": of_fact.popitem()[1]} if of_fact else {}),
        problems=others,
        figures=[(name, forms.FIGURES[name][0]) for name in SETS],
        example=forms.FIGURES.get(sets, ("", ""))[1],
        payers=forms.PAYERS,
        steps=forms.steps_of(proposal.whole, proposal.first_step + number - 1),
        names=forms.names_at_hand(proposal, sets, payer),
    )


def numbers(visit: Visit) -> Response:
    """The form for numbers. With a redline, a number counts only for the edit it is tied to."""
    work = OpenDraft(visit)
    proposal = work.proposal()
    edit = proposal.edit(visit.field("edit")) if work.redline else None
    offered, typed = forms.numbers_in(proposal), proposal.numbers(edit)
    problems: Sequence[Problem] = ()
    if visit.request.method == "POST":
        typed = {name: visit.field(name) for name in offered}
        changes = proposal.with_numbers(typed, edit)
        if not (problems := _problems(work, changes)):
            return _save(work, changes, edit.id if edit else "")
    errors, others = forms.errors_at(problems, f"{proposal.path}, parameters", typed)
    return work.page(
        "numbers",
        422 if problems else 200,
        edit=edit,
        offered=offered,
        typed=typed,
        errors=errors,
        problems=[evolve(each, place="The numbers") for each in others],
        steps=forms.steps_of(proposal.base, FIRST_NEW_STEP),
    )


def text(visit: Visit) -> Response:
    """Edit the draft as text, for what no form offers and for a draft that does not load."""
    work, sent = OpenDraft(visit), visit.request.method == "POST"
    written = visit.field("text") if sent else work.file.text
    problems = _problems(work, written)
    if sent and not problems:
        return work.save(written, "Saved.")
    return work.page("text", 422 if sent else 200, text=written, problems=problems, sent=sent)


def _rule(visit: Visit, proposal: Proposal, may_be_new: bool = False) -> tuple[str, int]:
    """The kind and number of the rule asked for: "rules 2", or "steps" alone for a new one."""
    kind, _, number = visit.field("rule").partition(" ")
    if kind in KEYS:
        count = len(proposal.tables(kind)) + may_be_new
        number = str(count) if may_be_new and not number else number
        if number in map(str, range(1, count + 1)):
            return kind, int(number)
    raise InputError(Problem("That rule", "is not in the draft", "Choose it again from the list."))


def _problems(work: OpenDraft, text: object) -> Sequence[Problem]:
    try:
        work.proposal(text)
    except InputError as error:
        return error.problems
    return ()


def _with_fact(work: OpenDraft, changes: DraftEditor, proposal: Proposal) -> Proposal:
    """The draft with its new fact if that loads, so that the form offers the fact at once."""
    return proposal if _problems(work, changes) else work.proposal(changes)


def _save(work: OpenDraft, changes: DraftEditor, edit_id: str) -> Response:
    """Save the draft, and go back to the list at the edit that was dealt with."""
    after = work.proposal(changes)
    if not (edit_id and after.side.pricing):
        return work.save(changes, "Saved.")
    at = after.edits.index(after.edit(edit_id)) + 1
    return work.save(changes, f"Saved. {after.side.pricing.headline}.", f"edit-{at}")
