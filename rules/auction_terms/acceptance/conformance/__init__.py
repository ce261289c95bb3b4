"""Holding another system to the scenarios, whether it is called or hands in its answers."""
