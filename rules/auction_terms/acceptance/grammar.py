"""Forms of words, and how a step is matched to one."""

import re
from collections.abc import Callable, Iterator, Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from auction_terms.acceptance.figures import FIGURES
from auction_terms.acceptance.notation import unquoted
from auction_terms.acceptance.scenarios import Step
from auction_terms.acceptance.trial import Trial
from auction_terms.cases.values import BadValue
from auction_terms.model.problems import InputError, Problem

Action = Callable[..., None]
_LONGEST_STEP = 1000


class Form(NamedTuple):
    """One way to word a step. `<name>` is a blank, and a closing colon calls for a table."""

    kind: str
    words: str
    pattern: re.Pattern[str]
    action: Action


class Grammar:
    """A set of forms."""

    def __init__(self) -> None:
        self.forms: list[Form] = []
        self.match = lru_cache(maxsize=4096)(self._match)

    def step(self, kind: str, *wordings: str) -> Callable[[Action], Action]:
        """Register an action, which takes the trial, the step, and each blank by name."""

        def register(action: Action) -> Action:
            self.forms += [Form(kind, words, _pattern(words), action) for words in wordings]
            return action

        return register

    def perform(self, trial: Trial, step: Step) -> None:
        """Carry out one step."""
        place = step.place
        found = self.match(step.kind, step.text)
        if found is None:
            cause = f"'{step.kind.title()} {step.text:.200}' is not a step"
            raise InputError(Problem(place, cause, self._advice(step)))
        form, blanks = found
        if step.table and not form.words.endswith(":"):
            raise InputError(Problem(place, "the step takes no table", "Remove the table."))
        trial.begin(step.kind, place)
        try:
            form.action(trial, step, **blanks)
        except BadValue as bad:
            raise InputError(Problem(place, bad.cause, bad.suggestion)) from None

    def _match(self, kind: str, text: str) -> tuple[Form, Mapping[str, str]] | None:
        text = " ".join(text.split()).removesuffix(":")
        # Of two forms that fit, the longer is the more particular.
        for form in sorted(self.forms, key=lambda form: -len(form.words)):
            match = (
                form.kind == kind and len(text) <= _LONGEST_STEP and form.pattern.fullmatch(text)
            )
            if match:
                return form, {name: unquoted(each) for name, each in match.groupdict().items()}
        return None

    def _advice(self, step: Step) -> str:
        for kind in ("given", "when", "then"):
            if self.match(kind, step.text):
                return f"Those words belong under {kind.title()}."
        # Blanks are left out of the comparison, so that what fills them counts for little.
        wordings = {
            re.sub(" ?<.*?>", "", words).casefold(): f"{form.kind.title()} {words}"
            for form in self.forms
            if form.kind == step.kind
            for words in _spelt_out(form.words)
        }
        closest = get_close_matches(step.text.casefold()[:200], wordings, n=1, cutoff=0)[0]
        return (
            f"Did you mean '{wordings[closest]}'? All are listed by: auction-terms accept --steps"
        )


def _spelt_out(words: str) -> Iterator[str]:
    for figure in FIGURES if "<figure>" in words else [""]:
        yield words.replace("<figure>", figure)


def _pattern(words: str) -> re.Pattern[str]:
    figures = "|".join(map(re.escape, sorted(FIGURES, key=len, reverse=True)))

    def blank(match: re.Match[str]) -> str:
        return f"(?P<{match[1]}>{figures if match[1] == 'figure' else '.+?'})"

    pattern = re.sub(r"<(\w+)>", blank, re.escape(words.removesuffix(":")))
    return re.compile(pattern.replace(r"\ is\ ", " (?:is|are) "), re.IGNORECASE)
