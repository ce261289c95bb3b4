"""From the words of a document to rules: its edits, and which of them can be priced."""
