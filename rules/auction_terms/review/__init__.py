"""Traceability: the matrix, the gate and sign-off."""
