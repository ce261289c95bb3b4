"""Run made-up auctions through another system and ours, to find where the two disagree."""
