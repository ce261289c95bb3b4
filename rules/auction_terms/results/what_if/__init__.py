"""Rerun a case with some of its facts changed."""
