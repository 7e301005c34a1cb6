"""The glue between dbt and the library: loading, caching and publishing."""
