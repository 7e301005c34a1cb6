"""Resident population and births."""

from mortality.readers.population.files import *  # noqa: F403  (released under this name)
