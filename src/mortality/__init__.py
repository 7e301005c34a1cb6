"""Excess deaths and life expectancy for Italy."""

import sys

from mortality.released.moved import OldNames

sys.meta_path.append(OldNames())
