"""ISTAT's daily deaths: each file, then the release that they make up, then its gaps."""

from mortality.readers.deaths.daily_file import *  # noqa: F403  (released under this name)
