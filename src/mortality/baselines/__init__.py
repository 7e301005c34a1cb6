"""Fitted baselines. `interface` says what one must provide; docs/code.md shows how to add one."""
