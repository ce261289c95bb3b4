"""Files, figures, dates, tables, charts and pages. Nothing here knows of auctions."""
