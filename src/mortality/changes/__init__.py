"""What moved between two warehouses, and why."""
