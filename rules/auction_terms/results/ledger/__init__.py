"""One default across its auctions."""
