"""Tables as people keep them, read as parts of a case. Loaded only when needed."""
