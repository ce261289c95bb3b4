"""Read, check and edit draft amendments."""
