"""Amend: from a redline or an edition to a draft, its money and a memo."""
