"""Copy the published tables to files or to PostgreSQL."""
