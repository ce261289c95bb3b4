"""HTML and CSS: a page as a tree of elements, each with its computed style."""
