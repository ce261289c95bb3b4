"""What would follow if something in a case were otherwise."""
