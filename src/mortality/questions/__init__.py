"""Put a question to the stored macro `excess_for`, and put its answer in words."""
