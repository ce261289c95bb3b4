"""Traceability: the matrix, explanations, sign-off and the site."""
