"""Users' files to a case or a draft, and back."""
