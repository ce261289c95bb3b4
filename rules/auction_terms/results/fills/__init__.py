"""What each possible fill of a Lot would lead to."""
