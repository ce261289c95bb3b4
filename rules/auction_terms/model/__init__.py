"""Frozen values: the case, the outcome, exact money and shares."""
