"""Fingerprint what a review rests on, and say what has changed since the review."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from attrs import field, fields_dict, frozen

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.cases.drafts.parameters import shown
from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import catalogue, published, rules_at
from auction_terms.editions.sentences import Sentence, held_edition, sentences
from auction_terms.formats.documents.fingerprinting import canonical
from auction_terms.formats.phrases import joined
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Citation
from auction_terms.review.engine import ENGINE, engine_logic, wiring
from auction_terms.review.examples import example_rows
from auction_terms.review.logic import digest, logic_of
from auction_terms.review.reasons import Reason, listed, setting_changed
from auction_terms.texts import Document
from auction_terms.texts.comparison import compare
from auction_terms.texts.document import Provision
from auction_terms.texts.sentence_pairing import pair_sentences
from auction_terms.texts.shipped_fingerprints import held_fingerprints, sentence_prints

_MISSING = "missing"
_NOTHING_ADDED = "nothing added"


@frozen(kw_only=True)
class Basis:
    """What a review rests on: fingerprints by name, or values in `settings` and `provisions`."""

    text: Mapping[str, str] = field(factory=dict)  # empty where nobody has the wording
    summaries: Mapping[str, str] = field(factory=dict)
    sentences: Mapping[str, str] = field(factory=dict)
    code: str = ""  # all the logic as one fingerprint; `logic` is only to say what changed
    logic: Mapping[str, str] = field(factory=dict)
    settings: Mapping[str, str] = field(factory=dict)
    provisions: Mapping[str, str] = field(factory=dict)  # where each one's rule is cited
    scenarios: Mapping[str, str] = field(factory=dict)


class Bases:
    """Work out the bases in one edition, each only when it is needed, as that reads the source.

    A verdict is given on a sentence, or on the rest of a paragraph: the rules that belong to no
    sentence, and any sentence that the user's text adds. The key of the rest is the paragraph's
    number. The engine has no sentences, so it is all rest.
    """

    def __init__(
        self,
        edition: Edition,
        document: Document | None = None,
        scenarios: Sequence[ScenarioResult] = (),
    ) -> None:
        self.edition, self._document, self._scenarios = edition, document, scenarios
        self.sentences = {each.key: each for each in sentences(edition)}
        self._claimed = {name for each in self.sentences.values() for name in each.provisions}
        self._found: dict[str, Basis] = {}
        self._wholes: dict[str, Basis] = {}

    def sentences_in(self, paragraph: str) -> list[str]:
        """The keys of a paragraph's sentences and limbs."""
        return [key for key, each in self.sentences.items() if each.paragraph == paragraph]

    def rules(self, key: str) -> dict[str, Clause]:
        """The rules of a sentence, or of the rest of a paragraph, by provision."""
        if key in self.sentences:
            return {name: self.edition.clauses[name] for name in self.sentences[key].provisions}
        cited = rules_at(self.edition, Citation(key))
        return {name: rule for name, rule in cited.items() if name not in self._claimed}

    def naming(self, key: str) -> Edition | None:
        """The edition whose read-backs name a key's rules. The engine has none."""
        return None if key == ENGINE.paragraph else self.edition

    def has_rest(self, paragraph: str) -> bool:
        """Whether a paragraph holds anything that a verdict on each sentence would leave out."""
        added = self._document and self._wording.get(paragraph)
        return bool(not self.sentences_in(paragraph) or self.rules(paragraph) or added)

    def of(self, key: str) -> Basis:
        """The basis of a sentence, or of the rest of a paragraph."""
        if key not in self._found:
            self._found[key] = self.whole(key) if key == ENGINE.paragraph else self._own(key)
        return self._found[key]

    def whole(self, paragraph: str) -> Basis:
        """The basis of a paragraph taken as one, as a file of format 1 has it; or the engine's."""
        if paragraph not in self._wholes:
            self._wholes[paragraph] = self._whole(paragraph)
        return self._wholes[paragraph]

    def _whole(self, paragraph: str) -> Basis:
        edition = self.edition
        if paragraph == ENGINE.paragraph:
            logic = engine_logic(edition)
            settings = _settings(edition, logic.attributes)
            return Basis(
                code=logic.whole, logic=logic.parts, settings=settings, provisions=wiring(edition)
            )
        logic = logic_of(rules_at(edition, Citation(paragraph)), edition.clauses)
        return Basis(
            text=_paragraph_text(self._paragraph_prints, paragraph),
            summaries={
                str(at): digest(canonical(f"{e.kind} {e.summary} {e.reason} {' '.join(e.keys)}"))
                for at, e in catalogue(edition).items()
                if at.paragraph == paragraph
            },
            sentences={k: _account(s) for k, s in self._held.items() if s.paragraph == paragraph},
            code=logic.whole,
            logic=logic.parts,
            settings=_settings(edition, logic.attributes),
        )

    def _own(self, key: str) -> Basis:
        rules, sentence = self.rules(key), self.sentences.get(key)
        logic = logic_of(rules, self.edition.clauses)
        text = {key: self._wording.get(key, _MISSING) or _NOTHING_ADDED} if self._wording else {}
        undivided = not sentence and not self.sentences_in(key)
        return Basis(
            text=self.whole(key).text if undivided else text,
            summaries=self.whole(key).summaries if undivided else {},
            sentences={key: _account(self._held.get(key, sentence))} if sentence else {},
            code=logic.whole,
            logic=logic.parts,
            settings=_settings(self.edition, logic.attributes),
            provisions={name: ", ".join(map(str, self.edition.citations(name))) for name in rules},
            scenarios=self._examples(sentence) if sentence else {},
        )

    def _examples(self, sentence: Sentence) -> dict[str, str]:
        """Only those tagged with its paragraph, as a trace of that paragraph runs no others."""
        return {
            each.id: _steps(each)
            for rows in example_rows(sentence, self.edition, self._scenarios)
            for each in rows
            if any(tag.paragraph == sentence.paragraph for tag in each.tags)
        }

    @cached_property
    def before_draft(self) -> "Bases":
        """Those of the edition that a draft amends, or else of this one."""
        return Bases(published(self.edition))

    @cached_property
    def without_document(self) -> "Bases":
        """Those of this edition with the held text."""
        return Bases(self.edition)

    @property
    def _held(self) -> dict[str, Sentence]:
        """The sentences before any draft, whose own numbers show as settings."""
        return self.before_draft.sentences

    @cached_property
    def _paragraph_prints(self) -> Mapping[Provision, str]:
        held = held_fingerprints().get(published(self.edition).id, {})
        return self._document.fingerprints() if self._document else held

    @cached_property
    def _wording(self) -> dict[str, str]:
        """Each sentence's fingerprint, and each paragraph's of what the text adds or moves."""
        if not self._paragraph_prints:
            return {}
        held = held_edition(self.edition).id
        prints = sentence_prints(held)
        added: dict[str, list[str]] = {at.paragraph: [] for at in catalogue(self.edition)}
        if not self._document:
            return {k: each.fingerprint[:16] for k, each in prints.items()} | dict.fromkeys(
                added, ""
            )
        found: dict[str, str] = {}
        last: dict[str, int] = {}
        for key, passage in pair_sentences(prints, self._document, compare(self._document, held)):
            if passage is None:
                continue
            if key in self.sentences:
                found[key] = passage.fingerprint[:16]
            if passage.limb:  # its words are in its sentence's too
                continue
            paragraph = key.partition("/")[0] if key else passage.paragraph
            if key not in self.sentences or passage.number < last.get(paragraph, 0):
                added.setdefault(paragraph, []).append(f"{passage.number} {passage.fingerprint}")
            last[paragraph] = passage.number
        for paragraph, changes in added.items():
            own = self.sentences_in(paragraph)
            if all(found.get(key) == prints[key].fingerprint[:16] for key in own):
                place = paragraph, None  # a change that shows in no sentence, such as a new number
                if self._paragraph_prints.get(place) != held_fingerprints()[held].get(place):
                    changes.append(self._paragraph_prints.get(place, _MISSING))
        return found | {at: digest(ascii(each)) if each else "" for at, each in added.items()}


def bases(edition: Edition, document: Document | None = None) -> dict[str, Basis]:
    """The basis of each paragraph taken as one, and of the engine."""
    found = Bases(edition, document)
    places = [*catalogue(edition), ENGINE]
    return {at.paragraph: found.whole(at.paragraph) for at in places if at.part is None}


def _paragraph_text(prints: Mapping[Provision, str], paragraph: str) -> dict[str, str]:
    text = {str(Citation(*at)): mark[:16] for at, mark in prints.items() if at[0] == paragraph}
    return text or ({paragraph: _MISSING} if prints else {})


def _steps(scenario: ScenarioResult) -> str:
    """Fingerprint a scenario's steps and cells, but not comments, spacing, or And for Then."""
    steps = [(each.kind, each.text.split(), [*map(list, each.table)]) for each in scenario.steps]
    return digest(ascii(steps))


def _account(sentence: Sentence) -> str:
    said = [sentence.kind, sentence.summary, sentence.reason, *sentence.keys, *sentence.duties]
    return digest(canonical(" ".join(map(str, said))))


def settings_of(edition: Edition, rules: Iterable[Clause]) -> dict[str, str]:
    """The value of each parameter that the rules read, and the default of each reading."""
    return _settings(edition, logic_of({str(n): rule for n, rule in enumerate(rules)}).attributes)


def _settings(edition: Edition, read: Collection[str]) -> dict[str, str]:
    settings = {n: parameter_text(edition, n) for n in fields_dict(Parameters) if n in read}
    for name, choices in CHOICES.items():
        if name.replace("-", "_") in read:
            settings[name] = edition.readings.get(name, choices[0])
    return dict(sorted(settings.items()))


def parameter_text(edition: Edition, name: str) -> str:
    """A parameter's value with nothing lost, as a draft would state it."""
    return shown(name, getattr(edition.parameters, name))


def differences(then: Basis, now: Basis, edition: Edition | None = None) -> list[Reason]:
    """The reasons why a review made on one basis does not hold on another, if any.

    The `edition` gives the rules their names in English.
    """
    reasons: list[Reason] = []
    if then.text and now.text:
        reasons += _text_differences(then.text, now.text)
    reasons += listed("summary", then.summaries, now.summaries)
    reasons += listed("sentences", then.sentences, now.sentences)
    reasons += _logic_differences(then, now, edition)
    reasons += [
        setting_changed(name, was, now.settings[name])
        for name, was in then.settings.items()
        if now.settings.get(name, was) != was
    ]
    reasons += listed("provisions", then.provisions, now.provisions, edition)
    # A new example takes nothing away from what the reviewer saw.
    seen, examples = by_title(then.scenarios), by_title(now.scenarios)
    kept = {title: mark for title, mark in examples.items() if title in seen}
    return [*reasons, *listed("scenarios", seen, kept)]


def marks(basis: Basis) -> dict[str, str]:
    """One fingerprint for each subject that `differences` compares."""
    tables = {
        "text": basis.text,
        "summary": basis.summaries,
        "sentences": basis.sentences,
        "logic": {"code": basis.code, **basis.provisions},
        "settings": basis.settings,
        "scenarios": by_title(basis.scenarios),
    }
    return {subject: digest(ascii(sorted(table.items()))) for subject, table in tables.items()}


def _logic_differences(then: Basis, now: Basis, edition: Edition | None) -> list[Reason]:
    if then.logic and not then.code:  # see `earlier`
        recorded = "logic: an earlier release recorded it in a way that cannot be compared"
        return [Reason(recorded, "The logic signed in an earlier release cannot be compared")]
    if then.code == now.code:
        return []
    named = list(listed("logic", then.logic, now.logic, edition))
    rewired = "logic: the same functions are put to different uses"
    return named or [Reason(rewired, "The same rules are now put to different uses")]


def by_title(scenarios: Mapping[str, str]) -> dict[str, str]:
    """Key the scenarios by title, so that moving one to another file changes nothing."""
    marks: dict[str, set[str]] = {}
    for name, mark in scenarios.items():
        marks.setdefault(name.split("::", 1)[-1], set()).add(mark)
    return {title: " ".join(sorted(each)) for title, each in marks.items()}


def _text_differences(then: Mapping[str, str], now: Mapping[str, str]) -> Iterator[Reason]:
    places = [place for place in {**now, **then} if then.get(place) != now.get(place)]
    if places and _MISSING in now.values():
        yield Reason(f"text: the document lacks {', '.join(now)}", f"The text lacks {joined(now)}")
    elif places:  # a part's change shows in its paragraph too, which comes first
        named = ", ".join(places[1:] or places)
        yield Reason(f"text: the wording of {named} changed", f"The wording of {named} has changed")
