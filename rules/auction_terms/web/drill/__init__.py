"""A drill, served: who is let in, the JSON routes, and the pages."""
