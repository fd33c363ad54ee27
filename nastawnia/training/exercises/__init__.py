"""Exercises: their files, their events and goals, and the bundled course."""
