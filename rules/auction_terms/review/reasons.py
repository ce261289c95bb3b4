"""Word each reason why a review is stale: once for programs, and once for a person."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Self

from auction_terms.cases.drafts.parameters import ABOUT
from auction_terms.editions import EDITIONS, Edition, register
from auction_terms.editions.quantities import UNITS, quantity
from auction_terms.editions.uses import with_helpers
from auction_terms.formats.phrases import joined
from auction_terms.model.exact import Exact
from auction_terms.readback import read_back

_MOST_NAMED = 12
# By subject and verb. The names take the place of the braces.
_PLAIN = {
    "summary": {
        "changed": "Our summary or classing of {} has changed",
        "added": "Our list of paragraphs has gained {}",
        "removed": "Our list of paragraphs no longer has {}",
    },
    "sentences": {
        "changed": "Our summary or classing of {} has changed, which is no change to ICC's words",
        "added": "Our list of sentences has gained {}",
        "removed": "Our list of sentences no longer has {}",
    },
    "logic": {
        "changed": "The logic of {} has been rewritten",
        "added": "It now relies on {}",
        "removed": "It no longer relies on {}",
    },
    "provisions": {
        "changed": "The paragraph cited for {} has changed",
        "added": "It is now carried out in part by {}",
        "removed": "It is no longer carried out by {}",
    },
    "scenarios": {"changed": "There is a change in {}", "removed": "It no longer has {}"},
}


class Reason(str):
    """A reason as the JSON gives it. `plain` is what a person reads, with no full stop."""

    plain: str

    def __new__(cls, recorded: str, plain: str = "") -> Self:
        reason = super().__new__(cls, recorded)
        reason.plain = plain or recorded
        return reason

    def remarking(self, remark: str) -> "Reason":
        """The same reason, with a remark in brackets."""
        return Reason(f"{self} ({remark})", f"{self.plain} ({remark})")


def listed(
    subject: str, then: Mapping[str, str], now: Mapping[str, str], edition: Edition | None = None
) -> Iterator[Reason]:
    """What has changed, been added and been removed between two tables of fingerprints."""
    groups = {
        "changed": [name for name in now if then.get(name, now[name]) != now[name]],
        "added": [name for name in now if name not in then],
        "removed": [name for name in then if name not in now],
    }
    return (reason_for(subject, verb, names, edition) for verb, names in groups.items() if names)


def reason_for(
    subject: str, verb: str, names: Sequence[str], edition: Edition | None = None
) -> Reason:
    """That some things were changed, added or removed.

    A rule goes by the name of its read-back in the `edition`. With none, it keeps its name in the
    code, which suits the engine, as that is for an engineer to sign.
    """
    more = f" and {len(names) - _MOST_NAMED} more" if names[_MOST_NAMED:] else ""
    recorded = f"{subject}: {verb} {', '.join(names[:_MOST_NAMED])}{more}"
    if subject == "scenarios":
        names = [f'the example "{each}"' for each in names]
    elif edition and subject in ("logic", "provisions"):
        found = [_rule_name(each, edition, subject == "provisions") for each in names]
        names = [f'the rule "{each}"' for each in dict.fromkeys(found) if each]
        if not all(found):
            names.append("some earlier logic" if verb == "removed" else "some supporting code")
    rest = [f"{len(names) - _MOST_NAMED} more"] if names[_MOST_NAMED:] else []
    return Reason(recorded, _PLAIN[subject][verb].format(joined([*names[:_MOST_NAMED], *rest])))


@lru_cache(maxsize=1024)
def _rule_name(name: str, edition: Edition, is_provision: bool) -> str:
    """The name of the read-back of a provision or a function. Empty if it has none."""
    for terms in (edition, *EDITIONS.values()):  # a rule that has gone may be in other Terms
        for provision, rule in terms.clauses.items():
            named = (
                {provision: rule}
                if is_provision
                else {each.__name__: each for each in with_helpers(rule)}
            )
            if name in named:
                return read_back(named[name], terms).name
    return ""


def setting_changed(name: str, was: str, now: str) -> Reason:
    """That a parameter, or the default of a reading, has another value."""
    recorded = f"setting: {name} was {was} and is now {now}"
    if name in ABOUT:
        was, now = (_with_unit(each, UNITS[name]) for each in (was, now))
        return Reason(recorded, f"{ABOUT[name]}: was {was}, now {now}")
    choices = next(each.choices for each in register.readings() if each.name == name)
    was, now = (choices.get(each, each).removesuffix(".") for each in (was, now))
    return Reason(recorded, f'The reading that is taken was "{was}", and is now "{now}"')


def _with_unit(value: str, unit: str) -> str:
    """A parameter as a review stores it. Only a bare number lacks its unit."""
    return (
        quantity(Exact(value), unit)
        if value.replace(".", "", 1).isdecimal() and unit != "place"
        else value
    )
