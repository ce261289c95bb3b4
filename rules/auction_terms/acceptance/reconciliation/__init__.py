"""Someone else's result beside ours: where the two differ, and why."""
