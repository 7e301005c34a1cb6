"""The user's own areas and periods, and the names of places."""
