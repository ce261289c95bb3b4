"""Find a document's edits, and turn those that can be priced into rules."""
