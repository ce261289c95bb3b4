"""Scenarios: browse, run and edit them, pin the open case, and reconcile a result."""
