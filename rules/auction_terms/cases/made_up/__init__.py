"""Generate random auctions for a search, and shrink one that shows a difference."""
