"""Tables as people keep them, in workbooks and delimited text. Loaded only when one is read."""
