"""Download the public inputs into the data folder."""
