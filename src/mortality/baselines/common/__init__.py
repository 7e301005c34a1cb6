"""What every baseline shares: `interface` says what one is, and `results` runs one."""
