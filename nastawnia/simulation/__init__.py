"""The world outside the signal box, and the shift that steps both together."""
