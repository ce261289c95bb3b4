"""Whether a draft's tiers and senior share are sound for all inputs, and where they are not."""
