"""Read spreadsheets and CSV files as parts of a case. Imported only when needed."""
