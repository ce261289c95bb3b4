"""What a review of one paragraph rests on, and how that has changed."""

from collections.abc import Iterable, Iterator, Mapping

from attrs import field, frozen

from auction_terms.cases.drafts.parameters import shown
from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import catalogue, published, rules_at
from auction_terms.editions.uses import parameters_of, readings_of
from auction_terms.formats.documents.words import canonical
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Citation
from auction_terms.review.logic import digest, logic_of
from auction_terms.texts import Document
from auction_terms.texts.held import held_fingerprints

_MISSING = "missing"


@frozen(kw_only=True)
class Basis:
    """Each field maps a name to a fingerprint, except `settings`, which holds the values."""

    text: Mapping[str, str] = field(factory=dict)  # empty where nobody has the wording
    summaries: Mapping[str, str] = field(factory=dict)
    logic: Mapping[str, str] = field(factory=dict)
    settings: Mapping[str, str] = field(factory=dict)
    scenarios: Mapping[str, str] = field(factory=dict)


def bases(edition: Edition, document: Document | None = None) -> dict[str, Basis]:
    """The basis of each paragraph, but for its scenarios, which only a run can tell."""
    held = held_fingerprints().get(published(edition).id, {})
    wording = document.fingerprints() if document else held
    entries = catalogue(edition)
    found = {}
    for number in (each.paragraph for each in entries if each.part is None):
        rules = rules_at(edition, Citation(number)).values()
        text = {str(Citation(*at)): mark[:16] for at, mark in wording.items() if at[0] == number}
        found[number] = Basis(
            text=text or ({number: _MISSING} if wording else {}),
            summaries={
                str(at): digest(canonical(f"{e.kind} {e.summary} {e.reason} {' '.join(e.keys)}"))
                for at, e in entries.items()
                if at.paragraph == number
            },
            logic=logic_of(*rules),
            settings=settings_of(edition, rules),
        )
    return found


def settings_of(edition: Edition, rules: Iterable[Clause]) -> dict[str, str]:
    """The value of each parameter that the rules read, and the default of each reading."""
    settings: dict[str, str] = {}
    for rule in rules:
        settings |= {name: parameter_text(edition, name) for name in parameters_of(rule)}
        settings |= {n: edition.readings.get(n, CHOICES[n][0]) for n in readings_of(rule)}
    return dict(sorted(settings.items()))


def parameter_text(edition: Edition, name: str) -> str:
    """A parameter's value with nothing lost, as a draft would state it."""
    return shown(name, getattr(edition.parameters, name))


def differences(then: Basis, now: Basis) -> list[str]:
    """Why a review made on one basis does not hold on another; nothing if it does."""
    reasons: list[str] = []
    if then.text and now.text:
        reasons += _text_differences(then.text, now.text)
    reasons += _listed("summary", then.summaries, now.summaries)
    reasons += _listed("logic", then.logic, now.logic)
    reasons += [
        f"setting: {name} was {was} and is now {now.settings[name]}"
        for name, was in then.settings.items()
        if now.settings.get(name, was) != was
    ]
    return [*reasons, *_listed("scenarios", then.scenarios, now.scenarios)]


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
            yield f"{subject}: {verb} {', '.join(names)}"
