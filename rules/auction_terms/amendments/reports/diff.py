"""The report of a diff: a summary, and then the words, the rules and the money."""

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.reports import edits, money, rules, summary
from auction_terms.amendments.reports.sides import sides_report
from auction_terms.formats.report.blocks import Block, Detail, Facts, Heading, Report
from auction_terms.results.files import files_tables


def diff_report(amendment: Amendment) -> Report:
    """The whole report. The memo arranges the same sections in the order of a filing."""
    lines = summary.edit_lines(amendment) + summary.change_lines(amendment)
    lines += summary.check_lines(amendment)
    blocks: list[Block] = [
        summary.headlines(amendment),
        Facts(lines + summary.money_lines(amendment)),
        *summary.warnings(amendment),
        Heading("1. Words"),
        *amendment.wording.notes,
        Detail(lambda: edits.edits_table(amendment)),
        *edits.paragraph_blocks(amendment),
        *edits.edit_blocks(amendment),
        Heading("2. Rules"),
        *rules.rules_blocks(amendment),
        *rules.sign_off_blocks(amendment),
    ]
    if amendment.proof:
        blocks += [Heading("Are the tiers still sound?"), *amendment.proof.blocks]
    # The examples come last, so that they can be cut off as a feature file.
    if amendment.cases:
        blocks += [Heading("3. Money"), *money.money_blocks(amendment)]
        blocks += files_tables(*amendment.given.named.values())
    elif amendment.search and amendment.amended:
        blocks += [Heading("3. Examples"), *money.example_blocks(amendment.search, amendment)]
    return sides_report(
        "Amendment impact", amendment.old, amendment.new, blocks, has_case=bool(amendment.cases)
    )
