"""`auction-terms duties`."""

from argparse import ArgumentParser, Namespace

from auction_terms.cases.terms import find_terms
from auction_terms.cli import common, loading
from auction_terms.editions import Edition
from auction_terms.editions.duties import Party
from auction_terms.editions.initial import INITIAL_1_2
from auction_terms.formats.json_text import to_json
from auction_terms.review import duties


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--party", help=f"only what can fall on this one: {duties.PARTY_HELP}")
    parser.add_argument(
        "--terms", default=INITIAL_1_2.id, help=f"{loading.TERMS_HELP}; by default %(default)s"
    )
    common.add_output_arguments(parser, ["text", "json", "csv", "xlsx"])


def execute(arguments: Namespace) -> int:
    party = None if arguments.party is None else duties.party_named(arguments.party)
    edition = find_terms(arguments.terms, "--terms")
    content = _report(common.chosen_format(arguments), edition, party)
    common.emit(content, arguments.output, loading.drafts(arguments.terms))
    return 0


def _report(form: str, edition: Edition, party: Party | None) -> str | bytes:
    if form == "text":
        return duties.duties_text(edition, party)
    if form == "json":
        return to_json(duties.duties_data(edition, party))
    table = duties.duties_table(edition, party)
    if form == "csv":
        from auction_terms.review.matrix_tables import table_csv

        return table_csv(table)
    from auction_terms.formats.workbook import workbook

    return workbook([table])
