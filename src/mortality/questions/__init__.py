"""Each question, defined once. The command, the routes and the library are made from `every.py`."""
