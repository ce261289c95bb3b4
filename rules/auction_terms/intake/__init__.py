"""Users' files to a case."""
