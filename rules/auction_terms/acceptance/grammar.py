"""Match a step's text to one of the known wordings, and carry the step out."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from difflib import get_close_matches
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from auction_terms.acceptance.figures import FIGURES, TIER_NAMES
from auction_terms.acceptance.notation import unquoted
from auction_terms.acceptance.step import Step
from auction_terms.acceptance.trial import Trial
from auction_terms.cases.values import BadValue
from auction_terms.model.problems import InputError, Problem, Remedy

Action = Callable[..., None]
NO_TEXT_BLOCK = "no step takes a block of text", "Make it a # comment."
_LIST_STEPS = Remedy("list every step", command="accept --steps")
WHERE_LISTED = f"To {_LIST_STEPS.purpose}, run: auction-terms {_LIST_STEPS.command}"
_LONGEST_STEP = 1000
_KINDS = ("given", "when", "then")
_IS = "(?:is|are|(?:should|must|shall|will) be)"
_ONE_OF: Mapping[str, Iterable[str]] = {"figure": FIGURES, "tier": TIER_NAMES}
# What fills a blank in a real step, as against a sentence that merely starts like one.
_FIGURE = r"\S*(?: ?[-−(]?\S*[0-9]\S*)(?: \S+)?"
_LIKELY = {
    "money": _FIGURE,
    "value": rf"{_FIGURE}|\S+|void under \S+|(?:a )?[A-Z]\S*(?: [A-Z]\S*)*",
    "terms": r".*(?:[0-9]\S*|\.toml)",
    "name": r"(?:bid )?[A-Z0-9]\S*(?: [A-Z0-9]\S*)*",
    "choice": r"\S+",
    "paragraph": r"[0-9]\S*",
}


class Form(NamedTuple):
    """One way to word a step. `<name>` is a blank, and a closing colon calls for a table."""

    kind: str
    words: str
    action: Action


class Grammar:
    """The wordings of every step, each with its action."""

    def __init__(self) -> None:
        self.forms: list[Form] = []
        self.match = lru_cache(maxsize=4096)(self._match)

    def step(self, kind: str, *wordings: str) -> Callable[[Action], Action]:
        """Register an action, which takes the trial, the step, and each blank by name."""

        def register(action: Action) -> Action:
            self.forms += [Form(kind, words, action) for words in wordings]
            return action

        return register

    def perform_all(self, trial: Trial, steps: Iterable[Step]) -> int | None:
        """Carry out every step, going on past mistakes. Gives the index of the first to fail."""
        first = None
        for index, step in enumerate(steps):
            self.perform(trial, step)
            if first is None and (trial.faults or trial.differences):
                first = index
        return first

    def perform(self, trial: Trial, step: Step) -> None:
        """Carry out one step. Whatever is wrong with it is noted in the trial."""
        found = self.match(step.kind, step.text)
        meant = step.kind if found else self._kind_of(step.text) or step.kind
        trial.begin(meant, step.place)
        try:
            if fault := self.fault(step):
                raise InputError(fault)
            if found:
                form, blanks = found
                form.action(trial, step, **blanks)
        except BadValue as bad:
            trial.give_up_step([Problem(step.place, bad.cause, bad.suggestion)])
        except InputError as error:
            trial.give_up_step(error.problems)
        except Exception as error:  # a draft's own rule may raise anything
            trial.give_up_step([Problem(step.place, f"The run broke off: {error!r}")])

    def fault(self, step: Step) -> Problem | None:
        """Why a step is not in the vocabulary, and what to do about it."""
        found = self.match(step.kind, step.text)
        if found is None:
            cause = f"'{step.kind.title()} {step.text:.200}' is not a step"
            if kind := self._kind_of(step.text):
                return Problem(step.place, cause, f"Those words belong under {kind.title()}.")
            advice = f"Did you mean '{self._nearest(step)}'?"
            return Problem(step.place, cause, advice, (_LIST_STEPS,))
        if step.table and not found[0].words.endswith(":"):
            return Problem(step.place, "the step takes no table", "Remove the table.")
        return Problem(step.place, *NO_TEXT_BLOCK) if step.has_text_block else None

    def recognises(self, text: str) -> bool:
        """Whether words are a step of any kind, with something likely in each blank."""
        return any(
            all(re.fullmatch(_LIKELY.get(name, ".*"), each) for name, each in found[1].items())
            for kind in _KINDS
            if (found := self.match(kind, text))
        )

    @cached_property
    def _longest_first(self) -> list[Form]:
        """Of two forms that fit, the longer is the more particular, unless it starts blank."""
        return sorted(self.forms, key=lambda form: (form.words[0] == "<", -len(form.words)))

    def _match(self, kind: str, text: str) -> tuple[Form, Mapping[str, str]] | None:
        text = normalised(text)
        for form in self._longest_first if len(text) <= _LONGEST_STEP else ():
            if form.kind == kind and (match := _pattern(form.words).fullmatch(text)):
                return form, {name: unquoted(each) for name, each in match.groupdict().items()}
        return None

    def _kind_of(self, text: str) -> str | None:
        return next((kind for kind in _KINDS if self.match(kind, text)), None)

    def _nearest(self, step: Step) -> str:
        # Blanks are left out of the comparison, so that what fills them counts for little.
        wordings = {
            re.sub(" ?<.*?>", "", words).casefold(): f"{form.kind.title()} {words}"
            for form in self.forms
            if form.kind == step.kind
            for words in _spelt_out(form.words)
        }
        closest = get_close_matches(step.text.casefold()[:200], wordings, n=1, cutoff=0)[0]
        return wordings[closest]


def normalised(text: str) -> str:
    """A step's words, without the spacing, colon or opening that makes no difference."""
    text = " ".join(text.split()).removesuffix(":").rstrip()
    return re.sub("(?i)^(these|the following) ", "the ", text)


def _spelt_out(words: str) -> Iterator[str]:
    for figure in FIGURES if "<figure>" in words else [""]:
        yield words.replace("<figure>", figure)


@cache
def _pattern(words: str) -> re.Pattern[str]:
    def blank(match: re.Match[str]) -> str:
        choices = sorted(_ONE_OF.get(match[1], ()), key=len, reverse=True)
        return f"(?P<{match[1]}>{'|'.join(map(re.escape, choices)) or '.+?'})"

    pattern = re.sub(r"\b(is|are)\b", _IS, re.escape(words.removesuffix(":")))
    pattern = pattern.replace(r"\ a\ <tier>", " (?:an? )?<tier>")
    return re.compile(re.sub(r"<(\w+)>", blank, pattern), re.IGNORECASE)
