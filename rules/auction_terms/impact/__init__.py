"""What an amendment changes, and what each reading costs."""
