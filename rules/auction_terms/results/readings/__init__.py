"""The open readings, and what each one costs on a case."""
