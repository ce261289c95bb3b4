"""Test another system against the scenarios, by calling it or by marking its answer files."""
