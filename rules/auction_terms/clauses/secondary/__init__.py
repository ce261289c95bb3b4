"""Rules found only in the Secondary Auction Procedures."""
