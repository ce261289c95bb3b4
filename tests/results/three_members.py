"""A case small enough to work on paper.

The price is -120, so the loss is 120 and the thresholds are -170 and -270. C is Subordinate and
loses its whole 100. A and B are Senior and share the other 20.
"""

CASE = """
format = 1
terms = "initial-1.2"
name = "Three members"
participants = [
  { id = "A", required_contribution = 100 },
  { id = "B", required_contribution = 100 },
  { id = "C", required_contribution = 100 },
]
lots = [{ id = "1", pri = 100 }]
"""
BIDS = """
bids = [
  { bidder = "A", lot = "1", size = "50%", price = -100 },
  { bidder = "B", lot = "1", size = "50%", price = -120 },
  { bidder = "C", lot = "1", size = "50%", price = -400 },
]
"""
