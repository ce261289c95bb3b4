"""Made-up auctions run through another system and ours, to find where the two disagree."""
