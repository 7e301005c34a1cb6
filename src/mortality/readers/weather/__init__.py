"""Daily temperatures."""
