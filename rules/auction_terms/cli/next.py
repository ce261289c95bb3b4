"""`auction-terms next`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cases import values
from auction_terms.cases.terms import find_terms, following_terms, is_draft, procedure_of
from auction_terms.cases.writing import case_json, case_toml
from auction_terms.citation import Procedure
from auction_terms.cli import common, loading
from auction_terms.editions import Edition
from auction_terms.formats.text import table_text, wrap
from auction_terms.model.exact import Money
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.model.result import Result
from auction_terms.model.workings import Next
from auction_terms.procedure import run_auction
from auction_terms.procedure.sequence import next_case, unsold_lots
from auction_terms.results.files import files_tables
from auction_terms.results.next_notes import next_notes


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument(
        "--auction",
        choices=list(Next),
        type=Next,
        help="second: the same Lots, minimums adjusted (5.6, 5.10(i)); new: fresh minimums "
        "(5.10(ii)); secondary. By default, second after an Initial auction",
    )
    parser.add_argument("--next-terms", metavar="TERMS", help="the Terms for the next auction")
    parser.add_argument(
        "--pri", metavar="LOT=USD", action="append", default=[], help="ICC's new PRI for a Lot"
    )
    common.add_output_arguments(parser, ["toml", "json"])


def execute(arguments: Namespace) -> int:
    case, edition, inputs = loading.load(arguments)
    initial = edition.procedure is Procedure.INITIAL
    kind = arguments.auction or (Next.SECOND if initial else Next.SECONDARY)
    result = run_auction(case, edition)
    unsold_lots(result, kind)  # refuses a kind that cannot follow, before its Terms are looked for
    pri = _stated_pri(arguments.pri, result)
    terms = _next_terms(arguments.next_terms, result, edition, kind)
    following = next_case(result, kind, terms, pri)

    notes = [wrap(note, "# ", "#   ") for note in next_notes(result, following, kind, pri)]
    for table in files_tables(result):
        notes += [f"# {line}".rstrip() for line in ["", *table_text(table).splitlines()]]
    if common.chosen_format(arguments) == "json":
        text = case_json(following)
    else:
        text = "\n".join([*notes, "", case_toml(following)])
    common.emit(text, arguments.output, [*inputs, *loading.drafts(terms)])
    if arguments.output or common.chosen_format(arguments) == "json":
        common.tell("\n".join(notes))
    return 0


def _stated_pri(stated: list[str], result: Result) -> dict[str, Money]:
    unsold = [lot.id for lot in result.lots if lot.remainder]
    pri, problems = {}, []
    for each in stated:
        lot, _, figure = each.rpartition("=")
        try:
            if lot not in unsold:
                raise values.BadValue(f"'{lot}' is not an unsold Lot", nearest(lot, unsold))
            pri[lot] = values.positive(figure)
        except values.BadValue as bad:
            problems.append(Problem(f"--pri {each}", bad.cause, bad.suggestion))
    if problems:
        raise InputError(*problems)
    return pri


def _next_terms(stated: str | None, result: Result, edition: Edition, kind: Next) -> str:
    procedure = procedure_of(kind)
    terms = stated or following_terms(result.case.terms, edition, kind)
    following = find_terms(terms, "--next-terms")
    if following.procedure is not procedure:
        cause = f"{following.id} does not govern a {kind} auction"
        raise InputError(
            Problem("--next-terms", cause, f"Name an edition of the {procedure} Terms.")
        )
    return str(Path(terms).resolve()) if is_draft(terms) else following.id
