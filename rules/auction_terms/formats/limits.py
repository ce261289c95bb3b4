"""Bounds on what is read. Each is far above real use, so that a damaged file fails quickly."""

FILE_BYTES = 100 * 2**20
UNPACKED_BYTES = 500 * 2**20
ROWS = 1_000_000
COLUMNS = 1_000
NESTING = 32
DIGITS = 100
AMOUNT = 10**18
NAME_LENGTH = 200
CELLS = 10_000_000  # or values, in one file
XML_TAGS = 5_000_000  # in one workbook, where a cell takes four
CELL_LENGTH = 32_767  # as in Excel
