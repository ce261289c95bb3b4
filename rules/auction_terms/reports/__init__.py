"""Results as text, JSON, HTML and workbooks."""
