"""Fingerprint what a review rests on, and say what has changed since the review."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from attrs import field, fields_dict, frozen

from auction_terms.cases.drafts.parameters import shown
from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import catalogue, published, rules_at
from auction_terms.editions.sentences import Sentence, sentences
from auction_terms.formats.documents.fingerprinting import canonical
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Citation
from auction_terms.review.engine import ENGINE, engine_logic, wiring
from auction_terms.review.logic import digest, logic_of
from auction_terms.texts import Document
from auction_terms.texts.shipped_fingerprints import held_fingerprints

_MISSING = "missing"
_MOST_NAMED = 12


@frozen(kw_only=True)
class Basis:
    """What a review rests on: fingerprints by name, or values in `settings` and `provisions`."""

    text: Mapping[str, str] = field(factory=dict)  # empty where nobody has the wording
    summaries: Mapping[str, str] = field(factory=dict)
    sentences: Mapping[str, str] = field(factory=dict)
    code: str = ""  # all the logic as one fingerprint; `logic` is only to say what changed
    logic: Mapping[str, str] = field(factory=dict)
    settings: Mapping[str, str] = field(factory=dict)
    provisions: Mapping[str, str] = field(factory=dict)  # the engine's alone
    scenarios: Mapping[str, str] = field(factory=dict)


def bases(edition: Edition, document: Document | None = None) -> dict[str, Basis]:
    """The basis of each paragraph and of the engine, without scenarios, which need a run."""
    held = held_fingerprints().get(published(edition).id, {})
    wording = document.fingerprints() if document else held
    entries = catalogue(edition)
    accounts = sentences(published(edition))  # a draft's own numbers show as settings
    found = {}
    for number in (each.paragraph for each in entries if each.part is None):
        logic = logic_of(rules_at(edition, Citation(number)), edition.clauses)
        text = {str(Citation(*at)): mark[:16] for at, mark in wording.items() if at[0] == number}
        found[number] = Basis(
            text=text or ({number: _MISSING} if wording else {}),
            summaries={
                str(at): digest(canonical(f"{e.kind} {e.summary} {e.reason} {' '.join(e.keys)}"))
                for at, e in entries.items()
                if at.paragraph == number
            },
            sentences={s.key: _account(s) for s in accounts if s.paragraph == number},
            code=logic.whole,
            logic=logic.parts,
            settings=_settings(edition, logic.attributes),
        )
    engine = engine_logic(edition)
    found[ENGINE.paragraph] = Basis(
        code=engine.whole,
        logic=engine.parts,
        settings=_settings(edition, engine.attributes),
        provisions=wiring(edition),
    )
    return found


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


def differences(then: Basis, now: Basis) -> list[str]:
    """The reasons why a review made on one basis does not hold on another, if any."""
    reasons: list[str] = []
    if then.text and now.text:
        reasons += _text_differences(then.text, now.text)
    reasons += _listed("summary", then.summaries, now.summaries)
    reasons += _sentence_differences(then.sentences, now.sentences)
    reasons += _logic_differences(then, now)
    reasons += [
        f"setting: {name} was {was} and is now {now.settings[name]}"
        for name, was in then.settings.items()
        if now.settings.get(name, was) != was
    ]
    reasons += _listed("provisions", then.provisions, now.provisions)
    return [*reasons, *_listed("scenarios", _by_title(then.scenarios), _by_title(now.scenarios))]


def marks(basis: Basis) -> dict[str, str]:
    """One fingerprint for each subject that `differences` compares."""
    tables = {
        "text": basis.text,
        "summary": basis.summaries,
        "sentences": basis.sentences,
        "logic": {"code": basis.code, **basis.provisions},
        "settings": basis.settings,
        "scenarios": _by_title(basis.scenarios),
    }
    return {subject: digest(ascii(sorted(table.items()))) for subject, table in tables.items()}


def _sentence_differences(then: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    if now and not then:
        return ["sentences: it was signed before the paragraph's sentences were catalogued"]
    return list(_listed("sentences", then, now))


def _logic_differences(then: Basis, now: Basis) -> list[str]:
    if then.logic and not then.code:
        return ["logic: an earlier release recorded it in a way that cannot be compared"]
    if then.code == now.code:
        return []
    named = list(_listed("logic", then.logic, now.logic))
    return named or ["logic: the same functions are put to different uses"]


def _by_title(scenarios: Mapping[str, str]) -> dict[str, str]:
    """Key the scenarios by title, so that moving one to another file changes nothing."""
    marks: dict[str, set[str]] = {}
    for name, mark in scenarios.items():
        marks.setdefault(name.split("::", 1)[-1], set()).add(mark)
    return {title: " ".join(sorted(each)) for title, each in marks.items()}


def _text_differences(then: Mapping[str, str], now: Mapping[str, str]) -> Iterator[str]:
    places = [place for place in {**now, **then} if then.get(place) != now.get(place)]
    if _MISSING in now.values():
        yield "text: the document lacks this paragraph"
    elif places:  # a part's change shows in its paragraph too, which comes first
        yield f"text: the wording of {', '.join(places[1:] or places)} changed"


def _listed(subject: str, then: Mapping[str, str], now: Mapping[str, str]) -> Iterator[str]:
    groups = {
        "changed": [name for name in now if then.get(name, now[name]) != now[name]],
        "added": [name for name in now if name not in then],
        "removed": [name for name in then if name not in now],
    }
    for verb, names in groups.items():
        if names:
            more = f" and {len(names) - _MOST_NAMED} more" if names[_MOST_NAMED:] else ""
            yield f"{subject}: {verb} {', '.join(names[:_MOST_NAMED])}{more}"
