"""Scripts: read, then run in virtual time with or without the window."""
