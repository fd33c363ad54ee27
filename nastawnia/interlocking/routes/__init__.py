"""Routes: derived from the layout, then set, supervised and released."""
