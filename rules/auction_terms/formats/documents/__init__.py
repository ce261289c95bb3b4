"""Word, PDF and marked-up files, as text."""
