"""Judges what happens against the rules, by the true state of the field."""
