"""Files that sort towns into groups: by income, remoteness, or whatever the user likes."""
