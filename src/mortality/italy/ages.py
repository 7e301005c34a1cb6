"""The sexes, and ISTAT's 22 age classes, which are those of an abridged life table."""

from mortality.stats.strata import ABRIDGED

ISTAT_STRATA = ABRIDGED
AGE_FROM, SEXES, STRATA = ISTAT_STRATA.age_from, ISTAT_STRATA.sexes, ISTAT_STRATA.axes
