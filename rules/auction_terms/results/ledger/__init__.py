"""The ledger: each payer's charges across all the auctions of one default."""
