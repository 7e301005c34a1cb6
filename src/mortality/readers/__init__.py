"""Readers: files as people keep them in, checked frames out. Release quirks end here."""
