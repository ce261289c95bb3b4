"""Prepare the case for the auction that follows a run, with a report of what was assumed."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from auction_terms.cases import values
from auction_terms.cases.terms import find_terms, following_terms, is_draft, procedure_of
from auction_terms.cases.writing import case_toml
from auction_terms.citation import Procedure
from auction_terms.editions import Edition
from auction_terms.formats.report.as_text import as_text
from auction_terms.formats.report.blocks import Block, Heading, Hint, Report, bullets
from auction_terms.model.case import Case
from auction_terms.model.exact import Money
from auction_terms.model.problems import BadValue, InputError, Place, Problem, nearest
from auction_terms.model.result import Result
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import next_case, unsold_lots
from auction_terms.results.files import files_tables, remark_alerts
from auction_terms.results.next_notes import next_notes


class NextAuction(NamedTuple):
    """The next auction's case, and what it was made from."""

    case: Case
    earlier: Result
    edition: Edition  # of the earlier auction
    kind: Next
    pri: Mapping[str, Money]  # by Lot, as the user stated them


def next_auction(
    result: Result,
    edition: Edition,
    kind: Next | None = None,
    next_terms: str | None = None,
    pri: Iterable[tuple[str, str]] = (),
) -> NextAuction:
    """The auction after `result`, which ran under `edition`. `pri` is each Lot and typed figure.

    By default a Second Auction follows an Initial one, and a Secondary one follows a Secondary.
    """
    kind = kind or (Next.SECOND if edition.procedure is Procedure.INITIAL else Next.SECONDARY)
    unsold_lots(result, kind)  # refuses a kind that cannot follow, before its Terms are looked for
    stated = _parse_pri(pri, result)
    terms = _checked_terms(next_terms or following_terms(result.case.terms, edition, kind), kind)
    return NextAuction(
        next_case(result, edition, kind, terms, stated), result, edition, kind, stated
    )


def next_report(following: NextAuction) -> Report:
    """What to check, and what was dropped, worked out or carried in making the case."""
    case, earlier, edition, kind, pri = following
    blocks: list[Block] = [*remark_alerts(earlier)]
    for heading, notes in next_notes(earlier, edition, case, kind, pri).items():
        blocks += [Heading(heading), bullets(notes)]
    if any(lot.id not in pri for lot in case.lots):
        blocks.append(Hint("To state a new PRI, give --pri LOT=USD."))
    title = earlier.case.name or "Default auction"
    return Report("Notes on the next auction", title, [*blocks, *files_tables(earlier)])


def notes_as_comments(following: NextAuction) -> str:
    """The report as TOML comments."""
    lines = as_text(next_report(following)).splitlines()
    return "\n".join(f"# {line}".rstrip() for line in lines)


def next_toml(following: NextAuction) -> str:
    """The case file, headed by its notes."""
    return f"{notes_as_comments(following)}\n\n{case_toml(following.case)}"


def _parse_pri(stated: Iterable[tuple[str, str]], result: Result) -> dict[str, Money]:
    unsold = [lot.id for lot in result.lots if lot.remainder]
    pri, problems, place = {}, [], Place.of_option("pri")
    for lot, figure in stated:
        if lot not in unsold:
            problems.append(Problem(place, f"'{lot}' is not an unsold Lot", nearest(lot, unsold)))
            continue
        try:
            pri[lot] = values.positive(figure)
        except BadValue as bad:
            problems.append(Problem(place, f"for Lot {lot}, {bad.cause}", bad.suggestion))
    if problems:
        raise InputError(*problems)
    return pri


def _checked_terms(terms: str, kind: Next) -> str:
    """The edition's id or the draft's full path, if it governs that kind of auction."""
    procedure, place = procedure_of(kind), Place.of_option("next_terms")
    edition = find_terms(terms, place)
    if edition.procedure is not procedure:
        cause = f"{edition.id} does not govern a {kind} auction"
        raise InputError(Problem(place, cause, f"Name an edition of the {procedure} Terms."))
    return str(Path(terms).resolve()) if is_draft(terms) else edition.id
