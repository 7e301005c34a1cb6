"""What all the numerics share: arrays, strata, calendars, counts and random draws."""
