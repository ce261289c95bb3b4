"""Read workbooks, web pages and delimited text as grids of cells."""
