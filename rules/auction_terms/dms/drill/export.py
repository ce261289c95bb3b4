"""Read a drill from its database alone: a round as a case file, or the record of them all."""

from datetime import datetime
from pathlib import Path

from attrs import evolve

from auction_terms.cases.new_files import check_name, converted
from auction_terms.cases.unread_text import unread_text
from auction_terms.cases.writing import case_json, case_toml
from auction_terms.dms.drill.clock import system_clock
from auction_terms.dms.drill.database import Stored, read_database
from auction_terms.dms.drill.history import History
from auction_terms.dms.drill.record import drill_record
from auction_terms.dms.drill.rounds import CHANGED, Round
from auction_terms.dms.drill.views import Phase
from auction_terms.formats.files import read_text, write_atomically, writing
from auction_terms.formats.report.blocks import Report
from auction_terms.model.problems import InputError, Problem


def export_drill(path: Path, target: Path, round: int | None = None) -> list[str]:
    """Write a round's case, and return notes for the user. The drill may be running.

    By default it is the last round whose bidding has closed.
    """
    check_name(target)
    stored = read_database(path)
    rounds = History().after(stored.events).rounds
    try:
        chosen = _closed_round(path, rounds, round, _now(stored))
    except InputError as error:  # the round may be among the events that are missing
        missing = (Problem(str(path), "may be incomplete", each) for each in stored.warnings)
        raise InputError(*error.problems, *missing) from None
    case, notes = evolve(chosen.case, files_read=()), [*stored.warnings, *unread_text(chosen.case)]
    if rounds[1:]:
        notes.append(f"This is round {chosen.number} of {len(rounds)}.")
    if not chosen.published_at:
        notes.append("The result has not been published, so this case may yet change.")
    elif chosen.differs_from_published(chosen.result):
        notes.append(CHANGED)
    if chosen.drafts:
        folder = target.with_name(f"{target.stem}-terms")
        _write_drafts(chosen, folder)
        notes.append(f"The draft that it runs under is in {folder}. Keep the two together.")
        # A workbook is read back from another folder to check it, so it names the draft in full.
        whole = target.suffix.lower() == ".xlsx"
        case = evolve(case, terms=Path(folder if whole else folder.name, case.terms).as_posix())
    as_text = {".toml": case_toml, ".json": case_json}.get(target.suffix.lower())
    write_atomically(target, as_text(case) if as_text else converted(case, target), [path])
    return notes


def stored_record(path: Path) -> Report:
    """The record of the drill so far. The drill may be running."""
    stored = read_database(path)
    return drill_record(stored, History().after(stored.events), _now(stored))


def _now(stored: Stored) -> datetime:
    """The time, or that of the last event if the clock has been put back before it."""
    return max(system_clock(), *(each.at for each in stored.events))


def _closed_round(path: Path, rounds: tuple[Round, ...], number: int | None, at: datetime) -> Round:
    if number is not None and not 1 <= number <= len(rounds):
        advice = f"Give a round from 1 to {len(rounds)}."
        raise InputError(Problem(str(path), f"has no round {number}", advice))
    asked = [rounds[number - 1]] if number else rounds
    if closed := [each for each in asked if each.phase(at) in (Phase.CLOSED, Phase.PUBLISHED)]:
        return closed[-1]
    cause = "its bids are sealed until every Lot has closed"
    raise InputError(Problem(str(path), cause, "Export it after the close."))


def _write_drafts(chosen: Round, folder: Path) -> None:
    files = {folder / Path(name).name: text for name, text in chosen.drafts.items()}
    for file, text in files.items():
        if file.exists() and read_text(file) != text:
            cause = "holds another draft, which the export would replace"
            raise InputError(Problem(str(file), cause, "Choose another name for the case."))
    with writing(folder):
        folder.mkdir(exist_ok=True)
    for file, text in files.items():
        write_atomically(file, text)
