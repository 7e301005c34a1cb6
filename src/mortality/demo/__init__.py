"""The demo: a seeded synthetic country, written in ISTAT's layouts."""

from mortality.demo.files import write_files
from mortality.demo.simulation import PLANTED_DEATHS

__all__ = ["PLANTED_DEATHS", "write_files"]
