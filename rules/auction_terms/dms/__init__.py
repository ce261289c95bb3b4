"""What passes between ICC and its bidders: the check of a Bid Submission, and notices."""
