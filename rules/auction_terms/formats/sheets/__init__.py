"""Workbooks and delimited text, as grids of cells."""
