"""The reports of a diff and of a sweep, and their JSON."""
