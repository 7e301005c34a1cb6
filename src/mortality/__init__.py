"""Excess deaths and life expectancy for Italy."""

import sys

from mortality.moved import OldNames

sys.meta_path.append(OldNames())
