"""Writing Word files. python-docx is slow to import, so import these modules only when needed."""
