"""Parse, type-check and exactly evaluate formulas in Excel's notation."""
