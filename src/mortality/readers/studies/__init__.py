"""The optional files of the three studies."""
