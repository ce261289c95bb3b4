"""What a run found: its tables, page and workbook, its explanation, readings and fills."""
