"""The work around an auction: checking a Bid Submission, notifying bidders, choosing a fill.

Each answer comes from running the real procedure. Showing it is left to `reports`.
"""
