"""The report of a reconciliation, and its JSON."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve

from auction_terms.acceptance.reconciliation.differences import Difference
from auction_terms.acceptance.reconciliation.explanations import Explanation
from auction_terms.acceptance.reconciliation.reconciling import Reconciliation
from auction_terms.acceptance.reconciliation.theirs import Total
from auction_terms.cases.files_read import files_read_data
from auction_terms.formats.phrases import counted, first_few, joined
from auction_terms.formats.report.blocks import Alert, Block, Detail, Facts, Report
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.case import FORMAT, Case
from auction_terms.model.exact import Exact, exactly
from auction_terms.model.result import Concern
from auction_terms.results.basis import basis_blocks, terms_lead
from auction_terms.results.figures.figure import Measure
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.provenance import Provenance

_LISTED = 20  # rows of a table in plain text, and places in their file that were not read
_ROUNDED = "theirs is ours, rounded"
_CHECK_TEXT = "Check how their file was read."
_HAS_TEXT = "Their file has text that was not applied. It is quoted beside what was assumed."
_NONE_FOUND = (
    "None was found. No other reading, pair of readings, edition or known slip gives their "
    "figures. Check first that they worked from the same bids and contributions."
)


def reconciliation_report(
    found: Reconciliation, source: Callable[[], Provenance] | None = None
) -> Report:
    """The report. `source` gives the command and the files that it was made from."""
    result, unread_text = found.result, found.theirs.unread_text
    blocks: list[Block] = [
        Facts(_findings(found)),
        *([Alert(_CHECK_TEXT, unread_text)] if unread_text else []),
        *_tables(found),
        Detail(lambda: files_tables(_with_their_sheets(found))),
        *basis_blocks(result, source),
    ]
    return Report(
        "Reconciliation",
        f"{result.case.name or 'Default auction'}: {Path(found.theirs.source).name}",
        blocks,
        lead=terms_lead(result),
        outcome=[_verdict(found), *([_HAS_TEXT] if unread_text else [])],
        warning="Confidential: this report may disclose sealed bids and members' charges.",
        text_rows=_LISTED,
    )


def _with_their_sheets(found: Reconciliation) -> Case:
    case = found.result.case
    return evolve(case, files_read=(*case.files_read, *found.theirs.sheets))


def _verdict(found: Reconciliation) -> str:
    """Whether the results agree, over how much, and whether any figure of theirs went unread."""
    count, within = len(found.compared), f"to within USD {exactly(found.tolerance)}"
    unread = found.theirs.unread_figures
    but = f", but figures in their file were not read: {_listed(unread, 3)}" if unread else ""
    if missing := [f"{key}, of {key.kind.for_people(it)}" for key, it in found.not_listed.items()]:
        but += f"{', and' if but else ', but'} they do not list {_listed(missing, 3)}"
    differ = f"differ in {len(found.differences):,} of {counted(count, 'figure')} compared"
    if found.wrong_totals:
        rest = (
            f"The results also {differ}" if found.differences else "No other difference was found"
        )
        return f"{_not_adding_up(found, found.wrong_totals[0])} {rest}{but}."
    if found.differences:
        return f"The results {differ}."
    if count > 1:
        return f"All {count:,} figures compared agree, money {within}{but}."
    ((key, value),) = found.compared.items()
    return f"The one figure compared agrees, {within}: {key} is {key.kind.for_people(value)}{but}."


def _not_adding_up(found: Reconciliation, wrong: Total) -> str:
    shown, gap = FIGURES[wrong.figure].for_people, wrong.stated - wrong.added
    return (
        f"Their total does not add up: {shown(wrong.stated)} ({found.theirs.within(wrong.place)}) "
        f"is {shown(abs(gap))} {'above' if gap > 0 else 'below'} the sum of its parts, "
        f"{shown(wrong.added)}."
    )


def _listed(places: Sequence[str], most: int) -> str:
    more = f"; and {len(places) - most:,} more" if places[most:] else ""
    return "; ".join(places[:most]) + more


def _findings(found: Reconciliation) -> list[tuple[str, str]]:
    """Wrong totals, the earliest difference, its explanation, and what was not compared."""
    theirs = found.theirs
    lines = [("Total", _not_adding_up(found, each)) for each in found.wrong_totals[:_LISTED]]
    if lead := found.lead:
        remark = f" {remark.capitalize()}." if (remark := _remark(lead)) else ""
        lines.append(("Earliest", f"Paragraph {lead.paragraph}, {lead}.{remark}"))
        lines += _explanations(found)
    if theirs.members:
        named = [f"{it}'s ({theirs.within(place)})" for it, place in theirs.members.items()]
        lines.append(("Whose", f"Figures that name no member are read as {first_few(named, 5)}."))
    if found.left_out:
        lines.append(("Not compared", f"They do not give these: {_by_kind(found.left_out)}."))
    if unread := [*dict.fromkeys([*theirs.unread, *theirs.unread_figures])]:
        lines.append(("Not read", f"In their file: {_listed(unread, _LISTED)}."))
    if found.theirs.terms not in ("", found.result.terms):
        words = f"Their result says that it follows {found.theirs.terms}, and ours does not."
        lines.append(("Terms", words))
    assumed = (each for each in found.result.findings if each.concern is Concern.ASSUMED)
    return lines + [("We assumed", each.message) for each in assumed]


def _explanations(found: Reconciliation) -> list[tuple[str, str]]:
    explained = found.explained
    lines = [("Explanation", f"We get their figures if {_supposing(it)}") for it in explained.found]
    if lines[1:]:
        lines.append(("", "The figures that they give do not tell these apart."))
    if not lines and all(_remark(each) == _ROUNDED for each in found.differences):
        return [("Explanation", "Their figures are ours, but written to fewer places.")]
    lines = lines or [("Explanation", _NONE_FOUND)]
    if explained.in_part:
        left = counted(len(explained.unexplained), "difference")
        words = f"All but {left} would go, the earliest among them, if "
        lines.append(("Nearest", words + _supposing(explained.in_part)))
    return lines


def _supposing(explanation: Explanation) -> str:
    what = {
        "reading": f"The Terms leave that open, at {explanation.paragraph}; it is not a fault.",
        "edition": "That is another edition of the Terms.",
        "slip": f"That is a known slip, against paragraph {explanation.paragraph}.",
    }
    return f"{explanation.words}. {what[explanation.kind]}"


def _by_kind(counts: Mapping[str, int]) -> str:
    words = {"charge": "charge by step"}
    return joined(f"{words.get(it, FIGURES[it].label)} ({counts[it]:,})" for it in counts)


def _remark(difference: Difference) -> str:
    """What is plain from the two figures alone."""
    ours, theirs = difference.ours, difference.theirs
    if not (isinstance(ours, Exact) and isinstance(theirs, Exact) and ours and theirs):
        return ""
    is_share = difference.key.kind.measure is Measure.SHARE
    units = (Exact(10) ** -places for places in (range(2, 12) if is_share else range(-4, 2)))
    if any(theirs % unit == 0 and abs(ours - theirs) <= unit / 2 for unit in units):
        return _ROUNDED
    if abs(ours + theirs) * 100 <= 1 and not is_share:
        return "only the sign differs"
    for scale, word in ((10**3, "thousands"), (10**6, "millions")):
        if abs(theirs * scale / ours - 1) * 200 < 1 and not is_share:
            return f"theirs may be in {word}"
    return ""


def _tables(found: Reconciliation) -> list[Table]:
    """The differences that stand by themselves, and then those that follow from them."""
    own = [each for each in found.differences if each.key not in found.follows]
    following = [each for each in found.differences if each.key in found.follows]
    made = [
        _table("Differences, in the order an auction runs", own, ""),
        _table(
            "Differences that only follow from those",
            following,
            "With their figures from the first table in place of ours, we get these too.",
        )._replace(folded=True),
    ]
    return [table.without_empty_columns() for table in made if table.rows]


def _table(title: str, differences: Sequence[Difference], note: str) -> Table:
    columns = [
        *map(Column, ("Paragraph", "Figure", "Lot", "Bidder")),
        *(Column(heading, Unit.MONEY) for heading in ("Ours", "Theirs", "Theirs less ours")),
        Column("Remark"),
        *(
            Column(f"{whose}, as a share", Unit.SHARE, for_sorting=True)
            for whose in ("Ours", "Theirs")
        ),
    ]
    return Table(title, columns, list(map(_row, differences)), note=note)


def _row(each: Difference) -> list[Cell]:
    key, values = each.key, [each.ours, each.theirs]
    which = key.bid or (key.step and f"step {key.step}") or (key.customer and f"for {key.customer}")
    figure = key.kind.label + (f", {which}" if which else "")
    if isinstance(each.ours, Exact) and isinstance(each.theirs, Exact):
        values.append(each.theirs - each.ours)
    # A share is written out, since a table would round away a small difference.
    cells: list[Cell] = [
        it if isinstance(it, Exact) and key.kind.unit is Unit.MONEY else key.kind.for_people(it)
        for it in values
    ]
    ours, theirs, gap = [*cells, None][:3]
    shares = (it if key.kind.unit is Unit.SHARE else None for it in values[:2])
    return [
        each.paragraph,
        figure,
        each.lot,
        each.bidder,
        ours,
        theirs,
        gap,
        _remark(each),
        *shares,
    ]


def reconciliation_data(found: Reconciliation) -> dict[str, Any]:
    """The report as the lists and objects of its JSON."""
    explained = found.explained
    alone = [each for each in (*explained.readings, *explained.editions) if not each.names[1:]]
    files, theirs = files_data(found.result), found.theirs
    files["unread_text"] += filter(None, [theirs.unread_text])
    nearest, left = explained.in_part, len(explained.unexplained)
    return {
        "format": FORMAT,
        "terms": found.result.terms,
        "agrees": found.agrees,
        "outcome": _verdict(found),
        "all_figures_read": not theirs.unread_figures,
        "tolerance": exactly(found.tolerance),
        "compared": dict(Counter(key.figure for key in found.compared)),
        "not_compared": dict(found.left_out),
        "not_read": theirs.unread,
        "figures_not_read": theirs.unread_figures,
        "statement_of": list(theirs.members),
        "wrong_totals": [
            {
                "place": theirs.within(each.place),
                "stated": FIGURES[each.figure].for_programs(each.stated),
                "sum": FIGURES[each.figure].for_programs(each.added),
            }
            for each in found.wrong_totals
        ],
        "lead": found.lead and found.differences.index(found.lead),
        "differences": [
            {
                "paragraph": each.paragraph,
                "figure": each.key.figure,
                "lot": each.lot or None,
                "bidder": each.bidder or None,
                "bid": each.key.bid or None,
                "step": each.key.step or None,
                "customer": each.key.customer or None,
                "ours": each.key.kind.for_programs(each.ours),
                "theirs": each.key.kind.for_programs(each.theirs),
                "follows_from": found.follows.get(each.key),
            }
            for each in found.differences
        ],
        "explained_by": [name for each in alone or explained.readings[:1] for name in each.names],
        "slips": [each.name for each in explained.slips],
        "explanations": [each._asdict() for each in explained.found],
        "nearest": nearest and nearest._asdict() | {"leaves": left},
        "their_sheets": files_read_data(theirs.sheets),
        **files,
    }
