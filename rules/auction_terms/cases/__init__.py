"""Read users' files as a case or a draft, and write them back."""
