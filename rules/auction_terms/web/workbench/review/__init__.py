"""Review: each sentence beside its code, its scenarios and its value, to be signed off."""
