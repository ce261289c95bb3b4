"""Write a table as CSV that is safe to open in a spreadsheet."""

import csv
from io import StringIO

from auction_terms.formats.tables import Table, show


def table_csv(table: Table) -> str:
    """CSV in which no cell is a formula to a spreadsheet."""
    content = StringIO()
    writer = csv.writer(content, lineterminator="\n")
    writer.writerow(column.heading for column in table.columns)
    for row in table.rows:
        cells = (show(cell, c.unit) for cell, c in zip(row, table.columns, strict=True))
        writer.writerow(f"'{c}" if c.lstrip().startswith(tuple("=+-@")) else c for c in cells)
    # Without the mark, Excel reads curly quotes in the local code page.
    return content.getvalue() if content.getvalue().isascii() else f"\ufeff{content.getvalue()}"
