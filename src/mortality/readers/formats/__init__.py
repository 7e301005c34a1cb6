"""Any file to checked values: archives, then text, then tables, then numbers and dates."""
