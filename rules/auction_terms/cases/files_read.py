"""Report how each file was read, as a table and as JSON."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from auction_terms.formats.json_shapes import COUNT, TEXT, Field, list_of, object_of, or_null
from auction_terms.formats.phrases import counted
from auction_terms.model.files_read import ColumnRead, FileRead, PassedOver

if TYPE_CHECKING:
    from auction_terms.formats.tables import Cell, Table


def _passed(read: FileRead) -> list[PassedOver]:
    """All that had no effect, whether or not it is also quoted."""
    quoted = (PassedOver(each.where, each.text, "it was not applied") for each in read.remarks)
    return [*read.passed_over, *quoted]


FILES_READ = list_of(
    object_of(
        file=Field(TEXT, lambda read: Path(read.file).name),
        sheet=TEXT,
        table=TEXT,
        rows=or_null(COUNT),
        columns=list_of(object_of(**dict.fromkeys(ColumnRead._fields, TEXT))),
        zone=TEXT,
        passed_over=Field(list_of(object_of(**dict.fromkeys(PassedOver._fields, TEXT))), _passed),
        remarks=list_of(object_of(where=TEXT, text=TEXT)),
    )
)
HOW_READ = "How each file was read"
_LISTED = 100  # things passed over on one sheet; JSON has them all


def files_read_table(files: Sequence[FileRead]) -> "Table":
    """A row for each file or sheet, each column used, and each thing passed over."""
    from auction_terms.formats.tables import Column, Table  # JSON needs no table

    columns = [Column(heading) for heading in ("File", "Where", "What", "How it was read")]
    rows = [row for each in files for row in _rows(each)]
    return Table(HOW_READ, columns, rows).without_empty_columns()


def _rows(read: FileRead) -> Iterator[list["Cell"]]:
    name, sheet = Path(read.file).name, read.sheet and f"sheet {read.sheet}"
    if read.table:
        what = read.table.replace("_", " ")
        what += "" if read.rows is None else f", {counted(read.rows, 'row')}"
        how = "By its headings" if read.columns else "By its keys; nothing passed over"
        how = "By its keys" if _passed(read) and not read.columns else how
        zone = read.zone and f"; times with no zone are in {read.zone}"
        yield [name, sheet, what.capitalize(), how + zone]
    for each in read.columns:
        how = ", ".join(filter(None, [f"As {each.key.replace('_', ' ')}", each.units]))
        yield ["", f"column {each.column}", each.heading, how]
    passed = _passed(read)
    for where, text, why in passed[:_LISTED]:
        yield ["" if read.table else name, where or sheet, text, f"Passed over: {why}"]
    if more := passed[_LISTED:]:
        yield ["", "", f"{len(more):,} more", "Passed over"]


def files_read_data(files: Sequence[FileRead]) -> list[dict[str, Any]]:
    """The value of the key `files_read`."""
    return list(FILES_READ.write(files))
