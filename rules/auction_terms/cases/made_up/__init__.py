"""Auctions made up for a search, and cut down once one shows something."""
