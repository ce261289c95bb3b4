"""Report what each of a draft's formulas did: whom it changed, and where it was passed over."""

from collections.abc import Sequence

from auction_terms.model.drafted import STEP, Drafted, Working
from auction_terms.model.formula_names import LOT, SETS, replaced_by
from auction_terms.model.result import Concern, LotResult
from auction_terms.model.words import subjects_named
from auction_terms.procedure.proceeding import Proceeding


def review_formulas(auction: Proceeding, lots: Sequence[LotResult]) -> None:
    """Findings on each rule, and on the facts that the rules read."""
    auction.turn_to()
    for rule in auction.formulas.in_force:
        if rule.sets != STEP:
            workings = [each for each in auction.formulas.workings if each.rule is rule]
            _note_changes(auction, rule, workings)
            _note_passed_over(auction, rule, workings, lots)
    auction.findings += auction.formulas.facts.findings()
    if left_out := sorted(set(auction.edition.own_steps) - set(auction.parameters.priority_order)):
        steps = ", ".join(map(str, left_out))
        message = f"The priority leaves out step {steps}, so the money there is not at stake."
        if auction.rules.lot_resources:
            message += " It is assumed to count in the Lot Resources all the same."
        concern = Concern.ASSUMED if auction.rules.lot_resources else Concern.NOTE
        auction.find(concern, auction.paragraph("priority"), message)


def _note_changes(auction: Proceeding, rule: Drafted, workings: Sequence[Working]) -> None:
    if not (changed := [each for each in workings if each.after != each.before]):
        return
    figures = f"{len(changed)} figures" if changed[1:] else "1 figure"
    message = f"The draft's rule {rule} changes {figures} here."
    auction.find(Concern.NOTE, rule.citation.paragraph, message)
    undone = [each for each in changed if each.before is True]
    if rule.sets == "excused" and undone and (old := replaced_by(rule, auction.formulas.in_force)):
        message = (
            f"The draft's rule “{rule.title}” replaces {old}, and does not add to that. So it "
            f"takes away the excusal of {subjects_named(undone)}."
        )
        auction.find(Concern.NOTE, rule.citation.paragraph, message)


def _note_passed_over(
    auction: Proceeding, rule: Drafted, workings: Sequence[Working], lots: Sequence[LotResult]
) -> None:
    reached = {each.lot for each in workings}
    missed = [lot.id for lot in lots if lot.filled and lot.id not in reached]
    if not workings:
        where = "here"
    elif missed and LOT in SETS[rule.sets].subjects:
        where = f"on Lot {', '.join(missed)}"
    else:
        return
    message = (
        f"The draft's rule “{rule.title}” is passed over {where}, since it applies only to "
        f"{SETS[rule.sets].applies_to}."
    )
    auction.find(Concern.NO_EFFECT, rule.citation.paragraph, message)
