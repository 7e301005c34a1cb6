"""Put a question to the stored macros, and put its answer in words."""
