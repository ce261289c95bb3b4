"""The servers. The modules here are what any of them needs, and know nothing of auctions."""
