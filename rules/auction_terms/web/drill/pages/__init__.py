"""The pages of a drill. They show what the drill gives them, and decide nothing."""
