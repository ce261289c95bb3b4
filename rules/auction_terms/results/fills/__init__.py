"""Compare the shares of a Lot that ICC could sell."""
