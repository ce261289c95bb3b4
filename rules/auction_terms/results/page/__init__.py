"""A result as one HTML page, with its charts."""
