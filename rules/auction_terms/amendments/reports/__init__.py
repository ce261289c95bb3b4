"""A diff or a sweep, as text, a page or JSON."""
