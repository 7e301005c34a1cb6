"""What a release offered and the product no longer calls. It is kept so that programs still run.

Nothing new goes here, and nothing outside may come to depend on it.
"""
