"""Build the Sign-off sheet, on which a reviewer reads each sentence and gives a verdict."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from auction_terms.formats.phrases import capitalised
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.workbook import in_pieces
from auction_terms.review import engine, flow
from auction_terms.review.account import RuleAccount, changes_text, paragraph_account
from auction_terms.review.account_blocks import example_cell
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import label
from auction_terms.review.reviews import Verdict
from auction_terms.review.rows import ParagraphRow, SentenceRow, Signable
from auction_terms.review.signing import seal

VERDICT, NAME, NOTE, FINGERPRINTS = "Your verdict", "Your name", "Your note", "Fingerprints"
SENTENCE, STATE = "Sentence", "Review"
_TO_READ = [
    Column("ICC's words", width=46),
    Column("In our words", width=34),
    Column("What the rule does", width=66),
    Column("Example", width=50),
    Column("Verdicts so far", width=46),
]
_TO_FILL = [
    Column(VERDICT, to_fill=[each.value for each in Verdict], width=16),
    Column(NAME, to_fill=(), width=18),
    Column(NOTE, to_fill=()),
]
_NOTE = (
    "In each row that you review, fill in the shaded cells: approve, query or reject. Leave the "
    "others blank.\nA paragraph's row covers all its sentences, but for any on which you give a "
    "verdict of its own. A long entry runs on in the next row.\n"
    "To record them: auction-terms sign-off --from THIS-FILE.xlsx"
)
_SEE_THE_HELD_TEXT = "To read its sentences and rules, export this edition alone."


class _ToRead(NamedTuple):
    """What the reviewer reads of a sentence, a paragraph or the engine."""

    item: Signable
    wording: str
    summary: str
    read_back: str
    example: str = ""


def verdicts_table(matrix: Matrix) -> Table:
    """A row to fill in for each paragraph, each of its sentences and limbs, and each engine."""
    entries = [each for row in matrix.rows for each in _paragraph(matrix, row)]
    entries += map(_engine, matrix.engines)
    texts = [[*each[1:], _verdicts_so_far(each.item)] for each in entries]
    used = [at for at in range(len(_TO_READ)) if any(each[at] for each in texts)]
    to_read = [_TO_READ[at] for at in used]
    rows = [
        row
        for entry, cells in zip(entries, texts, strict=True)
        for row in _rows(entry.item, [cells[at] for at in used], to_read)
    ]
    place = [*map(Column, ["Terms", "Paragraph", SENTENCE])]
    columns = [*place, *to_read, Column(STATE), *_TO_FILL, Column(FINGERPRINTS, width=42)]
    return Table("Sign-off", columns, rows, note=_NOTE)


def _rows(item: Signable, texts: Sequence[str], columns: Sequence[Column]) -> Iterator[list[Cell]]:
    """As many rows as the longest text needs. A verdict may be given in any of them."""
    number = item.number if isinstance(item, SentenceRow) else None
    place: list[Cell] = [label(item.edition), item.place.paragraph, number]
    rest: list[Cell] = [item.review.value, *(None for _ in _TO_FILL), seal(item)]
    pieces = (in_pieces(text, each.width) for text, each in zip(texts, columns, strict=True))
    for index, cells in enumerate(zip_longest(*pieces)):
        yield [*place, *(f"(continued)\n{it}" if index and it else it for it in cells), *rest]


def _paragraph(matrix: Matrix, row: ParagraphRow) -> Iterator[_ToRead]:
    """A paragraph, then its sentences. A part gives its sentences, if it was asked for alone."""
    if row.place.part and not any(row is each for each in matrix.under_review):
        return
    whole = not row.place.part and row.key not in matrix.in_part
    if whole and row.sentences and not matrix.lists(row.sentences[0]):
        yield _ToRead(row, row.wording or "", _about(row), _SEE_THE_HELD_TEXT)
        return
    account, shown = paragraph_account(matrix, row), set[str]()
    if whole:
        added = [each.passage.wording for each in account.uncatalogued if each.passage]
        wording = "\n".join(f"Not modelled: {each}" for each in added)
        rules = _read_backs(account.other_rules, shown)
        yield _ToRead(row, wording if row.sentences else row.wording or "", _about(row), rules)
    for item, each in zip(row.sentences, account.sentences, strict=True):
        shared = [
            f"{rule.read_back.name}: see sentence {rule.home.partition('/')[2]}."
            for rule in each.shared_rules
        ]
        yield _ToRead(
            item,
            each.wording or ("Not in your text." if each.match else ""),
            "\n".join(filter(None, [each.sentence.summary, each.sentence.reason])),
            "\n\n".join(filter(None, [_read_backs(each.own_rules, shown), "\n".join(shared)])),
            example_cell(each),
        )


def _about(row: ParagraphRow) -> str:
    return f"{row.title.upper()}\n{row.entry.summary}"


def _engine(item: Signable) -> _ToRead:
    stages = [f"{it.title}. {it.words}" for it in flow.STAGES if it.paragraphs(item.edition)]
    summary = f"{engine.TITLE.upper()}\n{engine.SUMMARY}"
    return _ToRead(item, "", summary, "\n\n".join([*stages, flow.CAVEAT, flow.FOR_AN_ENGINEER]))


def _read_backs(rules: Iterable[RuleAccount], shown: set[str]) -> str:
    """Each rule with its helpers, less those `shown` earlier in the paragraph, to which it adds."""
    texts = []
    for whole in (rule.read_back for rule in rules):
        for each in (whole, *whole.helpers):
            if each is whole or each.own_text not in shown:
                texts.append(f"{each.name.upper()}\n{each.own_text}")
                shown.add(each.own_text)
    return "\n\n".join(texts)


def _verdicts_so_far(item: Signable) -> str:
    """Every verdict, and each rule that has changed since, before and after."""
    lines = []
    for each in item.history:
        said = str(each)
        lines.append(f"{capitalised(said)}.")
        lines += changes_text(item.own_changes(each))
    return "\n\n".join(lines)
