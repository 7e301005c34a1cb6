"""`mortality serve`: the report, and the macros as JSON, from the live file."""
