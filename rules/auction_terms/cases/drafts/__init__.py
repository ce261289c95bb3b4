"""Draft amendments, from their files."""
