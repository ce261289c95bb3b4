"""What an amendment changes: its words, its rules and its money."""
