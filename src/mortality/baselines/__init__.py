"""The fitted baselines: a package for each method, and `common` for what they share."""
