"""A draft that is being edited in the workbench, checked without running any auction."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from auction_terms.amendments.edits import Edit, Status
from auction_terms.amendments.pricing.numbers import as_stated, numbers_of
from auction_terms.amendments.pricing.redline_draft import RedlineDraft
from auction_terms.amendments.sides import Side
from auction_terms.cases.drafts.changes import DraftEditor, as_typed
from auction_terms.cases.drafts.editing import check_draft
from auction_terms.cases.drafts.reading import draft_from
from auction_terms.cases.drafts.ties import EditNote, fingerprint, marks_of, ties_of
from auction_terms.cases.facts import declared_fact, fact_name
from auction_terms.cases.terms import is_draft
from auction_terms.formats.structured import parse_structured
from auction_terms.model.drafted import FIRST_NEW_STEP, STEP, Drafted, Fact
from auction_terms.model.problems import InputError, Problem


class Proposal:
    """A draft's `text`, as if kept at `path`. Raises InputError unless `diff` accepts it."""

    def __init__(self, path: Path, text: str, redline: Side | None = None) -> None:
        if problems := check_draft(text, path):
            raise InputError(*problems)
        self.path, self.text, self.redline = path, text, redline
        self.data = parse_structured(text, path)
        self.whole = draft_from(path, self.data)
        self.base = self.whole.predecessor or self.whole
        self.side = Side(self.whole, None)
        if redline and redline.pricing:
            draft = RedlineDraft(path, redline.held, redline.held, self.data)
            edition, pricing = draft.applied(redline.pricing)
            self.side = Side(edition, None, redline.document, redline.nearest, pricing)

    @property
    def arguments(self) -> tuple[str, str, Path | None]:
        """The OLD, the NEW and the draft that `diff` takes for it."""
        if self.redline and self.redline.document:
            return self.base.id, self.redline.document.name, self.path
        amends = self.data["amends"].strip()
        return str(self.path.parent / amends) if is_draft(amends) else amends, str(self.path), None

    @property
    def edits(self) -> Sequence[Edit]:
        return self.side.pricing.edits if self.side.pricing else ()

    @property
    def unpriced(self) -> list[Edit]:
        return [each for each in self.edits if each.status is Status.UNPRICED]

    @property
    def is_for_a_redline(self) -> bool:
        """True if the draft names edits, which mean nothing without their document."""
        tables = [*self.tables("rules"), *self.tables("steps"), *self.tables("adopt")]
        return bool(self.data.get("edits") or any(map(ties_of, tables)))

    @property
    def first_step(self) -> int:
        """The number in the priority of the first step that this draft adds."""
        return FIRST_NEW_STEP + sum(rule.sets == STEP for rule in self.base.drafted)

    @property
    def facts(self) -> dict[str, Fact]:
        """The facts that a formula could read, whether or not one does yet."""
        own = self.data.get("facts", {})
        return self.base.facts | {fact_name(name): declared_fact(it) for name, it in own.items()}

    def tables(self, kind: str) -> list[Mapping[str, Any]]:
        """Its "rules", "steps" or "adopt", as written."""
        found = self.data.get(kind, [])
        return found if isinstance(found, list) else [found]

    def rule(self, number: int) -> Drafted:
        """One of the draft's own rules, counted from 1."""
        place = f"{self.path}, rules {number}"
        return next(each for each in self.whole.drafted if each.place == place)

    def edit(self, edit_id: str) -> Edit:
        for each in self.edits:
            if fingerprint(each.id) == fingerprint(edit_id):
                return each
        cause = "is not among the edits of this redline"
        raise InputError(Problem("That edit", cause, "Choose it again from the list."))

    def modelled_by(self, table: Mapping[str, Any]) -> list[Edit]:
        """The edits that a rule or a step is tied to."""
        ties = set(map(fingerprint, ties_of(table)))
        return [each for each in self.edits if fingerprint(each.id) in ties]

    def mark(self, edit: Edit) -> EditNote:
        """What the draft says of an edit, besides its rules."""
        own = (it for it in marks_of(self.data) if fingerprint(it.id) == fingerprint(edit.id))
        return next(own, EditNote(edit.id, "", ()))

    def numbers(self, edit: Edit | None = None) -> dict[str, str]:
        """The numbers that it sets, or those that it ties to an edit, as they would be typed."""
        stated = self.data.get("parameters", {})
        names = self.mark(edit).parameters if edit else stated
        return {name: as_typed(stated[name]) for name in names}

    def with_numbers(self, typed: Mapping[str, str], edit: Edit | None = None) -> DraftEditor:
        """Set numbers. One untied from `edit` reverts to the document's, unless it is shared."""
        changes = DraftEditor(self.text)
        if edit and self.redline and self.redline.pricing:
            typed = {name: words for name, words in typed.items() if words.strip()}
            changes.tie_numbers(edit.id, typed)
            own, read = self.mark(edit), as_stated(numbers_of(self.redline.pricing.edits))
            shared = {name for it in marks_of(self.data) if it != own for name in it.parameters}
            freed = set(own.parameters) - shared
            typed = {name: as_typed(read.get(name, "")) for name in freed} | typed
        changes.set_numbers(typed)
        return changes
