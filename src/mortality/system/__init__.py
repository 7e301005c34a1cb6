"""This machine: its cores, paths, files and terminal."""
