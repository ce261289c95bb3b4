"""Read Word, PDF, HTML and Markdown documents as plain text."""
