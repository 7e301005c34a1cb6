"""Demography on arrays and frames: projection, exposure, life tables and scenarios."""
