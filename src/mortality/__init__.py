"""Excess deaths and life expectancy for Italy."""
