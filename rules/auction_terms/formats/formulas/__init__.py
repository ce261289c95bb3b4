"""Formulas in Excel's notation: read, checked against known names, and worked out exactly."""
