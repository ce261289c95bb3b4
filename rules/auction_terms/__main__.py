"""`python -m auction_terms`, the same as the `auction-terms` command."""

from auction_terms.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
