"""Other countries' weekly deaths and population, in the files that their publishers offer.

Each reader gives a row for each value, with its `line` and its keys as they are written.
"""
