"""What `import mortality` offers to a notebook. Import it from there, and not from here."""
