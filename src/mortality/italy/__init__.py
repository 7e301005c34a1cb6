"""What is Italy's own, and the numerics are only told."""
