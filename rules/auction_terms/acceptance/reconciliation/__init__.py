"""Compare someone else's result with ours: where the two differ, and why."""
